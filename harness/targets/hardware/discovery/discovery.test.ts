import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadIsa } from '../../../../reference/loading/load.js';
import { folderWith } from '../../../../reference/testing/files.js';
import { runText } from '../../../testing/suites.js';
import { loadTarget } from '../../load.js';
import {
  BAG_BENCH,
  BYTE_MEMORY,
  ECE350_BOARD,
  example,
  runOn,
  suiteFor,
  verdicts,
} from '../target-file/testing/designs.js';
import { describeTarget } from './describe.js';
import { deriveProbes } from './probes/derive.js';
import { loadProbes } from './probes/load.js';
import { makeProbe } from './probes/probe.js';

const PRODUCT = {
  program: 'ldi r1, 6\nldi r2, 7\nmul r1, r2\nhalt',
  expect: { registers: { lo: 42, hi: 0 } },
};
const STORE = { program: 'ldi r7, 5\nst 99, r7\nhalt', expect: { registers: { r7: 5 }, memory: { 99: 5 } } };

function minisrc(...edits) {
  const { 'target.yaml': _, ...files } = example('minisrc', ...edits);
  return files;
}

async function describeFiles(files, isa) {
  const file = join(folderWith(), 'target.yaml');
  const description = await describeTarget(folderWith(files), loadIsa(isa), { file });
  writeFileSync(file, description.text);
  return { ...description, file };
}

test('the file that is written for a wrapped design of another year runs from where it is kept', async () => {
  const files = {
    ...minisrc(
      ['processor.v', 'LINK = 15', 'LINK = 14'],
      ['computer.v', 'input reset_n,', 'input reset_n, input stop,'],
      ['computer.v', '!reset_n', '!reset_n || !stop'],
    ),
    'memory.v': BYTE_MEMORY,
    'board.v':
      'module board(input clk, input b); wire slow; lost_pll pll(clk, slow); computer c(.clock(slow), .reset_n(b)); endmodule',
  };
  const { text, isComplete, file } = await describeFiles(files, 'minisrc');
  expect(isComplete).toBe(true);
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'profile: w2021',
      'top: computer',
      'reset: { port: reset_n, active: low }',
      'tie: { stop: 1 }',
      'memory: { path: ram.bytes, order: little }',
      '  R: "cpu.registers.bank[{n}].r.q"',
      '  hi: cpu.hi',
      'input: in_port',
      'output: cpu.out_port',
      'end: { instruction: cpu.ir }',
    ]),
  );
  const result = await runText(suiteFor('minisrc', PRODUCT, STORE), { target: await loadTarget(file) });
  expect(verdicts(result)).toEqual(['passed', 'passed']);
});

test('a folder is run on the fly, and what no probe confirms is not graded', async () => {
  const files = minisrc(
    ['processor.v', '{hi, lo} <= {high, low}', '{lo, hi} <= {high, low}'],
    // Arrays of two dimensions cannot be watched, and must not stop the search.
    [
      'memory.v',
      'endmodule',
      'reg [31:0] grid [0:7][0:7]; always @(posedge clock) grid[1][2] <= grid[2][1];\nendmodule',
    ],
    ['register_file.v', 'write_number == n', 'write_number == n && n != 9'],
  );
  const result = await runOn(files, 'minisrc', STORE, PRODUCT, {
    program: 'halt',
    expect: { registers: { r9: 0 } },
  });
  expect(verdicts(result)).toEqual([
    'passed',
    'skipped the target cannot read lo, hi',
    'skipped the target cannot read r9',
  ]);
});

test('a design is held to the profile that was asked for, with a word on the one that it fits', async () => {
  const call = { program: 'ldi r1, 2\njal r1\nhalt', expect: { registers: { r15: 2 } } };
  const { tests } = await runOn(minisrc(['processor.v', 'LINK = 15', 'LINK = 14']), 'minisrc', call);
  expect(tests[0].status).toBe('failed');
  expect(tests[0].notes.join()).toContain('give --profile w2021');
});

test('a design that runs nothing gets a draft with the lines to fill in, and no grade', async () => {
  const files = {
    'dead.v':
      'module dead(input clk, output reg [31:0] q); reg [31:0] m [0:511]; always @(posedge clk) q <= m[0]; endmodule',
  };
  const { text, isComplete, notes } = await describeFiles(files, 'minisrc');
  expect(isComplete).toBe(false);
  expect(text).toContain('# FILL IN: the clock, the reset and any tied inputs. The inputs are: clk.');
  expect(text).toContain('The arrays are: m.');
  expect(notes.join()).toContain('no choice of clock, reset and memory made it run');
  const [verdict] = verdicts(
    await runOn(files, 'minisrc', { program: 'halt', expect: { registers: { r1: 0 } } }),
  );
  expect(verdict).toMatch(/^errored .*discovery could not work out the wiring/);
});

test('the two memories of a pipeline are told apart, and its end shows in the pc', async () => {
  const board = ECE350_BOARD.replace('DEPTH = 1', 'DEPTH = 4096').replace('processor cpu', 'core cpu');
  // Under its usual name it would go to the standard bench.
  const parts = example('ece350', ['processor.v', 'module processor', 'module core']);
  const { text, isComplete } = await describeFiles({ ...parts, 'board.v': board }, 'ece350');
  expect(isComplete).toBe(true);
  expect(text).toContain('code: rom\nmemory: ram\n');
  expect(text).toMatch(/^end: \{ pc: /m);
});

test('a top module with its own clock is found, with a flag that is kept in a byte', async () => {
  const { text } = await describeFiles({ 'machine.v': BAG_BENCH }, 'bag');
  expect(text).toContain('clock: { signal: clk }');
  expect(text).toContain('  R: "r[{n}]"\n  slt_0: { path: less, flag: true }\n');
  expect(text).toContain('  # slt_1: PATH');
});

test.each(['minisrc', 'ece350', 'mips-lite', 'bag', 'mcpc'])(
  'the probes for %s end, and give each register values of its own',
  (id) => {
    const { registers, memory, end } = loadProbes(loadIsa(id));
    const histories = [...registers.changes.values()];
    expect(histories.every(({ length }) => length >= 2)).toBe(true);
    expect(new Set(histories.map(String)).size).toBe(histories.length);
    expect(memory.trace.stored.length).toBeGreaterThan(0);
    expect(end.trace.run.steps).toBeGreaterThan(4);
  },
);

test.each([
  ['minisrc', 16],
  ['ece350', 31],
])('probes can be derived from the description of %s alone', (id, count) => {
  const isa = loadIsa(id);
  const { registers, memory } = deriveProbes(isa);
  const changes = [...makeProbe(isa, registers).changes.values()];
  expect(changes.map(({ length }) => length)).toEqual(Array(count).fill(2));
  expect(makeProbe(isa, memory).trace.stored).toHaveLength(1);
});
