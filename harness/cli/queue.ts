import type { QueueOptions } from '../queue/client.js';
import { printError } from './console.js';

export interface QueueFlags {
  queue?: string;
  wait: number;
}

/** Gives nothing without `--queue`. With it, the command line is hidden from other processes: it may hold a password. */
export function queueOptionsOf({ queue: url, wait }: QueueFlags, command: string): QueueOptions | undefined {
  if (url === undefined) return undefined;
  process.title = `assay ${command}`;
  return { url, waitSeconds: wait, tell: printError };
}
