import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../../reference/testing/files.js';
import { assay } from '../../../testing/command.js';
import { exampleFiles, runOn, under } from '../testing/designs.js';

const ADD = { name: 'adds', program: 'addi 1 $s1', expect: { registers: { s1: 1 } } };

async function failureOf(files, isa = 'bag', test = ADD) {
  const [{ message, details }] = (await runOn(files, isa, [test])).buildFailures;
  return `${message}\n${details}`;
}

test('init target writes a file with no wiring for a design that fits the standard bench', async () => {
  const suite = JSON.stringify({ isa: 'bag', tests: [ADD] });
  const cwd = folderWith({ ...under('cpu', exampleFiles('bag')), 'lab.yaml': suite });
  expect((await assay(['init', 'target', 'cpu', '--isa', 'bag'], { cwd })).exitCode).toBe(0);
  const lines = readFileSync(join(cwd, 'target.yaml'), 'utf8').match(/^\w.*/gm);
  expect(lines).toEqual(['kind: verilog', 'sources: cpu']);
  expect((await assay(['run', 'lab.yaml', '--target', 'target.yaml'], { cwd })).stdout).toContain('1 passed');
});

test.each([
  ['bag', ADD],
  ['minisrc', { program: 'ldi r1, 1\nhalt' }],
])('a sole module that does not parse is a syntax error, for %s', async (isa, test) => {
  expect(await failureOf({ 'p.v': 'module processor(a; endmodule\n' }, isa, test)).toMatch(
    /^the design does not compile\n[\s\S]*p\.v:1: /,
  );
});

test.each([
  ['processor.v', 'module processor', 'modul processor', /processor\.v:\d+: error: no "module processor"/],
  ['processor.v', 'module processor', '/* module processor', /processor\.v:5: error: .*comment/],
  ['regfile.v', 'data_readRegB\n);', 'data_readRegB\n;', /regfile\.v:15: /],
])('a slip in the header of %s, %j as %j, is reported at its line', async (file, before, after, place) => {
  const failure = await failureOf(exampleFiles('bag', [file, before, after]));
  expect(failure).toMatch(/^the design does not compile\n/);
  expect(failure).toMatch(place);
});

test('a processor whose name is in the wrong case is told so', async () => {
  const files = exampleFiles('bag', ['processor.v', 'module processor', 'module Processor']);
  expect(await failureOf(files)).toMatch(/no file defines the module "processor".*\n?.*Processor/);
});
