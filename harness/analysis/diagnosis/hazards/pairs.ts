import type { Register } from '../../../../reference/model/isa.js';
import { FARTHEST_HAZARD } from '../../../../reference/mutants/pipeline/pipeline.js';
import type { Padder } from '../programs/padding.js';
import { nextAddress, type RunTrace, registerAt, type TracedStep } from '../trace.js';

/** An instruction that reads a register soon after another has written it, or has named it and not written it. */
export interface DependentPair {
  producer: TracedStep;
  consumer: TracedStep;
  register: Register;
  distance: number;
  write: 'real' | 'replaced' | 'fixed' | 'discarded';
}

export function writeOf(
  { program }: RunTrace,
  step: TracedStep,
  register: Register,
): DependentPair['write'] | undefined {
  const { role, decoded, writes } = step;
  if (writes.has(register.name)) return 'real';
  const isNamed = role?.writes.some(
    (port) => port.slot !== undefined && decoded && registerAt(program.isa, port, decoded) === register,
  );
  if (!isNamed) return undefined;
  return register.isFixed ? 'fixed' : 'discarded';
}

function pairsInto(trace: RunTrace, consumer: TracedStep, padder: Padder): DependentPair[] {
  const { role, decoded, index } = consumer;
  if (!role || !decoded || padder.isNop(consumer)) return [];
  const read = new Set(role.reads.flatMap((port) => registerAt(trace.program.isa, port, decoded) ?? []));
  const pairs: DependentPair[] = [];
  for (let distance = 1; distance <= FARTHEST_HAZARD; distance++) {
    const producer = trace.steps[index - distance];
    if (!producer || padder.isNop(producer)) continue;
    for (const register of read) {
      const own = writeOf(trace, producer, register);
      const hasNewer = pairs.some((pair) => pair.register === register && pair.write === 'real');
      const write = own === 'real' && hasNewer ? 'replaced' : own;
      if (write) pairs.push({ producer, consumer, register, distance, write });
    }
  }
  return pairs;
}

/** In the order of their consumers, and for each the nearest producer first. */
export function closePairs(trace: RunTrace, padder: Padder): DependentPair[] {
  return trace.steps.flatMap((consumer) => pairsInto(trace, consumer, padder));
}

/** After each instruction that runs or is fetched, or where that is too long for the memory, only within hazards. */
export function allGaps(
  padder: Padder,
  steps: readonly TracedStep[],
  pairs: readonly DependentPair[],
): bigint[] {
  const inOrder = (addresses: bigint[]): bigint[] => {
    const wanted = new Set(addresses);
    return padder.listing.map(({ address }) => address).filter((address) => wanted.has(address));
  };
  const taken = steps.filter(({ jumpedTo }) => jumpedTo !== undefined);
  const slots = taken.flatMap((jump) => [
    jump.address,
    nextAddress(jump),
    2n * nextAddress(jump) - jump.address,
  ]);
  const all = inOrder([...steps.map(({ address }) => address), ...slots]);
  if (padder.pad({ after: all })) return all;
  return inOrder([...pairs.map(({ producer }) => producer.address), ...taken.map(({ address }) => address)]);
}
