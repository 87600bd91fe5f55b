import { describe, expect, it } from 'vitest';
import { exitCodeOf } from '../model/summary.js';
import { BuildFailure } from '../model/target.js';
import { brief, RIGHT, runText, suiteWith, targetThat, WRONG } from '../testing/suites.js';

const withState = (state) => targetThat((outcome) => ({ ...outcome, state: { ...outcome.state, ...state } }));

describe('on the reference', () => {
  it('names a wrong value, and the line that sets it', async () => {
    const [test] = (await runText(suiteWith(`name: a, ${WRONG}, hint: look`))).tests;
    expect(test).toMatchObject({
      status: 'failed',
      message: 'r1 is 0x00000005, expected 0x00000006',
      hint: 'look',
      differences: [{ place: 'r1', source: { line: 2 } }],
    });
  });

  it.each([
    ['wrong words', 'expect: { words: [1] }', 'word 0 is 0x28400005, expected 0x00000001'],
    ['too few words', 'expect: { words: [0x28400005, 0] }', 'word 1 is none, expected 0x00000000'],
    [
      'a missing fault',
      'expect: { fault: illegal-instruction }',
      'expected the fault illegal-instruction, found none',
    ],
    [
      'an unexpected fault',
      'program: .word -1, expect: { registers: { r1: 0 } }',
      'stopped with the fault illegal-instruction',
    ],
    [
      'a limit',
      'program: jr $0, limit: { steps: 9 }, expect: { registers: { r1: 0 } }',
      'did not end within 9 steps',
    ],
    [
      'a limit with nothing to compare',
      'program: jr $0, limit: { steps: 9 }, expect: reference',
      'did not end within 9 steps',
    ],
  ])('fails %s', async (_name, test, message) => {
    expect((await runText(suiteWith(`name: a, ${test}`))).tests[0]).toMatchObject({
      status: 'failed',
      message,
    });
  });

  it('skips what requires a failed test, wherever that stands, and keeps it in the maximum', async () => {
    const text = suiteWith(
      `name: c, requires: [b], ${RIGHT}`,
      `name: b, requires: [a], ${RIGHT}`,
      `name: a, ${WRONG}`,
    );
    expect(brief(await runText(text))).toEqual(['skipped 0/1', 'skipped 0/1', 'failed 0/1']);
  });

  it('refuses a filter that matches nothing', async () => {
    await expect(runText(suiteWith(`name: a, ${RIGHT}`), { filter: 'zz' })).rejects.toThrow(
      'no test matches "zz"',
    );
  });

  it('adds fractional points without a rounding error', async () => {
    const { summary } = await runText(
      suiteWith(`name: a, points: 0.1, ${RIGHT}`, `name: b, points: 0.2, ${RIGHT}`),
    );
    expect(summary.score).toBe(0.3);
  });
});

describe('on an outside target', () => {
  const one = (test, target) => runText(suiteWith(`name: a, ${test}`), { target });

  it('never passes an unknown or a missing value', async () => {
    const zero = 'expect: { registers: { r2: 0 }, memory: { 3: 0 } }';
    expect(brief(await one(zero, targetThat()))).toEqual(['passed 1/1']);
    expect(brief(await one(zero, withState({ registers: new Map([['r2', '0000000x']]) })))).toEqual([
      'failed 0/1',
    ]);
    expect(brief(await one(zero, withState({ registers: new Map() })))).toEqual(['errored 0/1']);
    expect(brief(await one(zero, withState({ isWholeMemory: false })))).toEqual(['errored 0/1']);
  });

  it('fails a run that did not end, whatever its registers hold', async () => {
    const target = targetThat(({ state }) => ({ kind: 'limit', message: 'never ended', state }));
    expect(brief(await one(RIGHT, target))).toEqual(['failed 0/1']);
  });

  it('finds a stray store under expect: reference', async () => {
    const [test] = (await one('expect: reference', withState({ memory: new Map([[77n, 1n]]) }))).tests;
    expect(test.message).toBe('memory[0x4D] is 0x00000001, expected 0x00000000');
  });

  it('holds a target with a clock to the cycle limit, and no other', async () => {
    const test = `limit: { cycles: 6 }, ${RIGHT}`;
    const taking = (cycles) => targetThat((outcome) => ({ ...outcome, cycles }));
    const results = await Promise.all([6, 7, undefined].map((cycles) => one(test, taking(cycles))));
    expect(results.flatMap(brief)).toEqual(['passed 1/1', 'failed 0/1', 'passed 1/1']);
  });

  it('leaves tests of our assembler and unportable tests out of the maximum, but not unsupported ones', async () => {
    const text = suiteWith(
      'name: a, expect: { words: [0x28400005] }',
      `name: b, tags: [unportable], ${RIGHT}`,
      `name: c, requires: [a], ${RIGHT}`,
    );
    const results = await runText(text, {
      target: targetThat(() => ({ kind: 'unsupported', message: 'no' })),
    });
    expect(brief(results)).toEqual(['skipped 0/0', 'skipped 0/0', 'skipped 0/1']);
    expect(exitCodeOf(results)).toBe(1);
  });

  it('blames the suite, and not the target, for wrong words', async () => {
    const results = await one('expect: { words: [1], registers: { r1: 5 } }', targetThat());
    expect([brief(results), exitCodeOf(results)]).toEqual([['errored 0/0'], 2]);
  });

  it('says so when the reference fails the test too', async () => {
    expect((await one(WRONG, targetThat())).tests[0].notes.join()).toMatch('the suite may be wrong');
  });

  it('reports a failed build once, and lists every test', async () => {
    const target = {
      name: 'mine',
      open: () => Promise.reject(new BuildFailure('it does not compile', 'a.v:1')),
    };
    const results = await runText(suiteWith(`name: a, ${RIGHT}`, `name: b, requires: [a], ${RIGHT}`), {
      target,
    });
    expect(results.buildFailures).toEqual([{ message: 'it does not compile', details: 'a.v:1' }]);
    expect([brief(results), exitCodeOf(results)]).toEqual([['errored 0/1', 'errored 0/1'], 1]);
  });
});

describe("under a target's profile", () => {
  const text = `isa: minisrc
profile: w2023
tests:
  - { name: any year, program: 'and r1, r1, r1', expect: { words: [0x28888000], registers: { r1: 0 } } }
  - { name: has shra, program: 'shra r1, r1, r1', expect: { registers: { r1: 0 } } }
  - { name: links in r15, program: "ldi r1, 2\\njal r1\\nhalt", expect: { registers: { r15: 2 } } }
`;

  it("checks words under the suite's, and leaves out what the target's lacks or does otherwise", async () => {
    const results = await runText(text, { target: { ...targetThat(), profile: { name: 'w2021' } } });
    expect(brief(results)).toEqual(['passed 1/1', 'skipped 0/0', 'skipped 0/0']);
  });
});
