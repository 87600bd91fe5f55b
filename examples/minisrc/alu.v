// Only mul and div give a high word.
module alu (
    input [4:0] opcode,
    input signed [31:0] x, y,
    output reg [31:0] high, low
);
  `include "opcodes.vh"

  wire signed [63:0] product = x * y;
  wire [63:0] rotated_right = {x, x} >> y[4:0];
  wire [63:0] rotated_left = {x, x} << y[4:0];

  always @* begin
    high = 0;
    case (opcode)
      SUB: low = x - y;
      SHR: low = x >> y;
      SHL: low = x << y;
      ROR: low = rotated_right[31:0];
      ROL: low = rotated_left[63:32];
      AND, ANDI: low = x & y;
      OR, ORI: low = x | y;
      MUL: {high, low} = product;
      DIV: {high, low} = y == 0 ? {x, 32'hFFFFFFFF} : {x % y, x / y};
      NEG: low = -x;
      NOT: low = ~x;
      default: low = x + y;
    endcase
  end
endmodule
