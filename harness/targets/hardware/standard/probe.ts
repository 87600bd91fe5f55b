import { emulate } from '../../../../reference/emulator/emulate.js';
import type { Program } from '../../../../reference/model/program.js';
import type { Job, Outcome } from '../../../model/target.js';
import type { Bench } from './bench.js';

const PROBE_STEPS = 10_000;

function jobOf(program: Program, bench: Bench): Job {
  const registers = bench.registers.map(({ name }) => name);
  return {
    program,
    sources: [],
    init: { registers: new Map(), memory: new Map(), input: undefined },
    limit: { steps: PROBE_STEPS, cycles: undefined },
    wanted: { registers, memory: [], wholeMemory: false, output: false, fault: false },
    reference: emulate(program, { steps: PROBE_STEPS }),
  };
}

/** How much a candidate gets wrong on the bench's probe programs. It gives up once that reaches `enough`. */
export async function countMistakes(
  run: (job: Job) => Promise<Outcome>,
  bench: Bench,
  enough: number,
): Promise<number> {
  let mistakes = 0;
  for (const program of bench.probes) {
    if (mistakes >= enough) break;
    const job = jobOf(program, bench);
    const outcome = await run(job);
    const found = 'state' in outcome ? outcome.state?.registers : undefined;
    const wrong = bench.registers.filter(
      (each) => found?.get(each.name) !== job.reference.machine.read(each),
    );
    mistakes += wrong.length + (outcome.kind === 'finished' ? 0 : bench.registers.length);
  }
  return mistakes;
}
