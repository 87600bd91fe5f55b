// node cycles.js BUILD TARGET PROGRAMS: runs random programs as the fuzzer does, and prints the cycles that they took.
import { loadModules } from '../emulator/measure.js';

const [build, file, programs] = process.argv.slice(2);
const { loadIsa, loadTarget, fuzz } = await loadModules(build, ['harness/index']);

const PERIOD_NS = 20;
const target = await loadTarget(file);
let cycles = 0;

async function open(isa, options) {
  const session = await target.open(isa, options);
  async function run(job) {
    const outcome = await session.run(job);
    cycles += (outcome.endTime?.value ?? 0) / PERIOD_NS;
    return outcome;
  }
  return { ...session, run };
}

await fuzz(loadIsa('ece350'), {
  target: { ...target, open },
  against: await loadTarget('reference'),
  out: `${file}.findings-${programs}`,
  seed: 1,
  runs: Number(programs),
  jobs: 1,
  sandbox: 'off',
});
console.log(Math.round(cycles));
