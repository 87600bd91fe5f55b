import { emulate } from '../../reference/emulator/emulate.js';
import type { Observer } from '../../reference/model/machine.js';
import { memoryPlace, sourceAt } from '../model/compare.js';
import type { Difference } from '../model/results.js';
import type { RunnableCase } from '../suites/model.js';

/** Names, for each wrong place, the line that last writes it on the reference. */
export function withLastWrites(
  differences: Difference[],
  { program, init, limit }: RunnableCase,
): Difference[] {
  const places = new Set(differences.map(({ place }) => place));
  const writers = new Map<string, bigint>();
  let current: bigint | undefined;
  const wrote = (place: string): void => {
    if (current !== undefined && places.has(place)) writers.set(place, current);
  };
  const observer: Observer = {
    instruction: (address) => {
      current = address;
    },
    register: ({ name }) => wrote(name),
    store: (memory, address) => {
      if (memory === program.isa.data) wrote(memoryPlace(address));
    },
  };
  emulate(program, { ...init, steps: limit.steps, observer });
  return differences.map((difference) => {
    const address = writers.get(difference.place);
    return address === undefined ? difference : { ...difference, source: sourceAt(program, address) };
  });
}
