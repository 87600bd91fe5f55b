import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { assemble } from '../../../../reference/assembler/assemble.js';
import { loadIsa } from '../../../../reference/loading/load.js';
import { wordsOf } from '../../../../reference/model/program.js';
import { folderWith } from '../../../../reference/testing/files.js';
import { adding, exampleFiles, runOn, statuses } from '../testing/designs.js';

const PROGRAM = `nop
addi $r1, $r0, 7
addi $r2, $r0, 9
nop
addi $r3, $r1, 1
add $r4, $r3, $r2
sw $r2, 20($r0)
nop
lw $r5, 20($r0)`;

/** The course's way of joining the parts: one clock net, and nothing between the modules. */
const WRAPPER = `module wrapper;
  reg clock = 0, reset = 0;
  reg [31:0] rom [0:4095], ram [0:4095], word = 0, loaded = 0;
  wire [31:0] fetch, address, stored, result, a, b;
  wire [4:0] rd, rs, rt;
  wire stores, writes;
  integer n;
  processor cpu (clock, reset, fetch, word, address, stored, stores, loaded, writes, rd, rs, rt, result, a, b);
  regfile file (clock, writes, reset, rd, rs, rt, result, a, b);
  always @(posedge clock) word <= rom[fetch[11:0]];
  always @(posedge clock) if (stores) ram[address[11:0]] <= stored; else loaded <= ram[address[11:0]];
  always #10 clock = !clock;
  initial begin
    for (n = 0; n < 4096; n = n + 1) {rom[n], ram[n]} = 0;
    $readmemh("program.hex", rom, 0, 8);
    reset = 1;
    #1 reset = 0;
    #600 for (n = 1; n <= 5; n = n + 1) $display("%0d", file.registers[n]);
    $finish(0);
  end
endmodule`;

function registersUnderWrapper(files) {
  const words = wordsOf(assemble(loadIsa('ece350'), PROGRAM)).map((word) => word.toString(16));
  const cwd = folderWith({ ...files, 'wrapper.v': WRAPPER, 'program.hex': words.join('\n') });
  execFileSync('iverilog', ['-o', 'wrapper.vvp', ...Object.keys(files), 'wrapper.v'], { cwd });
  const values = execFileSync('vvp', ['-n', 'wrapper.vvp'], { cwd, encoding: 'utf8' }).trim().split('\n');
  return values.map(Number);
}

const enable = (text) => ['processor.v', 'assign ctrl_writeEnable = w_writes;', text];
const GATED = enable('wire low = ~clock; and gate (ctrl_writeEnable, w_writes, low);');

test('a write enable that is gated by the clock works, also after presets', async () => {
  const results = await runOn(exampleFiles('ece350', GATED), 'ece350', [
    { program: 'nop\naddi $r1, $r0, 7\naddi $r2, $r1, 1', expect: { registers: { r1: 7, r2: 8 } } },
    { program: 'nop\naddi $r2, $r1, 1', init: { registers: { r1: 7 } }, expect: { registers: { r2: 8 } } },
  ]);
  expect(statuses(results)).toEqual(['passed', 'passed']);
});

test.each([
  ['a write enable behind a gate', GATED],
  ['a write enable behind a multiplexer', enable("assign ctrl_writeEnable = clock ? 1'b0 : w_writes;")],
  ['a write enable that rises with the clock', enable('assign ctrl_writeEnable = w_writes & clock;')],
  [
    'a write enable from a process',
    enable('reg e; always @* e = w_writes & ~clock; assign ctrl_writeEnable = e;'),
  ],
  [
    'a store enable behind a multiplexer',
    ['processor.v', 'wren = m_stores;', "wren = clock ? 1'b0 : m_stores;"],
  ],
  [
    'a register file with a gated clock',
    GATED,
    ['regfile.v', '  always @(posedge clock', 'wire own = clock & ctrl_writeEnable; always @(posedge own'],
  ],
])("a race with the clock ends as under the course's wrapper: %s", async (_, ...edits) => {
  const files = exampleFiles('ece350', ...edits);
  const values = registersUnderWrapper(files);
  expect(values).toHaveLength(5);
  const registers = Object.fromEntries(values.map((value, at) => [`r${at + 1}`, value]));
  const impossible = Object.fromEntries(Object.keys(registers).map((name) => [name, 999]));
  const { tests } = await runOn(files, 'ece350', [{ program: PROGRAM, expect: { registers: impossible } }]);
  expect(Object.fromEntries(tests[0].differences.map(({ place, found }) => [place, Number(found)]))).toEqual(
    registers,
  );
});

test('a design that drives its own clock net gains no cycles', async () => {
  const hurried = adding('reg fast = 0; always #2 fast = !fast; initial #2 force clock = fast;');
  const program = `${'addi $r1, $r1, 1\n'.repeat(30)}`;
  const test = { program, expect: { registers: { r1: 30 } }, limit: { cycles: 20 } };
  expect(statuses(await runOn(exampleFiles('ece350', hurried), 'ece350', [test]))).toEqual(['failed']);
});
