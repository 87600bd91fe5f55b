import { workerData } from 'node:worker_threads';
import { serveTasks } from '../../../system/threads.js';
import { type BatchRequest, runBatch } from '../batch.js';
import { openByName } from '../comparing/by-name.js';
import type { FuzzThreadSetup } from './threads.js';

const { sight, ...names } = workerData as FuzzThreadSetup;
const contest = await openByName(names, { sight, jobs: 1, sandbox: 'auto', hidden: [], note: () => {} });
await serveTasks((request: BatchRequest) => runBatch(contest, request));
