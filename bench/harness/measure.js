import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { DEFAULT_BUILD } from '../emulator/measure.js';

const ROUNDS = 3;
/** Has a Node process print its peak of resident memory as it ends. */
const PEAK_HOOK = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(2, '\\npeak ' + process.resourceUsage().maxRSS + '\\n'));
`)}`;

export async function inFolder(action) {
  const folder = mkdtempSync(join(tmpdir(), 'assay-bench-'));
  try {
    return await action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function quickest(rounds) {
  return rounds.sort((a, b) => a.seconds - b.seconds)[0];
}

/** The least CPU time of a few rounds, on all threads, so that compiling and collecting garbage count. */
export async function timeAsync(action) {
  const rounds = [];
  while (rounds.length < ROUNDS) {
    const start = process.cpuUsage();
    const result = await action();
    const { user, system } = process.cpuUsage(start);
    rounds.push({ result, seconds: (user + system) / 1e6 });
  }
  return quickest(rounds);
}

function runNode(args) {
  const command = ['-c', '"$@" || exit; times >&2', 'bash', process.execPath, '--import', PEAK_HOOK, ...args];
  const { status, stdout, stderr } = spawnSync('bash', command, { encoding: 'utf8', maxBuffer: Infinity });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}${stdout.slice(-1000)}`);
  const times = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return {
    output: stdout,
    seconds: times.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0),
    megabytes: Number([...stderr.matchAll(/^peak (\d+)$/gm)].at(-1)[1]) / 1024,
  };
}

/** The CPU time of Node and its children, and the peak memory of Node alone. */
export function timeNode(args, rounds = ROUNDS) {
  return quickest(Array.from({ length: rounds }, () => runNode(args)));
}

export function timeAssay(build, args, rounds = ROUNDS) {
  return timeNode([resolve(build ?? DEFAULT_BUILD, 'harness/cli/main.js'), ...args], rounds);
}
