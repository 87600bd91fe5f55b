import { describe, expect, it } from 'vitest';
import { errorsOf } from '../../../reference/testing/programs.js';
import { exitCodeOf } from '../../model/summary.js';
import { BuildFailure } from '../../model/target.js';
import { brief, RIGHT, runText, suiteOf, suiteWith, targetThat, WRONG } from '../../testing/suites.js';
import { forStudents } from './visibility.js';

describe('a group', () => {
  it('earns its points together or not at all, and a test that does not apply costs it nothing', async () => {
    const text = suiteWith(
      `name: a, group: g, points: 2, ${RIGHT}`,
      `name: b, group: g, ${WRONG}`,
      `name: c, group: h, ${RIGHT}`,
      `name: d, group: h, tags: [unportable], ${WRONG}`,
    );
    const results = await runText(text, { target: targetThat() });
    expect(brief(results)).toEqual(['passed 0/2', 'failed 0/1', 'passed 1/1', 'skipped 0/0']);
    expect(results.summary).toMatchObject({ score: 1, maxScore: 4 });
  });
});

describe('a cycle limit with points', () => {
  const timed = (expectation) =>
    suiteWith(`name: a, points: 3, limit: { cycles: 6, points: 1 }, ${expectation}`);

  it('is a test of its own, judged on the same run', async () => {
    let runs = 0;
    const taking = (cycles) => targetThat((outcome) => ({ ...outcome, cycles, log: `run ${++runs}` }));
    const slow = await runText(timed(RIGHT), { target: taking(7) });
    expect([brief(slow), slow.tests[1].name, runs]).toEqual([
      ['passed 3/3', 'failed 0/1'],
      'a, within 6 cycles',
      1,
    ]);
    expect(brief(await runText(timed(RIGHT), { target: taking(6) }))).toEqual(['passed 3/3', 'passed 1/1']);
    expect(brief(await runText(timed(WRONG), { target: taking(6) }))).toEqual(['failed 0/3', 'skipped 0/1']);
  });

  it('still checks the results when it is run alone', async () => {
    expect(brief(await runText(timed(WRONG), { target: targetThat(), filter: 'within' }))).toEqual([
      'failed 0/1',
    ]);
  });

  it('needs a number of cycles', () => {
    expect(errorsOf(() => suiteOf(suiteWith(`name: a, limit: { points: 1 }, ${RIGHT}`)))).toEqual([
      expect.stringContaining('for a limit on cycles'),
    ]);
  });
});

describe('a test of banned constructs', () => {
  const text = suiteWith(
    "name: structural, banned: { constructs: ['+'] }",
    `name: a, requires: [structural], ${RIGHT}`,
  );

  it('does not apply to a target with no Verilog, but stays in the maximum of one that did not build', async () => {
    expect(brief(await runText(text))).toEqual(['skipped 0/0', 'passed 1/1']);
    const target = { name: 'mine', open: () => Promise.reject(new BuildFailure('no')) };
    expect(brief(await runText(text, { target }))).toEqual(['errored 0/1', 'errored 0/1']);
  });
});

describe('a run that is cut short', () => {
  it('lists every test after --bail', async () => {
    const results = await runText(suiteWith(`name: a, ${WRONG}`, `name: b, ${RIGHT}`), {
      bail: true,
      jobs: 1,
    });
    expect(brief(results)).toEqual(['failed 0/1', 'skipped 0/1']);
  });

  it('lists every test at the deadline, and blames no design', async () => {
    const target = targetThat(() => new Promise(() => {}));
    const results = await runText(suiteWith(`name: a, ${RIGHT}`, `name: b, ${RIGHT}`), {
      target,
      deadline: 0.05,
      jobs: 1,
    });
    expect([results.tests.map(({ cause }) => cause), exitCodeOf(results)]).toEqual([
      ['deadline', 'deadline'],
      3,
    ]);
  });
});

describe('the results for a student', () => {
  const text = `isa: ece350
tests:
  - name: secret sum
    visibility: after_due_date
    hint: HINT
    tags: [TAG]
    program: addi $17, $0, <n>
    expect: { registers: { r17: 0x7777 } }
    table: { columns: [n], rows: [[0x1234]] }
  - { name: later, requires: [secret sum], program: nop, expect: reference }
`;
  const run = () => runText(text, { target: targetThat((outcome) => ({ ...outcome, log: 'PRINTED' })) });
  const SECRETS = ['HINT', 'TAG', 'PRINTED', 'r17', 'addi', '1234', '7777'];

  it('hold nothing of a hidden test but its name, status and score', async () => {
    const whole = await run();
    const shown = forStudents(whole);
    expect(SECRETS.filter((secret) => JSON.stringify(whole).includes(secret))).toEqual(SECRETS);
    expect(SECRETS.filter((secret) => JSON.stringify(shown).includes(secret))).toEqual([]);
    expect(shown.tests[0]).toMatchObject({ name: 'secret sum (row 1)', status: 'failed', maxScore: 1 });
  });

  it('show it once its time has come', async () => {
    expect(forStudents(await run(), ['after_due_date']).tests[0].hint).toBe('HINT');
  });
});
