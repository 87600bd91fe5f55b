import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../reference/testing/files.js';
import * as library from './index.js';

const { assemble, emulate, functionTarget, fuzz, grade, loadIsa } = library;

it('keeps every name that it has ever exported', () => {
  const promised = `InputError MachineError assemble builtInIsas disassemble emulate forStudents functionTarget fuzz
    grade htmlReport jsonReport junitReport loadIsa loadSuite loadSuites loadTarget runSuites terminalReport wordsOf`;
  expect(Object.keys(library).sort()).toEqual(promised.split(/\s+/));
});

it('emulates from a given state, and refuses one that does not fit', () => {
  const program = assemble(loadIsa('ece350'), 'lw $2, 0($1)\nsw $2, 1($1)');
  const { registers, memory, steps } = emulate(program, { registers: { at: 7 }, memory: new Map([[7, -1]]) });
  expect([registers.r2, memory.get(8n), steps]).toEqual([0xffffffffn, 0xffffffffn, 2]);
  expect(() => emulate(program, { registers: { r32: 1 } })).toThrow(library.InputError);
  expect(() => emulate(program, { memory: new Map([[4096, 1]]) })).toThrow('outside the memory');
});

it('fuzzes a function', async () => {
  const team = loadIsa(
    join(
      folderWith({ 'a.yaml': 'extends: bag\ninstructions: [{ name: sr, behaviour: "R[rs] = R[rt] >> 1" }]' }),
      'a.yaml',
    ),
  );
  const emulatorOf = (isa) =>
    functionTarget(({ source, registers, memory, steps }) => {
      const run = emulate(assemble(isa, source), { registers, memory, steps });
      return { ...run, ended: run.ending !== 'step-limit' };
    });
  const campaign = (isa) =>
    fuzz(loadIsa('bag'), { target: emulatorOf(isa), seed: 1, runs: 40, out: folderWith() });
  expect((await campaign(loadIsa('bag'))).summary).toMatchObject({ failed: 0, errored: 0 });
  expect((await campaign(team)).summary.failed).toBeGreaterThan(0);
});

it('grades a class', async () => {
  const folder = folderWith({ 'class/ada/notes.txt': 'no design yet' });
  const results = await grade('bag', join(folder, 'class'), { out: join(folder, 'out') });
  expect(results.submissions).toMatchObject([{ name: 'ada', score: 0 }]);
  expect(readFileSync(join(folder, 'out/grades.csv'), 'utf8')).toContain('ada');
});
