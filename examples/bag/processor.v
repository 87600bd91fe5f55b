`timescale 1ns / 1ps

// A single-cycle BAG processor. Code and data share one memory, with a read port for each that answers at
// once. Every write lands on the rising edge.
module processor (
    input        clock,
    input        reset,
    output [7:0] address_imem,
    input  [7:0] q_imem,
    output [7:0] address_dmem,
    output [7:0] data,
    output       wren,
    input  [7:0] q_dmem,
    output       ctrl_writeEnable,
    output [2:0] ctrl_writeReg,
    output [2:0] ctrl_readRegA,
    output [2:0] ctrl_readRegB,
    output [7:0] data_writeReg,
    input  [7:0] data_readRegA,
    input  [7:0] data_readRegB,
    output       halted
);
  reg [7:0] pc;

  wire writes, loads, stores, branches, calls, returns;

  control control (
      .instruction(q_imem),
      .source_a(ctrl_readRegA),
      .source_b(ctrl_readRegB),
      .destination(ctrl_writeReg),
      .writes(writes),
      .loads(loads),
      .stores(stores),
      .branches(branches),
      .calls(calls),
      .returns(returns)
  );

`ifdef FAULT_ZERO_EXTEND_IMMEDIATE
  wire [7:0] immediate = {6'd0, q_imem[3:2]};
`else
  wire [7:0] immediate = {{6{q_imem[3]}}, q_imem[3:2]};
`endif

  wire [7:0] result;

  alu alu (
      .operation(q_imem[7:4]),
      .a(data_readRegA),
      .b(data_readRegB),
      .immediate(immediate),
      .result(result)
  );

  wire [7:0] offset = {{3{q_imem[4]}}, q_imem[4:0]};
  wire [7:0] following = pc + 8'd1;

`ifdef FAULT_OFFSET_FROM_NEXT
  wire [7:0] target = following + offset;
`else
  wire [7:0] target = pc + offset;
`endif

`ifdef FAULT_BEQ_IGNORES_SLT_1
  wire flags_equal = data_readRegA == 0;
`else
  wire flags_equal = data_readRegA == data_readRegB;
`endif

  always @(posedge clock or posedge reset)
    if (reset) pc <= 0;
    else if (returns) pc <= data_readRegA;
    else if (calls || (branches && flags_equal)) pc <= target;
    else if (!halted) pc <= following;

  assign address_imem = pc;
  assign halted = q_imem == 8'h00;

  // The first instruction is already fetched while the clock runs in reset, and must not take effect yet.
  assign ctrl_writeEnable = writes && !reset;
  assign data_writeReg = calls ? following : loads ? q_dmem : result;

  assign wren = stores && !reset;
  assign address_dmem = result;
  assign data = data_readRegB;
endmodule
