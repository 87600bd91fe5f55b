import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { folderWith } from '../../../../../reference/testing/files.js';
import { packagePath } from '../../../../../reference/text/paths.js';
import { runText } from '../../../../testing/suites.js';
import { loadTarget } from '../../../load.js';

/** The files of an example. Each edit is a file's name, a piece of its text, and what takes that piece's place. */
export function example(name, ...edits) {
  const folder = packagePath('examples', name);
  const files = Object.fromEntries(
    readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]),
  );
  for (const [file, old, replacement] of edits) {
    expect(files[file]).toContain(old);
    files[file] = files[file].replace(old, () => replacement);
  }
  return files;
}

export const suiteFor = (isa, ...tests) =>
  `isa: ${isa}\ntests:\n${tests.map((test, at) => `  - ${JSON.stringify({ name: `test ${at}`, ...test })}\n`).join('')}`;

/** Runs tests on some files, through their target.yaml if they have one. */
export async function runOn(files, isa, ...tests) {
  const folder = folderWith(files);
  const target = await loadTarget(files['target.yaml'] ? join(folder, 'target.yaml') : folder);
  return runText(suiteFor(isa, ...tests), { target });
}

export const verdicts = ({ tests }) => tests.map(({ status, message }) => `${status} ${message}`.trim());

/** The ECE 350 example with memories of its own. Its inputs beyond the clock and reset load a program. */
export const ECE350_BOARD = `
module board(input clock, input reset, input loading, input put, input [5:0] where, input [31:0] word);
  parameter DEPTH = 1;
  reg [31:0] rom [0:4095];
  reg [31:0] ram [DEPTH-1:0];
  reg [31:0] q_imem = 0, q_dmem = 0;
  wire [31:0] address_imem, address_dmem, data, written, a, b;
  wire [4:0] number, read_a, read_b;
  wire wren, enable;
  wire held = reset || loading;
  always @(posedge clock) begin
    if (put) rom[where] <= word;
    q_imem <= rom[address_imem[11:0]];
    if (wren) ram[address_dmem[11:0]] <= data; else q_dmem <= ram[address_dmem[11:0]];
  end
  processor cpu(.clock(clock), .reset(held), .address_imem(address_imem), .q_imem(q_imem),
    .address_dmem(address_dmem), .data(data), .wren(wren), .q_dmem(q_dmem), .ctrl_writeEnable(enable),
    .ctrl_writeReg(number), .ctrl_readRegA(read_a), .ctrl_readRegB(read_b), .data_writeReg(written),
    .data_readRegA(a), .data_readRegB(b));
  regfile bank(clock, enable, held, number, read_a, read_b, written, a, b);
endmodule
`;

/** Part of BAG, as a top module with its own clock that reads its program from a file and calls $finish. */
export const BAG_BENCH = `
module machine;
  reg clk = 0;
  reg [7:0] cells [0:255];
  reg [7:0] r [3:0];
  reg [7:0] pc = 0, less = 0;
  wire [7:0] word = cells[pc];
  always #1 clk = !clk;
  initial begin
    $readmemb("program.bin", cells);
    r[0] = 0; r[1] = 0; r[2] = 255; r[3] = 0;
    #41 $finish(0);
  end
  always @(posedge clk)
    if (word == 0) $finish;
    else begin
      pc <= pc + 1;
      case (word[7:4])
        4'b0001: r[word[1:0]] <= r[word[1:0]] + r[word[3:2]];
        4'b1010: r[word[1:0]] <= r[word[1:0]] + {{6{word[3]}}, word[3:2]};
        4'b0100: less <= $signed(r[word[1:0]]) < $signed(r[word[3:2]]) ? 8'hFF : 8'h00;
      endcase
    end
endmodule
`;

/** A wrapper such as the Quartus wizard writes, in place of the Mini SRC example's memory. */
export const WIZARD_MEMORY = `
module memory(input clock, input [8:0] address, input write, input [31:0] write_data, output [31:0] read_data);
  altsyncram block(.address_a(address), .clock0(clock), .data_a(write_data), .wren_a(write), .q_a(read_data));
  defparam block.operation_mode = "SINGLE_PORT", block.width_a = 32, block.widthad_a = 9, block.numwords_a = 512,
    block.init_file = "lost.mif", block.outdata_reg_a = "UNREGISTERED", block.lpm_hint = "ENABLE_RUNTIME_MOD=NO";
endmodule
`;

/** The same memory as bytes, the least significant first, with indexes that run down to 4. */
export const BYTE_MEMORY = `
module memory(input clock, input [8:0] address, input write, input [31:0] write_data, output reg [31:0] read_data);
  reg [7:0] bytes [2051:4];
  wire [11:0] at = 4 * address + 4;
  always @(posedge clock) begin
    if (write) {bytes[at + 3], bytes[at + 2], bytes[at + 1], bytes[at]} <= write_data;
    read_data <= {bytes[at + 3], bytes[at + 2], bytes[at + 1], bytes[at]};
  end
endmodule
`;
