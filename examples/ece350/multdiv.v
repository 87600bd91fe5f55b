`timescale 1ns / 1ps

// Signed multiplication in 16 steps and division in 32, on magnitudes, with the sign put back at the end.
// `request` and `divide` must hold until `ready`, which is high for one cycle. The operands are copied in the
// first cycle, because the bypasses that supply them drain while the pipeline waits.
module multdiv (
    input         clock,
    input         reset,
    input         request,
    input         divide,
    input  [31:0] a,
    input  [31:0] b,
    output        ready,
    output [31:0] result,
    output        exception  // the product does not fit, or the divisor is zero
);
  reg        running = 0;
  reg [5:0]  steps_left = 0;
  reg        negative = 0;
  reg [31:0] operand = 0;  // the magnitude of b
  // `low` starts as the magnitude of a. The pair ends as the product, or as the remainder and the quotient.
  reg [31:0] high = 0, low = 0;

  wire [33:0] partial_product = {2'd0, high} + {2'd0, operand} * {32'd0, low[1:0]};
  wire [31:0] partial_remainder = {high[30:0], low[31]};
  wire        goes_in = partial_remainder >= operand;

  always @(negedge clock or posedge reset)
    if (reset) begin
      running <= 1'b0;
    end else if (ready) begin
      running <= 1'b0;
    end else if (running) begin
      steps_left <= steps_left - 6'd1;
      if (divide) begin
        high <= goes_in ? partial_remainder - operand : partial_remainder;
        low <= {low[30:0], goes_in};
      end else begin
        {high, low} <= {partial_product, low[31:2]};
      end
    end else if (request) begin
      running <= 1'b1;
      steps_left <= divide ? 6'd32 : 6'd16;
      negative <= a[31] != b[31];
      operand <= b[31] ? -b : b;
      high <= 0;
      low <= a[31] ? -a : a;
    end

  wire [63:0] largest_product = negative ? 64'h8000_0000 : 64'h7FFF_FFFF;

`ifdef FAULT_BACK_TO_BACK_MULTDIV
  reg was_ready = 0;
  always @(negedge clock) was_ready <= running && steps_left == 0;
  assign ready = was_ready || (running && steps_left == 0);
`else
  assign ready = running && steps_left == 0;
`endif
  assign result = negative ? -low : low;
  assign exception = divide ? operand == 0 : {high, low} > largest_product;
endmodule
