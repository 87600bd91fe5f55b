import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { folderWith } from '../../../../reference/testing/files.js';
import { ASSAY } from '../../../testing/command.js';
import { changedFile } from '../testing/targets.js';

test('a campaign on threads finds what one without them does', async () => {
  const built = (file) => JSON.stringify(pathToFileURL(join(dirname(ASSAY[1]), '../..', file)).href);
  const target = changedFile(
    'ece350',
    { name: 'or', behaviour: 'R[rd] = R[rs] ^ R[rt]' },
    { name: 'sra', behaviour: 'R[rd] = R[rs] >> shamt' },
  );
  // The second campaign is held until a thread answers, and has no targets, so it can run no batch itself.
  const script = `
    import { setTimeout } from 'node:timers/promises';
    import { runCampaign } from ${built('harness/analysis/fuzzing/campaign.js')};
    import { openPair } from ${built('harness/analysis/fuzzing/comparing/pair.js')};
    import { BatchThreads } from ${built('harness/analysis/fuzzing/threads/threads.js')};
    import { loadTarget } from ${built('harness/targets/load.js')};
    import { loadIsa } from ${built('reference/loading/load.js')};
    const names = { isa: 'ece350', target: process.argv[2], against: 'reference' };
    const sides = [await loadTarget(names.target), await loadTarget(names.against)];
    const pair = await openPair(loadIsa(names.isa), ...sides, { jobs: 1 });
    const real = new BatchThreads({ ...names, capabilities: pair.capabilities }, 2, 0);
    const resultOf = async (...asked) => (await real.resultOf(...asked)) ?? setTimeout(20).then(() => resultOf(...asked));
    const alone = await runCampaign(pair, { seed: 1, runs: 100 });
    const shared = await runCampaign(undefined, { seed: 1, runs: 100, threads: { resultOf } });
    await real.close();
    console.log(JSON.stringify({ alone, shared }));`;
  const cwd = folderWith({ 'script.mjs': script });
  const { alone, shared } = JSON.parse((await execa(ASSAY[0], ['script.mjs', target], { cwd })).stdout);
  expect(shared).toEqual(alone);
  expect(shared.programs).toBe(100);
  expect(shared.findings.map(({ shape }) => shape).sort()).toEqual(['or', 'sra']);
});
