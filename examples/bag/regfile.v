`timescale 1ns / 1ps

// s1, s2, sp and ra, then the flags slt_0 and slt_1, which hold 0 or 1.
// They are written on the rising edge and read at any time.
module regfile (
    input        clock,
    input        ctrl_writeEnable,
    input        ctrl_reset,
    input  [2:0] ctrl_writeReg,
    input  [2:0] ctrl_readRegA,
    input  [2:0] ctrl_readRegB,
    input  [7:0] data_writeReg,
    output [7:0] data_readRegA,
    output [7:0] data_readRegB
);
  localparam SP = 2;

  reg [7:0] registers[0:5];
  integer i;

  always @(posedge clock or posedge ctrl_reset)
    if (ctrl_reset) begin
      for (i = 0; i < 6; i = i + 1) registers[i] <= 0;
`ifndef FAULT_SP_RESETS_TO_ZERO
      registers[SP] <= 8'hFF;
`endif
    end else if (ctrl_writeEnable) begin
      registers[ctrl_writeReg] <= data_writeReg;
    end

  assign data_readRegA = registers[ctrl_readRegA];
  assign data_readRegB = registers[ctrl_readRegB];
endmodule
