import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEFAULT_BUILD } from '../emulator/measure.js';
import { writeGateLevelDesign, writeTarget } from './design.js';
import { timeCommand } from './measure.js';

const CYCLES = fileURLToPath(new URL('cycles.js', import.meta.url));
const PROGRAMS = { icarus: 12, verilator: 600 };

function withDesign(given, action) {
  const folder = mkdtempSync(join(tmpdir(), 'assay-bench-'));
  try {
    return action(
      given === undefined ? writeGateLevelDesign(join(folder, 'design')) : resolve(given),
      folder,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A suite on a design with a cold cache, in CPU seconds. The baseline is the `peer` command, or else fresh processes. */
export function suiteOnDesign({ build = DEFAULT_BUILD, design, suite = 'ece350', peer } = {}) {
  return withDesign(design, (target, folder) => {
    const main = resolve(build, 'harness/cli/main.js');
    const options = ['--target', target, '--no-diagnosis', '--sandbox', 'off'];
    const command = [process.execPath, main, 'run', suite, ...options];
    const time = (words, env) => timeCommand(words, { XDG_CACHE_HOME: folder, ...env }).seconds;
    const baseline = peer ? time(peer) : time(command, { ASSAY_FORK: 'off' });
    const ours = time(command);
    const name = `A suite on a gate-level design, against ${peer ? 'the peer' : 'fresh processes'}`;
    return { name, unit: 'CPU seconds', baseline, ours, ratio: baseline / ours, target: peer && 6 };
  });
}

/** The difference between a long campaign and one of a single program leaves out the start and the build. */
function fuzzingRate(simulator, design, build, folder) {
  const target = writeTarget(join(folder, `${simulator}.yaml`), design, simulator);
  const campaign = (programs) =>
    timeCommand([process.execPath, CYCLES, build, target, String(programs)], { XDG_CACHE_HOME: folder });
  if (simulator === 'verilator') campaign(1);
  const [short, long] = [campaign(1), campaign(PROGRAMS[simulator])];
  return (Number(long.stdout) - Number(short.stdout)) / (long.seconds - short.seconds);
}

/** Fuzzing under Verilator after its build, against the same under Icarus. */
export function fuzzingUnderVerilator({ build = DEFAULT_BUILD, design } = {}) {
  return withDesign(design, (target, folder) => {
    const [baseline, ours] = ['icarus', 'verilator'].map((name) => fuzzingRate(name, target, build, folder));
    const name = 'Fuzzing a gate-level design under Verilator, against Icarus';
    return { name, unit: 'cycles a second', baseline, ours, ratio: ours / baseline, target: 50 };
  });
}
