import { availableParallelism } from 'node:os';
import type { JobKind } from '../../queue/model.js';
import { startWorker } from '../../queue/worker.js';
import type { SandboxMode } from '../../system/processes/sandbox.js';
import { printError } from '../console.js';

export interface WorkerFlags {
  queue: string;
  lease: number;
  jobs?: number;
  sandbox: SandboxMode;
}

const KINDS = new Map<string, () => Promise<JobKind>>([
  ['grade', async () => (await import('../../grading/queued.js')).gradingKind],
  ['fuzz', async () => (await import('../../analysis/fuzzing/queued/job.js')).fuzzingKind],
]);

export async function worker({
  queue,
  lease,
  sandbox,
  jobs = availableParallelism(),
}: WorkerFlags): Promise<void> {
  // Other processes can read a command line, and this one holds the address.
  process.title = 'assay worker';
  await startWorker({ url: queue, kinds: KINDS, leaseSeconds: lease, sandbox, jobs, log: printError });
}
