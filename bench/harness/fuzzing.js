import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModules } from '../emulator/measure.js';
import { inFolder, timeAsync } from './measure.js';

const PROGRAMS = 4000;
const AIM = 2000;
const MUTANT = `extends: ece350
instructions:
  - name: or
    behaviour: R[rd] = R[rs] ^ R[rt]
`;

/** A whole campaign on one thread: it finds and shrinks the bug, and then steers clear of it. */
export async function fuzzMutant({ build } = {}) {
  const { loadIsa, loadTarget, fuzz } = await loadModules(build, ['harness/index']);
  return inFolder(async (folder) => {
    const file = join(folder, 'mutant.yaml');
    writeFileSync(file, MUTANT);
    const sides = { target: await loadTarget(file), against: await loadTarget('reference') };
    const options = { ...sides, out: join(folder, 'findings'), seed: 1, runs: PROGRAMS, jobs: 1 };
    const isa = loadIsa('ece350');
    const { result, seconds } = await timeAsync(() => fuzz(isa, options));
    if (result.summary.failed === 0) throw new Error('Fuzzing did not find the mutant.');
    const ours = result.fuzz.programs / seconds;
    const name = 'Fuzzing the reference against a mutant';
    return { name, unit: 'programs a second', baseline: AIM, ours, ratio: ours / AIM, target: 1 };
  });
}
