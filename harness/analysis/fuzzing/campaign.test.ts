import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { loadIsa } from '../../../reference/loading/load.js';
import { referenceTarget } from '../../targets/reference.js';
import { runText } from '../../testing/suites.js';
import { DEFAULT_SETTINGS, runBatch } from './batch.js';
import { runCampaign } from './campaign.js';
import { openPair } from './comparing/pair.js';
import { suiteText } from './findings/suite-file.js';
import { changed, filtered } from './testing/targets.js';

const THREE_BUGS = [
  { name: 'sra', behaviour: 'R[rd] = R[rs] >> shamt' },
  { name: 'bne', behaviour: 'if (bit(R[rd] ^ R[rs], 0)) jump(pc + 1 + offset)' },
  { name: 'sub', behaviour: 'R[rd] = R[rs] - R[rt]' },
];
const NOTHING_KNOWN = { shapes: [], patterns: [] };

const pairWith = (target, jobs = 1, id = 'ece350') =>
  openPair(loadIsa(id), target, referenceTarget, { jobs });

test('each of three bugs is reported once, whatever the number of jobs and the order in which runs end', async () => {
  const target = changed('ece350', ...THREE_BUGS);
  let count = 0;
  const uneven = filtered(target, (outcome) => setTimeout(count++ % 3, outcome));
  const alone = await runCampaign(await pairWith(target), { seed: 3, runs: 300 });
  const together = await runCampaign(await pairWith(uneven, 5), { seed: 3, runs: 300 });
  expect(alone.findings.map(({ shape }) => shape).sort()).toEqual(['bne', 'sra', 'sub']);
  expect(alone).toMatchObject({ programs: 300, ending: 'runs' });
  expect(together).toEqual(alone);
});

test('a batch depends only on its request, and its result is plain data', async () => {
  const target = changed('ece350', ...THREE_BUGS);
  const request = {
    seed: 1,
    batch: 4,
    settings: { ...DEFAULT_SETTINGS, programs: 20 },
    known: NOTHING_KNOWN,
  };
  const used = await pairWith(target);
  await runBatch(used, { ...request, batch: 0 });
  const result = await runBatch(used, request);
  const elsewhere = await runBatch(await pairWith(target), JSON.parse(JSON.stringify(request)));
  expect(result.findings.length).toBeGreaterThan(0);
  expect(JSON.parse(JSON.stringify(elsewhere))).toEqual(result);
});

test('a shrink takes no more runs than it is allowed', async () => {
  const sizeAfter = async (shrinkAttempts) => {
    const settings = { ...DEFAULT_SETTINGS, shrinkAttempts, mostFindings: 1, focus: ['sra'] };
    const pair = await pairWith(changed('ece350', THREE_BUGS[0]));
    return (await runBatch(pair, { seed: 2, batch: 0, settings, known: NOTHING_KNOWN })).findings[0].size;
  };
  expect(await sizeAfter(0)).toBeGreaterThan(20);
  expect(await sizeAfter(300)).toBe(2);
});

test('an interrupted shrink is saved as it stands, and the runs that the interruption broke are not findings', async () => {
  const target = changed('ece350', THREE_BUGS[1]);
  const controller = new AbortController();
  let runsLeft = Number.POSITIVE_INFINITY;
  const dying = filtered(target, (outcome) => {
    if (--runsLeft <= 0) controller.abort();
    return controller.signal.aborted ? { kind: 'broke', message: 'killed' } : outcome;
  });
  const pair = await pairWith(dying);
  runsLeft = DEFAULT_SETTINGS.programs + 2;
  const { findings, ending } = await runCampaign(pair, { seed: 1, signal: controller.signal });
  expect(ending).toBe('interrupted');
  expect(findings.map(({ kind }) => kind === 'crash')).toEqual([false]);
  expect(findings[0].size).toBeGreaterThan(5);
  const { tests } = await runText(suiteText(findings[0], { isa: 'ece350', remarks: [] }), { target });
  expect(tests[0].status).toBe('failed');
});

test('a target that fails on any program ends the campaign with one finding', async () => {
  const broken = filtered(changed('ece350'), () => ({ kind: 'broke', message: 'exit 1\ntests: []' }));
  const { findings, ending } = await runCampaign(await pairWith(broken), { seed: 1 });
  expect([ending, findings.map(({ shape }) => shape)]).toEqual(['exhausted', ['any program']]);
  const { tests } = await runText(suiteText(findings[0], { isa: 'ece350', remarks: [] }));
  expect(tests).toMatchObject([{ name: 'a crash on any program', status: 'passed' }]);
});
