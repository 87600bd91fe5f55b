import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { diagnosticMutantsOf } from '../../../reference/mutants/mutants.js';
import { folderWith } from '../../../reference/testing/files.js';
import { loadSuites } from '../../suites/find.js';
import { exampleFiles, exampleTarget, runOn } from '../../targets/hardware/testing/designs.js';
import { outcomeOf } from '../../targets/reference.js';
import { runText, targetThat } from '../../testing/suites.js';
import { runSuites } from '../run-suites.js';

const texts = (test, kind) =>
  (test.diagnoses ?? []).filter((each) => each.kind === kind).map(({ text }) => text);
const causes = ({ tests }) => [
  ...new Set(tests.flatMap(({ diagnoses = [] }) => diagnoses.flatMap(({ summary }) => summary ?? []))),
];
const lines = (...instructions) => instructions.join('\n');
const PAD = 'nop\nnop\nnop';

function suiteText(tests) {
  const entries = tests.map(({ program, visibility = 'visible' }, number) => {
    const body = program.replaceAll(/^/gm, '      ');
    return `  - name: test/${number}\n    visibility: ${visibility}\n    expect: reference\n    program: |\n${body}\n`;
  });
  return `isa: ece350\ntests:\n${entries.join('')}`;
}

/** The first program starts on line 7. */
async function onFault(fault, tests, options = {}) {
  const target = await exampleTarget('ece350', { defines: { [`FAULT_${fault}`]: 1 } });
  return runText(suiteText(tests), { target, ...options });
}

/** A target that shows no writes, and runs programs as a mutant does. */
function mutantTarget(sentence, onJob = () => {}) {
  return targetThat((_, job) => {
    onJob(job);
    const mutant = diagnosticMutantsOf(job.program.isa).find((each) => each.sentence === sentence);
    return outcomeOf(mutant.run(job.program, { ...job.init, steps: job.limit.steps }));
  });
}

const STALE_STORE = { program: lines('addi $r1, $r0, 9', 'nop', 'sw $r1, 3($r0)') };
const shifting = (value) => ({ program: lines(`addi $r1, $r0, ${value}`, PAD, 'sra $r2, $r1, 4') });
const ZERO_FILL = '`sra` fills with zeros';

describe('on the pipelined example', { timeout: 120_000 }, () => {
  it('gives the line, inputs, values and cycle of the first wrong write', async () => {
    const results = await onFault('SRA_ZERO_FILL', [shifting(-32), shifting(32)]);
    expect(texts(results.tests[0], 'first-wrong-write')).toEqual([
      'First wrong write, in cycle 9: `sra $r2, $r1, 4` on line 11, with r1 = 0xFFFFFFE0 (-32), ' +
        'should write 0xFFFFFFFE (-2) to r2, but it got 0x0FFFFFFE.',
    ]);
    expect(causes(results)).toEqual([ZERO_FILL]);
    expect(results.tests[1].diagnoses).toBeUndefined();
  });

  it('names the producer and the consumer among several close pairs', async () => {
    const program = lines('addi $r1, $r0, 9', 'addi $r2, $r0, 3', 'sw $r1, 0($r2)');
    const { tests } = await onFault('STALE_STORE_DATA', [{ program }]);
    expect(texts(tests[0], 'hazard')[0]).toContain(
      'Hazard at distance 2: `sw $r1, 0($r2)` on line 9 reads r1, which `addi $r1, $r0, 9` on line 7 writes.',
    );
  });

  it('moves an address that goes through memory to a jr', async () => {
    const program = lines(
      ...['addi $r1, $r0, 9', PAD, 'sw $r1, 8($r0)', 'lw $r2, 8($r0)', 'jr $r2'],
      ...['addi $r3, $r0, 1', 'addi $r4, $r0, 1', 'addi $r5, $r0, 1'],
    );
    const { tests } = await onFault('JR_AFTER_LOAD', [{ program }]);
    expect(texts(tests[0], 'hazard')[0]).toContain(
      '`jr $r2` on line 13 reads r2, which `lw $r2, 8($r0)` on line 12',
    );
  });

  it('names the instruction that was not squashed', async () => {
    const program = lines('nop', 'j over', 'nop', 'addi $r1, $r0, 1', 'over: addi $r2, $r0, 2');
    const { tests } = await onFault('NO_SQUASH', [{ program }]);
    expect(texts(tests[0], 'first-wrong-write')[0]).toContain('It looks like `addi $r1, $r0, 1` on line 10');
    expect(texts(tests[0], 'hazard')[0]).toContain(
      'distance 2: `addi $r1, $r0, 1` on line 10 is not squashed when `j over` on line 8 jumps',
    );
  });

  it('does not call a branch that lands short a hazard, though nops hide it', async () => {
    const files = exampleFiles('ece350', ['execute.v', '{differs, next_pc +', "{differs, next_pc - 12'd1 +"]);
    const program = lines('addi $r1, $r0, 1', PAD, 'bne $r1, $r0, over', 'addi $r2, $r0, 1', 'over: nop');
    const { tests } = await runOn(files, 'ece350', [{ program }]);
    expect(tests[0].status).toBe('failed');
    expect(texts(tests[0], 'hazard').join()).not.toMatch(/hazard/i);
  });

  it('does not take a bne that compares one bit for one that compares sixteen', async () => {
    const comparing = (shift) => ({
      program: lines(
        'addi $r1, $r0, 1',
        PAD,
        `sll $r1, $r1, ${shift}`,
        PAD,
        'bne $r1, $r0, 1',
        'addi $r2, $r0, 1',
        'nop',
      ),
    });
    const results = await onFault('BNE_BIT_0', [0, 8, 20, 24].map(comparing));
    expect(results.summary.failed).toBe(3);
    expect(causes(results)).toEqual(['`bne` compares only bit 0']);
  });

  it('keeps a waveform of a visible test only, and names the time', async () => {
    const waves = join(folderWith({}), 'waves');
    const hidden = { ...shifting(-64), visibility: 'hidden' };
    const { tests } = await onFault('SRA_ZERO_FILL', [shifting(-32), hidden], { waves, diagnosis: false });
    const names = readdirSync(waves);
    expect(names).toEqual([expect.stringMatching(/^test-0-[0-9a-f]{8}\.vcd$/)]);
    expect(readFileSync(join(waves, names[0]), 'utf8')).toContain('$enddefinitions');
    // The clock first rises at 10 ns, and then every 20.
    expect(tests[0].diagnoses.map(({ text }) => text)).toEqual([
      expect.stringContaining('Look at 170 ns (cycle 9)'),
    ]);
    expect(tests[1].diagnoses).toBeUndefined();
  });
});

describe('with the built-in suites', { timeout: 120_000 }, () => {
  it('tells two faults of one design apart', async () => {
    const target = await exampleTarget('bag', { defines: { FAULT_SR_ZERO_FILL: 1, FAULT_UNSIGNED_SLT: 1 } });
    const results = await runSuites(loadSuites(['bag']), { target });
    expect(causes(results).sort()).toEqual([
      '`slt_0` and `slt_1` compare without sign',
      '`sr` fills with zeros',
    ]);
  });

  it.each([
    '`bne` and `blt` land one instruction before where the offset points',
    'bypass takes the older value when the two instructions before both write the same register',
  ])('names only this: %s', async (sentence) => {
    const results = await runSuites(loadSuites(['ece350']), { target: mutantTarget(sentence) });
    expect(causes(results)).toEqual([sentence]);
  });
});

describe('on a target that shows no writes', { timeout: 60_000 }, () => {
  it('finds a fault, and changes no score', async () => {
    const text = suiteText([shifting(-32), shifting(-7), shifting(32)]);
    const target = mutantTarget(ZERO_FILL);
    const [on, off] = [await runText(text, { target }), await runText(text, { target, diagnosis: false })];
    expect(texts(on.tests[0], 'mutant')).toEqual([
      `This failure and 1 more are what a processor gives whose ${ZERO_FILL}.`,
    ]);
    expect(on.summary).toEqual(off.summary);
    expect(causes(off)).toEqual([]);
  });

  it('keeps what hidden tests show out of a visible one', async () => {
    const jobs = [];
    const text = suiteText([shifting(-32), { ...shifting(-7), visibility: 'hidden' }]);
    const { tests } = await runText(text, { target: mutantTarget(ZERO_FILL, (job) => jobs.push(job)) });
    const alone = await runText(suiteText([shifting(-32)]), { target: mutantTarget(ZERO_FILL) });
    expect(tests[0].diagnoses).toEqual(alone.tests[0].diagnoses);
    expect(texts(tests[1], 'mutant')[0]).toContain('and 1 more');
    expect(jobs.filter(({ visibility }) => visibility === 'hidden').length).toBeGreaterThan(1);
  });

  it('names no fault for a value that only happens to fit', async () => {
    const target = targetThat((outcome) => {
      const { registers } = outcome.state;
      if (registers.get('r2') === 0xfffffffen) registers.set('r2', 0x0ffffffen);
      return outcome;
    });
    const results = await runText(suiteText([shifting(-32), shifting(32)]), { target });
    expect(results.summary.failed).toBe(1);
    expect(causes(results)).toEqual([]);
  });

  it('names what an exception writes, though the same instruction has another fault', async () => {
    const sentence = '`mul` also writes 0 to the destination register on an exception';
    const squaring = (value) => ({
      program: lines('addi $r2, $r0, 9', `addi $r1, $r0, ${value}`, PAD, 'mul $r2, $r1, $r1'),
    });
    const target = targetThat((_, { program, init }) => {
      const mutant = diagnosticMutantsOf(program.isa).find((each) => each.sentence === sentence);
      const outcome = outcomeOf(mutant.run(program, init));
      if (outcome.state.registers.get('r1') === 1234n) outcome.state.registers.set('r2', 77n);
      return outcome;
    });
    const results = await runText(suiteText([60000, 50000, 1234].map(squaring)), { target });
    expect([results.summary.failed, causes(results)]).toEqual([3, [sentence]]);
  });

  it('survives a target that throws on the extra runs', async () => {
    let runs = 0;
    const target = mutantTarget(ZERO_FILL, () => {
      if (++runs > 1) throw new Error('gone');
    });
    const results = await runText(suiteText([shifting(-32)]), { target });
    expect(runs).toBeGreaterThan(1);
    expect([results.summary.failed, causes(results)]).toEqual([1, []]);
  });

  it('never runs a frozen test again, and few of a target that fails everything', async () => {
    const text = suiteText(Array.from({ length: 200 }, () => STALE_STORE));
    const countRuns = async (outcome, jobs) => {
      let runs = 0;
      await runText(text, { jobs, target: targetThat(() => ++runs && outcome) });
      return runs - 200;
    };
    const state = { registers: new Map([['r1', 'x']]), memory: new Map(), isWholeMemory: true };
    expect(await countRuns({ kind: 'limit', message: 'frozen' }, 2)).toBe(0);
    const extra = await countRuns({ kind: 'limit', message: 'endless', state }, 1);
    expect(extra).toBeLessThan(50);
    expect(await countRuns({ kind: 'limit', message: 'endless', state }, 8)).toBe(extra);
  });
});
