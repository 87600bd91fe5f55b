import { spawnSync } from 'node:child_process';

/**
 * The CPU time of a command and its children, from the last line of the shell's `times`. A sandbox hides the
 * time of what runs in it from that count, so the benchmarks turn it off.
 */
export function timeCommand(command, env = {}) {
  const script = '"$@"; status=$?; times >&2; exit $status';
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', ...command], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stdout.slice(-2000)}${stderr}`);
  const times = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const seconds = times.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0);
  return { stdout, seconds };
}
