`timescale 1ns / 1ps

// Names the registers that an instruction reads. A port that is not needed reads r0, which never stalls.
module decode (
    input      [31:0] instruction,
    output reg [4:0]  source_a,
    output reg [4:0]  source_b,
    output            stores
);
  localparam [4:0] R_TYPE = 5'b00000, BNE = 5'b00010, JR = 5'b00100, ADDI = 5'b00101, BLT = 5'b00110,
                   SW = 5'b00111, LW = 5'b01000, BEX = 5'b10110;
  localparam [4:0] STATUS = 5'd30;

  wire [4:0] opcode = instruction[31:27];
  wire [4:0] rd = instruction[26:22];
  wire [4:0] rs = instruction[21:17];
  wire [4:0] rt = instruction[16:12];
  wire [11:0] unused_fields = instruction[11:0];

  assign stores = opcode == SW;

  always @* begin
    case (opcode)
      R_TYPE:       {source_a, source_b} = {rs, rt};
      ADDI, LW:     {source_a, source_b} = {rs, 5'd0};
      SW, BNE, BLT: {source_a, source_b} = {rs, rd};
      JR:           {source_a, source_b} = {5'd0, rd};
      BEX:          {source_a, source_b} = {STATUS, 5'd0};
      default:      {source_a, source_b} = {5'd0, 5'd0};
    endcase
  end
endmodule
