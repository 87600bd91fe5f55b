import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { builtInIsas, loadIsa, parseIsa } from '../../../reference/loading/load.js';
import { folderWith } from '../../../reference/testing/files.js';
import { packagePath } from '../../../reference/text/paths.js';
import { sourceFromText } from '../../../reference/text/source.js';
import { runSuites } from '../../analysis/run-suites.js';
import { loadSuites } from '../../suites/find.js';
import { loadTarget } from '../../targets/load.js';
import { assay } from '../../testing/command.js';
import { runText } from '../../testing/suites.js';
import { isaStarter } from './isa.js';
import { suiteStarter } from './suite.js';
import { targetStarter } from './target.js';

const ISAS = [...builtInIsas(), 'examples/isas/lc3.yaml', 'examples/isas/rv32i.yaml'];

describe('assay init', () => {
  it('writes files that work together, each with a schema that exists', async () => {
    const cwd = folderWith();
    const commands = [
      ['isa'],
      ['suite', 'tests/lab.yaml'],
      ['target'],
      ['target', 'p.yaml', '--kind', 'process'],
    ];
    for (const words of commands) expect((await assay(['init', ...words], { cwd })).exitCode).toBe(0);
    for (const file of ['my-cpu.yaml', 'tests/lab.yaml', 'target.yaml', 'p.yaml']) {
      const [, schema] = /^# yaml-language-server: \$schema=(.+)/.exec(readFileSync(join(cwd, file), 'utf8'));
      expect(
        existsSync(schema.startsWith('file:') ? fileURLToPath(schema) : resolve(cwd, file, '..', schema)),
      ).toBe(true);
    }
    expect(readFileSync(join(cwd, 'tests/lab.yaml'), 'utf8')).toContain('output: [15]');
    for (const target of ['target.yaml', 'p.yaml']) {
      const { stdout } = await assay(['run', 'tests', '--target', target], { cwd });
      expect(stdout).toContain('2 passed, 0 failed; score 3/3');
    }
  });

  it('exits with 1 when it cannot find how a design is wired', async () => {
    const cwd = folderWith({
      'cpu/cpu.v': 'module cpu(input clk, output out); assign out = clk; endmodule\n',
    });
    expect((await assay(['init', 'target', 'cpu', '--isa', 'minisrc'], { cwd })).exitCode).toBe(1);
    expect(readFileSync(join(cwd, 'target.yaml'), 'utf8')).toMatch(/^# yaml-language-server[\s\S]*FILL IN/);
  });

  it('never writes over a file', async () => {
    const cwd = folderWith({ 'suite.yaml': 'mine' });
    const { stderr, exitCode } = await assay(['init', 'suite'], { cwd });
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining('suite.yaml exists already')]);
    expect(readFileSync(join(cwd, 'suite.yaml'), 'utf8')).toBe('mine');
  });
});

describe.each(ISAS)('the starters for %s', (name) => {
  const isa = loadIsa(builtInIsas().includes(name) ? name : packagePath(name));

  it('give a suite that passes', async () => {
    expect((await runText(suiteStarter('suite.yaml', isa))).summary).toMatchObject({ passed: 2, score: 3 });
  });

  it('give a description that extends it, also with its example in force', () => {
    const text = isaStarter('mine.yaml', isa).replace(/^# (instructions:| {2})/gm, '$1');
    expect(parseIsa(sourceFromText(text, 'mine.yaml')).family).toBe(isa.id);
  });

  it('give a Verilog target file that loads', async () => {
    const folder = folderWith({ 't.yaml': targetStarter('t.yaml', isa, 'verilog') });
    expect((await loadTarget(join(folder, 't.yaml'))).name).toContain('t.yaml');
  });
});

describe('the example ISAs', () => {
  it('pass their suites', async () => {
    const { summary } = await runSuites(loadSuites([packagePath('examples/isas')]));
    expect(summary).toMatchObject({ passed: 19, failed: 0, errored: 0, skipped: 0 });
  });
});
