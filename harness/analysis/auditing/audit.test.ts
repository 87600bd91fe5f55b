import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../reference/testing/files.js';
import { ASSAY, assay } from '../../testing/command.js';
import { suiteOf } from '../../testing/suites.js';
import { auditSuites } from './audit.js';

const ZERO_FILL = '`sra` fills with zeros';
const SHIFT = 'program: "addi $1, $0, -16\\nsra $2, $1, 2"';
const SMALL =
  'isa: bag\ntests:\n  - { name: adds, program: "addi 1 $s1\\nhalt", expect: { registers: { s1: 1 } } }\n';

async function auditOf(tests, options = {}) {
  const suite = suiteOf(`isa: ece350\nname: S\ntests:\n${tests.map((test) => `  - { ${test} }\n`).join('')}`);
  return (await auditSuites([suite], { fuzz: false, ...options })).audit.isas[0];
}

const survivor = ({ mutation }, sentence) => mutation.survivors.find((each) => each.sentence === sentence);
const measure = ({ coverage }, name) => coverage.find((each) => each.name === name);

describe('what kills a mutant', () => {
  it('is a test that looks at the wrong value', async () => {
    const audit = await auditOf([`name: t, ${SHIFT}, expect: { registers: { r2: -4 } }`]);
    expect(survivor(audit, ZERO_FILL)).toBeUndefined();
    expect(survivor(audit, '`blt` compares without sign')).toBeDefined();
  });

  it('is not a test that looks elsewhere, which is named', async () => {
    const audit = await auditOf([`name: t, ${SHIFT}, expect: { registers: { r1: -16 } }`]);
    expect(survivor(audit, ZERO_FILL).unnoticedBy).toBe('S: t');
  });

  it('is not an unportable test, a test of words, or one that the reference fails', async () => {
    const audit = await auditOf([
      `name: a, ${SHIFT}, tags: [unportable], expect: reference`,
      'name: b, program: nop, expect: { words: [0] }',
      `name: c, ${SHIFT}, expect: { registers: { r2: 5 } }`,
    ]);
    expect(audit.tests).toEqual({ counted: 0, leftOut: 2, failing: ['S: c'] });
    expect(audit.mutation).toMatchObject({ killed: 0, score: 0 });
  });
});

it('measures coverage', async () => {
  const audit = await auditOf(['name: t, program: "addi $1, $0, -1\\nbne $1, $0, 0", expect: reference']);
  expect(measure(audit, 'instructions')).toMatchObject({ covered: 2, total: 18 });
  const missing = audit.coverage.flatMap((each) => each.missing);
  const pairs = [
    ['bne with R[rd] != R[rs] true', 'bne with R[rd] != R[rs] false'],
    ['addi with n -1', 'addi with n at its least'],
    ['bne with rd all ones', 'bne with rd 0'],
    ['addi.rd to bne.rd at 1', 'addi.rd to bne.rs at 1'],
  ];
  for (const [met, unmet] of pairs)
    expect([missing.includes(met), missing.includes(unmet)]).toEqual([false, true]);
});

describe('assay audit', () => {
  it('suggests a suite that passes, and that leaves only the equivalent alive', async () => {
    const cwd = folderWith({ 'small.yaml': SMALL });
    const first = await assay(['audit', 'small.yaml', '--suggest', '--min-score', '100', '--jobs', '1'], {
      cwd,
    });
    expect(first.exitCode).toBe(1);
    expect(first.stdout).toContain('`sr` fills with zeros');
    expect(first.stderr).toMatch(/score of bag is [\d.]+%, below the 100% required/);

    const both = ['audit', 'small.yaml', 'suggested.yaml', '--min-score', '100', '--json', '-'];
    const second = await assay(both, { cwd });
    const [{ tests, mutation }] = JSON.parse(second.stdout).isas;
    expect([tests.failing, mutation.survivors, second.exitCode]).toEqual([[], [], 0]);
    // The run ends before the zero byte is executed.
    expect(mutation.probablyEquivalent.map(({ sentence }) => sentence)).toEqual(['`halt` does not halt']);
  });

  it.each([
    [['--suggest', 'small.yaml'], 'would overwrite small.yaml'],
    [['small.yaml', '--suggest', '--no-fuzz'], 'needs the fuzzer'],
    [['small.yaml', '--min-score', '101'], 'from 0 to 100'],
    [['small.yaml', '--profile', 'w2022'], 'unknown profile'],
  ])('refuses %j', async (words, message) => {
    const cwd = folderWith({ 'small.yaml': SMALL });
    const { exitCode, stderr } = await assay(['audit', ...words], { cwd });
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(readFileSync(join(cwd, 'small.yaml'), 'utf8')).toBe(SMALL);
  });
});

it('gets the same results from a worker thread', async () => {
  const built = (file) => JSON.stringify(pathToFileURL(join(dirname(ASSAY[1]), '../..', file)).href);
  // This thread is held up at its first mutant until the worker has taken all the others.
  // The script learns of the shared counter by watching Atomics.add.
  const script = `
    import { setTimeout } from 'node:timers/promises';
    import { judgeMutants } from ${built('harness/analysis/auditing/threads.js')};
    import { checksOf, subjectsOf } from ${built('harness/analysis/auditing/checks.js')};
    import { isaKey } from ${built('harness/running/select.js')};
    import { mutantJudge } from ${built('harness/analysis/auditing/mutant-result.js')};
    import { loadSuites } from ${built('harness/suites/find.js')};
    import { mutantsOf } from ${built('reference/mutants/mutants.js')};
    const [names, settings] = [['small.yaml'], { fuzz: false, suggest: false }];
    const [subject] = subjectsOf(loadSuites(names));
    const mutants = mutantsOf(subject.isa);
    const judge = mutantJudge(subject.isa, (await checksOf(subject)).checks, settings);
    let [here, next] = [0];
    const { add } = Atomics;
    Atomics.add = (counter, ...rest) => add((next = counter), ...rest);
    const held = async () => { while (Atomics.load(next, 0) < mutants.length) await setTimeout(20); };
    const shared = await judgeMutants({
      mutants, jobs: 2, cpuSecondsAlone: 0, setup: { names, settings, key: isaKey(subject.isa) },
      judge: async (mutant) => { here++; await held(); return judge(mutant); },
      onProgress: () => {},
    });
    console.log(JSON.stringify({ here, shared, alone: await Promise.all(mutants.map(judge)) }));`;
  const cwd = folderWith({ 'small.yaml': SMALL, 'script.mjs': script });
  const { here, shared, alone } = JSON.parse((await execa(ASSAY[0], ['script.mjs'], { cwd })).stdout);
  expect(here).toBe(1);
  expect(shared).toEqual(alone);
  expect(new Set(shared.map(({ status }) => status))).toEqual(new Set(['killed', 'survived']));
});
