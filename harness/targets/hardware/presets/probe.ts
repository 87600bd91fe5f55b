import { emulate } from '../../../../reference/emulator/emulate.js';
import type { Session } from '../../../model/target.js';
import { NOTHING, probeJob } from '../../../model/target.js';
import type { Preset } from './load.js';

const PROBE_STEPS = 10_000;

/** How much a candidate gets wrong on the bench's probe programs. It gives up once that reaches `enough`. */
export async function countMistakes(session: Session, preset: Preset, enough: number): Promise<number> {
  const wanted = { ...NOTHING, registers: preset.registers.map(({ name }) => name) };
  let mistakes = 0;
  for (const program of preset.probes) {
    if (mistakes >= enough) break;
    const reference = emulate(program, { steps: PROBE_STEPS });
    const outcome = await session.run(probeJob(program, reference, PROBE_STEPS, { wanted }));
    const found = 'state' in outcome ? outcome.state?.registers : undefined;
    const wrong = preset.registers.filter((each) => found?.get(each.name) !== reference.machine.read(each));
    mistakes += wrong.length + (outcome.kind === 'finished' ? 0 : preset.registers.length);
  }
  return mistakes;
}
