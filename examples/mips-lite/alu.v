`timescale 1ns / 1ps

// Arithmetic wraps, and nothing traps.
module alu (
    input      [5:0]  operation,
    input      [31:0] a,
    input      [31:0] b,
    output reg [31:0] result
);
  localparam [5:0] SLL = 6'h00, ADD = 6'h20, SUB = 6'h22, AND = 6'h24, OR = 6'h25, XOR = 6'h26, SLT = 6'h2A;

  always @* begin
    case (operation)
      ADD:     result = a + b;
      SUB:     result = a - b;
      AND:     result = a & b;
      OR:      result = a | b;
      XOR:     result = a ^ b;
`ifdef FAULT_UNSIGNED_SLT
      SLT:     result = {31'd0, a < b};
`else
      SLT:     result = {31'd0, $signed(a) < $signed(b)};
`endif
`ifdef FAULT_SLL_SWAPPED
      SLL:     result = b << a[4:0];
`else
      SLL:     result = a << b[4:0];
`endif
      default: result = 0;
    endcase
  end
endmodule
