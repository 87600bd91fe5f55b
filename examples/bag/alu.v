`timescale 1ns / 1ps

// The result of an instruction, or the address of a load or a store.
module alu (
    input      [3:0] operation,  // opcode and funct
    input      [7:0] a,          // rt, or sp for a load or a store
    input      [7:0] b,          // rs
    input      [7:0] immediate,
    output reg [7:0] result
);
  localparam [3:0] ADD = 4'b0001, NAND = 4'b0011, SLT_0 = 4'b0100, SLT_1 = 4'b0101, SL = 4'b0110,
                   SR = 4'b0111, LW = 4'b1000, SW = 4'b1001, ADDI = 4'b1010;

  always @* begin
    case (operation)
      ADD:          result = b + a;
      NAND:         result = ~(b & a);
`ifdef FAULT_UNSIGNED_SLT
      SLT_0, SLT_1: result = {7'd0, b < a};
`else
      SLT_0, SLT_1: result = {7'd0, $signed(b) < $signed(a)};
`endif
      SL:           result = a << 1;
`ifdef FAULT_SR_ZERO_FILL
      SR:           result = a >> 1;
`else
      SR:           result = $signed(a) >>> 1;
`endif
      LW, SW:       result = a + immediate;
      ADDI:         result = b + immediate;
      default:      result = 0;
    endcase
  end
endmodule
