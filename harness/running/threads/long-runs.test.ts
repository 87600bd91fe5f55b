import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { folderWith } from '../../../reference/testing/files.js';
import { ASSAY } from '../../testing/command.js';

/** It counts to 2^20 in two steps a turn, which is beyond the first try on the calling thread. */
const counting = (name, expected, steps) => `
  - name: ${name}
    program: |
      addi $r2, $r0, 1
      sll $r2, $r2, 20
      loop: addi $r1, $r1, 1
      bne $r1, $r2, loop
    limit: { steps: ${steps} }
    expect: { registers: { r1: ${expected} } }`;

test('a thread gives the verdicts that this one does', async () => {
  const built = (file) => JSON.stringify(pathToFileURL(join(dirname(ASSAY[1]), '..', file)).href);
  const script = `
    import { planTest } from ${built('running/judge.js')};
    import { selectTests } from ${built('running/select.js')};
    import { LongRuns } from ${built('running/threads/long-runs.js')};
    import { loadSuites } from ${built('suites/find.js')};
    import { referenceTarget } from ${built('targets/reference.js')};
    const all = selectTests(loadSuites(['long.yaml']), referenceTarget, {});
    const runs = new LongRuns(undefined, 1, 0);
    const shared = [];
    for (const each of all) shared.push(await runs.judge(each));
    await runs.close();
    console.log(JSON.stringify({ shared, alone: all.map((each) => planTest({ ...each, isReference: true })) }));`;
  const tests = [counting('right', 2 ** 20, 3e6), counting('wrong', 7, 3e6), counting('cut', 2 ** 20, 2e6)];
  const cwd = folderWith({ 'long.yaml': `isa: ece350\ntests:${tests.join('')}\n`, 'script.mjs': script });
  const { shared, alone } = JSON.parse((await execa(ASSAY[0], ['script.mjs'], { cwd })).stdout);
  expect(shared).toEqual(alone);
  expect(shared.map(({ cause }) => cause)).toEqual([undefined, 'wrong-result', 'limit']);
});
