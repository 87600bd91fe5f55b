import { chmodSync, existsSync } from 'node:fs';

/** `nobody`, and its group. */
const UNPRIVILEGED = 65_534;

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

/** Leaves these files and folders to their owner alone. */
export function lock(paths: readonly string[]): void {
  for (const path of paths.filter(existsSync)) chmodSync(path, 0o700);
}

/**
 * There is no way back. Linux bars a process that has changed its user from being traced, so a submission
 * can reach neither the suite in our memory nor the results file that we hold open.
 */
export function giveUpRoot(): void {
  if (!isRoot()) return;
  // Any process of the same user may send this signal, at which Node would otherwise open its debugger.
  process.on('SIGUSR1', () => {});
  process.setgroups?.([]);
  process.setgid?.(UNPRIVILEGED);
  process.setuid?.(UNPRIVILEGED);
  // Root's own folders are now closed to us.
  process.env.HOME = '/nonexistent';
}
