import { constants } from 'node:os';
import { LAUNCHER_NAME } from './launch.js';
import type { ProcessResult } from './request.js';

export type ProcessEnding = Pick<ProcessResult, 'stop' | 'exitCode' | 'signal'>;

export interface ChildExit {
  code: number | null;
  signal: string | null;
}

const SIGNAL_EXIT_BASE = 128;
const CANNOT_EXECUTE = [126, 127];

/** Bubblewrap reports a death by signal as a shell does. Only these are taken so: `exit(130)` is no crash. */
const FATAL_SIGNALS = [
  'SIGILL',
  'SIGTRAP',
  'SIGABRT',
  'SIGBUS',
  'SIGFPE',
  'SIGKILL',
  'SIGSEGV',
  'SIGPIPE',
  'SIGTERM',
  'SIGXCPU',
  'SIGXFSZ',
] as const;

function signalled(signal: string): ProcessEnding {
  if (signal === 'SIGXCPU') return { stop: 'cpu-limit', signal };
  if (signal === 'SIGXFSZ') return { stop: 'file-limit', signal };
  return { stop: 'signal', signal };
}

/** How a child ended that we did not stop. `sandboxStatus` is bubblewrap's report, which no child can write. */
export function naturalEnding(
  { code, signal }: ChildExit,
  stderr: string,
  sandboxStatus: string | undefined,
): ProcessEnding {
  if (code === null) return signalled(signal ?? 'SIGKILL');
  if (sandboxStatus === undefined) {
    const refused = CANNOT_EXECUTE.includes(code) && stderr.startsWith(`${LAUNCHER_NAME}: `);
    return refused ? { stop: 'not-started' } : { stop: 'exited', exitCode: code };
  }
  if (!sandboxStatus.includes('"exit-code"')) return { stop: 'not-started' };
  const fatal = FATAL_SIGNALS.find((name) => SIGNAL_EXIT_BASE + constants.signals[name] === code);
  return fatal ? signalled(fatal) : { stop: 'exited', exitCode: code };
}
