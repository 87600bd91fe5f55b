import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { loadIsa } from '../../../../reference/loading/load.js';
import { loadTarget } from '../../../targets/load.js';
import { type BatchRequest, runBatch } from '../batch.js';
import { openContest } from '../comparing/contest.js';
import { isaFor } from '../fuzz.js';
import type { Share } from './threads.js';

// ISAs and targets hold functions, so a thread loads them for itself.
const share = workerData as Share;
const [target, against] = [await loadTarget(share.target), await loadTarget(share.against)];
const isa = isaFor(loadIsa(share.isa), { target, against, profile: share.profile });
const { instructions, sight } = share;
const options = { instructions, sight, jobs: 1, sandbox: 'auto', hidden: [], note: (): void => {} } as const;
const contest = await openContest(isa, target, against, options);
if (parentPort) {
  parentPort.postMessage('ready');
  for await (const [request] of on(parentPort, 'message'))
    parentPort.postMessage(await runBatch(contest, request as BatchRequest));
}
