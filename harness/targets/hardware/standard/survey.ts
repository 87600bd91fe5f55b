import { emulate } from '../../../../reference/emulator/emulate.js';
import type { Job } from '../../../model/target.js';
import type { Bench } from './bench.js';

/** What the reference does on its way through a program. */
export interface Survey {
  /** How many slow instructions it executes. */
  slow: number;
  /** How often it executes each address. */
  visits: Map<number, number>;
  /** Where its jumps land. */
  landings: Set<number>;
  /** For each data address that it loads or stores, the last step that does. */
  lastUses: Map<number, number>;
}

export function surveyRun({ program, init, reference }: Job, bench: Bench): Survey {
  const survey: Survey = { slow: 0, visits: new Map(), landings: new Set(), lastUses: new Map() };
  let step = 0;
  let next = Number(program.entry);
  const use = (_: unknown, address: bigint): void => {
    survey.lastUses.set(Number(address), step);
  };
  emulate(program, {
    ...init,
    steps: reference.steps,
    observer: {
      instruction(pc, decoded): void {
        const address = Number(pc);
        step++;
        if (bench.slow.instructions.has(decoded?.instruction.name ?? '')) survey.slow++;
        if (address !== next) survey.landings.add(address);
        survey.visits.set(address, (survey.visits.get(address) ?? 0) + 1);
        next = address + 1;
      },
      load: use,
      store: use,
    },
  });
  return survey;
}
