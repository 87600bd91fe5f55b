import { emulate } from '../../../../reference/emulator/emulate.js';
import type { Program } from '../../../../reference/model/program.js';
import type { Job, Session } from '../../../model/target.js';
import type { Preset } from './load.js';

const PROBE_STEPS = 10_000;

function jobOf(program: Program, preset: Preset): Job {
  const registers = preset.registers.map(({ name }) => name);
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
export async function countMistakes(session: Session, preset: Preset, enough: number): Promise<number> {
  let mistakes = 0;
  for (const program of preset.probes) {
    if (mistakes >= enough) break;
    const job = jobOf(program, preset);
    const outcome = await session.run(job);
    const found = 'state' in outcome ? outcome.state?.registers : undefined;
    const wrong = preset.registers.filter(
      (each) => found?.get(each.name) !== job.reference.machine.read(each),
    );
    mistakes += wrong.length + (outcome.kind === 'finished' ? 0 : preset.registers.length);
  }
  return mistakes;
}
