`timescale 1ns / 1ps

// A single-cycle MIPS-lite processor. Both memories answer at once; every write lands on the rising edge.
module processor (
    input         clock,
    input         reset,
    output [31:0] address_imem,  // an instruction index
    input  [31:0] q_imem,
    output [31:0] address_dmem,  // a cell index, of which the memory uses the low 11 bits
    output [15:0] data,
    output        wren,
    input  [15:0] q_dmem,
    output        ctrl_writeEnable,
    output [4:0]  ctrl_writeReg,
    output [4:0]  ctrl_readRegA,
    output [4:0]  ctrl_readRegB,
    output [31:0] data_writeReg,
    input  [31:0] data_readRegA,
    input  [31:0] data_readRegB
);
  wire [4:0]  rs = q_imem[25:21];
  wire [4:0]  rt = q_imem[20:16];
  wire [4:0]  rd = q_imem[15:11];
  wire [15:0] immediate = q_imem[15:0];

  wire [5:0] operation;
  wire r_type, writes, loads, stores, branches, jumps, jumps_to_register;

  control control (
      .opcode(q_imem[31:26]),
      .funct(q_imem[5:0]),
      .operation(operation),
      .r_type(r_type),
      .writes(writes),
      .loads(loads),
      .stores(stores),
      .branches(branches),
      .jumps(jumps),
      .jumps_to_register(jumps_to_register)
  );

`ifdef FAULT_ZERO_EXTEND_IMMEDIATE
  wire [31:0] extended = {16'd0, immediate};
`else
  wire [31:0] extended = {{16{immediate[15]}}, immediate};
`endif

`ifdef FAULT_ZERO_EXTEND_LOAD
  wire [31:0] loaded = {16'd0, q_dmem};
`else
  wire [31:0] loaded = {{16{q_dmem[15]}}, q_dmem};
`endif

  wire [31:0] result;

  alu alu (
      .operation(operation),
      .a(data_readRegA),
      .b(r_type ? data_readRegB : extended),
      .result(result)
  );

  wire [6:0] pc;

  program_counter program_counter (
      .clock(clock),
      .reset(reset),
      .branches(branches),
      .jumps(jumps),
      .jumps_to_register(jumps_to_register),
      .field(immediate[6:0]),
      .a(data_readRegA),
      .b(data_readRegB),
      .pc(pc)
  );

  assign address_imem = {25'd0, pc};
  assign ctrl_readRegA = rs;
  assign ctrl_readRegB = rt;

  // The first instruction is already fetched while the clock runs in reset, and must not take effect yet.
  assign ctrl_writeEnable = writes && !reset;
  assign ctrl_writeReg = r_type ? rd : rt;
  assign data_writeReg = loads ? loaded : result;

  assign wren = stores && !reset;
  assign address_dmem = result;
  assign data = data_readRegB[15:0];
endmodule
