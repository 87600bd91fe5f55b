import type { ValidProgram } from '../../../../reference/generator/generate.js';
import type { Found, Write, WritePlace } from '../../../model/target.js';
import { replay } from './job.js';

interface ValueChange {
  value: Found;
  /** On the reference, how many instructions had begun, and the address of the last. */
  step: number;
  address: bigint;
}

/** The values that each place takes in turn. Hardware may show a write that changes nothing, or hide it. */
class ValueHistory {
  readonly changes = new Map<WritePlace, ValueChange[]>();

  add(place: WritePlace, change: ValueChange): void {
    const changes = this.changes.get(place) ?? [];
    if ((changes.at(-1)?.value ?? 0n) !== change.value) changes.push(change);
    this.changes.set(place, changes);
  }
}

/** The address of the first instruction whose write the target does not make, if there is one. */
export function firstStrayWrite(valid: ValidProgram, writes: readonly Write[]): bigint | undefined {
  const [expected, found] = [new ValueHistory(), new ValueHistory()];
  const now = { step: 0, address: 0n };
  replay(valid, {
    instruction: (address) => {
      now.step++;
      now.address = address;
    },
    register: ({ name }, value) => expected.add(name, { ...now, value }),
    store: (memory, address, value) => {
      if (memory === valid.program.isa.data) expected.add(address, { ...now, value });
    },
  });
  for (const { place, value } of writes) found.add(place, { ...now, value });
  // A place that the target never names may be one that it cannot see.
  const strays = [...found.changes].flatMap(
    ([place, changes]) =>
      expected.changes.get(place)?.find(({ value }, turn) => changes[turn]?.value !== value) ?? [],
  );
  return strays.sort((a, b) => a.step - b.step)[0]?.address;
}
