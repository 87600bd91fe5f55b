import { expect } from 'vitest';

/** One instruction to four clock periods, of addi, sw and j. The registers are slices of one wide variable. */
const KIT = `
module skeleton(input clock, input reset, output imem_clock, output dmem_clock, output processor_clock, output regfile_clock);
  reg [1:0] count;
  always @(posedge clock or posedge reset) count <= reset ? 0 : count + 1;
  assign processor_clock = count[1];
  assign regfile_clock = processor_clock, imem_clock = !clock, dmem_clock = processor_clock;
  wire [11:0] fetch, place;
  wire [31:0] word, stored, loaded, written, a, b;
  wire [4:0] number, read_a, read_b;
  wire wren, enable;
  imem code(.address(fetch), .clock(imem_clock), .q(word));
  dmem cells(.address(place), .clock(dmem_clock), .data(stored), .wren(wren), .q(loaded));
  regfile bank(regfile_clock, enable, reset, number, read_a, read_b, written, a, b);
  processor cpu(processor_clock, reset, fetch, word, place, stored, wren, loaded, enable, number, read_a, read_b, written, a, b);
endmodule

module processor(input clock, input reset, output [11:0] address_imem, input [31:0] q_imem, output [11:0] address_dmem,
    output [31:0] data, output wren, input [31:0] q_dmem, output ctrl_writeEnable, output [4:0] ctrl_writeReg,
    output [4:0] ctrl_readRegA, output [4:0] ctrl_readRegB, output [31:0] data_writeReg,
    input [31:0] data_readRegA, input [31:0] data_readRegB);
  reg [11:0] pc;
  wire jumps = q_imem[31:27] == 1;
  always @(posedge clock or posedge reset) pc <= reset ? 0 : jumps ? q_imem[11:0] : pc + 1;
  assign address_imem = pc, ctrl_readRegA = q_imem[21:17], ctrl_readRegB = q_imem[26:22], ctrl_writeReg = q_imem[26:22];
  assign data_writeReg = data_readRegA + q_imem[15:0], address_dmem = data_writeReg[11:0], data = data_readRegB;
  assign ctrl_writeEnable = q_imem[31:27] == 5, wren = q_imem[31:27] == 7;
endmodule

module regfile(input clock, input ctrl_writeEnable, input ctrl_reset, input [4:0] ctrl_writeReg, input [4:0] ctrl_readRegA,
    input [4:0] ctrl_readRegB, input [31:0] data_writeReg, output [31:0] data_readRegA, output [31:0] data_readRegB);
  reg [1023:0] all;
  always @(posedge clock or posedge ctrl_reset)
    if (ctrl_reset) all <= 0;
    else if (ctrl_writeEnable && ctrl_writeReg != 0) all[32 * ctrl_writeReg +: 32] <= data_writeReg;
  assign data_readRegA = all[32 * ctrl_readRegA +: 32], data_readRegB = all[32 * ctrl_readRegB +: 32];
endmodule
`;

const HALVER = `
module halver(input fast_clock, input reset, output reg slow_clock);
  always @(posedge fast_clock) slow_clock <= reset ? 0 : !slow_clock;
endmodule
`;

/** The first is held still during reset, so the second never sees the reset. */
export const CHAINED_DIVIDERS = [
  'assign processor_clock = count[1];',
  'wire half; halver first(clock, reset, half); halver second(half, reset, processor_clock);',
];

/** Its words come too late for the kit. */
export const SLOW_IMEM = `
module imem(input [11:0] address, input clock, output reg [31:0] q);
  reg [31:0] words [0:4095];
  reg [127:0] queue = 0;
  always @(posedge clock) {q, queue} <= {queue, words[address]};
endmodule
`;

/** A skeleton that makes its own clocks. Each edit is a piece of its text, and what takes that piece's place. */
export function kit(...edits) {
  let text = KIT;
  for (const [old, replacement] of edits) {
    expect(text).toContain(old);
    text = text.replace(old, () => replacement);
  }
  return { 'skeleton.v': text.includes('halver') ? text + HALVER : text };
}
