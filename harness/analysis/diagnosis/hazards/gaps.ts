import type { Padder } from '../programs/padding.js';
import { nextAddress, type TracedStep } from '../trace.js';
import type { DependentPair } from './pairs.js';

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
