`timescale 1ns / 1ps

// The index of the current instruction. Seven bits take every target modulo 128.
module program_counter (
    input             clock,
    input             reset,
    input             branches,
    input             jumps,
    input             jumps_to_register,
    input      [6:0]  field,  // the low bits of a branch's offset or of a jump's target
    input      [31:0] a,
    input      [31:0] b,
    output reg [6:0]  pc
);
`ifdef FAULT_BGT_OR_EQUAL
  wire greater = $signed(a) >= $signed(b);
`elsif FAULT_UNSIGNED_BGT
  wire greater = a > b;
`else
  wire greater = $signed(a) > $signed(b);
`endif

`ifdef FAULT_JR_BYTE_ADDRESS
  wire [6:0] register_target = a[8:2];
`else
  wire [6:0] register_target = a[6:0];
`endif

  always @(posedge clock or posedge reset)
    if (reset) pc <= 0;
    else if (jumps) pc <= field;
    else if (jumps_to_register) pc <= register_target;
    else if (branches && greater) pc <= pc + 7'd1 + field;
    else pc <= pc + 7'd1;
endmodule
