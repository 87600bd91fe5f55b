import { workerData } from 'node:worker_threads';
import { serveTasks } from '../../../system/threads.js';
import { type BatchRequest, runBatch } from '../batch.js';
import { openByName } from '../comparing/pair.js';
import type { FuzzThreadSetup } from './threads.js';

const { capabilities, ...names } = workerData as FuzzThreadSetup;
const pair = await openByName(names, { capabilities });
await serveTasks((request: BatchRequest) => runBatch(pair, request));
