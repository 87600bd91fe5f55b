`timescale 1ns / 1ps

// 32 registers of 32 bits, written on the rising edge and read at any time. r0 stays 0.
module regfile (
    input         clock,
    input         ctrl_writeEnable,
    input         ctrl_reset,
    input  [4:0]  ctrl_writeReg,
    input  [4:0]  ctrl_readRegA,
    input  [4:0]  ctrl_readRegB,
    input  [31:0] data_writeReg,
    output [31:0] data_readRegA,
    output [31:0] data_readRegB
);
  reg [31:0] registers[0:31];
  integer i;

  // A simulator need not see an edge in a reset that is high from time 0.
  initial for (i = 0; i < 32; i = i + 1) registers[i] = 0;

`ifdef FAULT_WRITABLE_R0
  wire writable = 1'b1;
`else
  wire writable = ctrl_writeReg != 0;
`endif

  always @(posedge clock or posedge ctrl_reset)
    if (ctrl_reset) begin
      for (i = 0; i < 32; i = i + 1) registers[i] <= 0;
    end else if (ctrl_writeEnable && writable) begin
      registers[ctrl_writeReg] <= data_writeReg;
    end

  assign data_readRegA = registers[ctrl_readRegA];
  assign data_readRegB = registers[ctrl_readRegB];
endmodule
