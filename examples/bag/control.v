`timescale 1ns / 1ps

// Decodes an instruction. The destination is the last operand, rs. A byte with no meaning does nothing.
module control (
    input      [7:0] instruction,
    output reg [2:0] source_a,
    output reg [2:0] source_b,
    output reg [2:0] destination,
    output reg       writes,
    output           loads,
    output           stores,
    output           branches,
    output           calls,
    output           returns
);
  localparam [3:0] ADD = 4'b0001, NAND = 4'b0011, SLT_0 = 4'b0100, SLT_1 = 4'b0101, SL = 4'b0110,
                   SR = 4'b0111, LW = 4'b1000, SW = 4'b1001, ADDI = 4'b1010, JR = 4'b1011;
  localparam [2:0] BEQ = 3'b110, JAL = 3'b111;
  localparam [2:0] SP = 3'd2, RA = 3'd3, FLAG_0 = 3'd4, FLAG_1 = 3'd5;

  wire [3:0] operation = instruction[7:4];
  wire [2:0] rt = {1'b0, instruction[3:2]};
  wire [2:0] rs = {1'b0, instruction[1:0]};

  assign loads = operation == LW;
  assign stores = operation == SW;
  assign returns = operation == JR;
  assign branches = instruction[7:5] == BEQ;
  assign calls = instruction[7:5] == JAL;

  always @* begin
    if (branches) {source_a, source_b} = {FLAG_0, FLAG_1};
    else if (returns) {source_a, source_b} = {RA, rs};
    else if (loads || stores) {source_a, source_b} = {SP, rs};
    else {source_a, source_b} = {rt, rs};
  end

  always @* begin
    case (operation)
`ifdef FAULT_ADD_WRITES_RT
      ADD:                    {writes, destination} = {1'b1, rt};
`else
      ADD:                    {writes, destination} = {1'b1, rs};
`endif
      NAND, SL, SR, LW, ADDI: {writes, destination} = {1'b1, rs};
      SLT_0:                  {writes, destination} = {1'b1, FLAG_0};
      SLT_1:                  {writes, destination} = {1'b1, FLAG_1};
      default:                {writes, destination} = {calls, RA};
    endcase
  end
endmodule
