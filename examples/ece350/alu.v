`timescale 1ns / 1ps

// The operations that take one cycle. `overflow` is signed overflow of a sum or a difference.
module alu (
    input      [4:0]  operation,
    input      [31:0] a,
    input      [31:0] b,
    input      [4:0]  shamt,
    output reg [31:0] result,
    output            overflow
);
  localparam [4:0] ADD = 5'd0, SUB = 5'd1, AND = 5'd2, OR = 5'd3, SLL = 5'd4, SRA = 5'd5;

  always @* begin
    case (operation)
      ADD:     result = a + b;
      SUB:     result = a - b;
      AND:     result = a & b;
      OR:      result = a | b;
      SLL:     result = a << shamt;
`ifdef FAULT_SRA_ZERO_FILL
      SRA:     result = a >> shamt;
`else
      SRA:     result = $signed(a) >>> shamt;
`endif
      default: result = 0;
    endcase
  end

  wire same_signs = a[31] == b[31];
  wire sign_changed = result[31] != a[31];
  assign overflow = sign_changed && (operation == ADD ? same_signs : operation == SUB && !same_signs);
endmodule
