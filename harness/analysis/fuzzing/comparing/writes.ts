import { emulate } from '../../../../reference/emulator/emulate.js';
import type { ValidProgram } from '../../../../reference/generator/generate.js';
import type { Observer } from '../../../../reference/model/machine.js';
import { groupBy } from '../../../../reference/text/group-by.js';
import type { Write, WritePlace } from '../../../model/target.js';

/** A write of the reference, and the address of the instruction that made it. */
interface ReferenceWrite extends Pick<Write, 'place' | 'value'> {
  address: bigint;
}

/** Runs a program on the reference again, and gives its writes to registers and to the data memory in order. */
export function referenceWrites({ program, draft, reference }: ValidProgram): ReferenceWrite[] {
  const writes: ReferenceWrite[] = [];
  let address = 0n;
  const observer: Observer = {
    instruction: (at) => {
      address = at;
    },
    register: ({ name }, value) => writes.push({ place: name, value, address }),
    store: (memory, place, value) => memory === program.isa.data && writes.push({ place, value, address }),
  };
  emulate(program, { input: draft.input, steps: reference.steps + 1, observer });
  return writes;
}

export function storedAddresses(writes: readonly ReferenceWrite[]): bigint[] {
  return [...new Set(writes.map(({ place }) => place).filter((place) => typeof place === 'bigint'))];
}

/** The values that each place takes in turn. Hardware may show a write that changes nothing, or hide it. */
function changesByPlace<T extends Pick<Write, 'place' | 'value'>>(
  writes: readonly T[],
): Map<WritePlace, T[]> {
  const changesIn = (own: T[]): T[] =>
    own.filter(({ value }, turn) => value !== (own[turn - 1]?.value ?? 0n));
  return new Map([...groupBy(writes, ({ place }) => place)].map(([place, own]) => [place, changesIn(own)]));
}

/** The address of the first instruction whose write the target does not make, if there is one. */
export function firstStrayWrite(valid: ValidProgram, found: readonly Write[]): bigint | undefined {
  const due = referenceWrites(valid);
  const expected = changesByPlace(due);
  // A place that the target never names may be one that it cannot see.
  const strays = new Set(
    [...changesByPlace(found)].map(([place, changes]) =>
      expected.get(place)?.find(({ value }, turn) => changes[turn]?.value !== value),
    ),
  );
  return due.find((write) => strays.has(write))?.address;
}
