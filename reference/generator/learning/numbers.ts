import { bitsOfFloat } from '../../behaviour/floats.js';
import { isComparison } from '../../behaviour/operations.js';
import type { Routine } from '../../behaviour/tree.js';
import { expressionsIn } from '../../behaviour/walk.js';
import { workOut } from '../../description/constants.js';
import type { Register } from '../../model/isa.js';
import { getOrAdd, memoize } from '../../text/memoize.js';
import { toBigInt } from '../../text/narrow.js';
import { toUnsigned } from '../../text/numbers.js';
import { fits, takesRegister } from '../drafts/draft.js';
import type { Slot } from '../drafts/variants.js';
import type { Rng } from '../rng.js';

const FLOATS = [1, -1, 0.5, -2.5, 3, 1e10, 1e-10, Number.POSITIVE_INFINITY, Number.NaN];

const boundaries = new Map<number, readonly bigint[]>();

/** The constants that a behaviour compares with, and their neighbours: numbers of system calls, ports and limits. */
export function magicValuesOf(routine: Routine): bigint[] {
  const found = new Set<bigint>();
  const visit = ({ body }: Routine): void => {
    for (const node of expressionsIn(body)) {
      if (node.kind === 'call') visit(node.routine);
      if (node.kind !== 'binary' || !isComparison(node.operator)) continue;
      for (const side of [node.left, node.right]) {
        if (side.kind !== 'constant') continue;
        found.add(side.value);
        if (node.operator !== '==') found.add(side.value - 1n).add(side.value + 1n);
      }
    }
  };
  visit(routine);
  return [...found];
}

/** The values at which arithmetic of this width goes wrong. */
export function boundaryValues(width: number): readonly bigint[] {
  return getOrAdd(boundaries, width, () => {
    const top = 1n << BigInt(width - 1);
    const half = 1n << BigInt(width >> 1);
    const nearZero = [0n, 1n, -1n, 2n, -2n];
    const nearTop = [top, top - 1n, top + 1n, top >> 1n, -(top >> 1n)];
    const nearHalf = [half, half - 1n, half >> 1n];
    return [...new Set([...nearZero, ...nearTop, ...nearHalf].map((value) => toUnsigned(value, width)))];
  });
}

/** Every register or name that a slot takes, the default name first, or the edges of its range of numbers. */
export const choicesFor = memoize((slot: Slot): readonly bigint[] => {
  const { type, range } = slot;
  if (type.kind === 'names') {
    const { fallback } = slot.operand;
    const usual = type.names.get('') ?? (fallback && workOut(fallback, []));
    return [...new Set([...(usual === undefined ? [] : [usual]), ...type.names.values()])];
  }
  if (type.kind === 'register') {
    return type.file.registers.filter((each) => takesRegister(slot, each)).map(({ index }) => BigInt(index));
  }
  const [least, greatest] = [range[0] / type.scale, range[1] / type.scale];
  const middle = (greatest + 1n) / 2n;
  const edges = [0n, 1n, -1n, 2n, -2n, greatest, greatest - 1n, least, least + 1n, middle, middle - 1n];
  const floats = FLOATS.flatMap((value) => (type.floatWidth ? [bitsOfFloat(value, type.floatWidth)] : []));
  return [...new Set([...edges.map((edge) => edge * type.scale), ...floats])].filter((value) =>
    fits(slot, value),
  );
});

/** A register, a name or a number for a slot. Numbers are often small, or at an edge. */
export function drawValue(slot: Slot, magicValues: readonly bigint[], rng: Rng): bigint {
  const { type, range, operand } = slot;
  const kind = rng.between(0, 99);
  let value: bigint | undefined;
  if (type.kind === 'names' && type.takesNumbers && kind < 15) value = rng.bits(operand.field?.width ?? 8);
  // The default of a condition is to run, and an instruction that is skipped tests little.
  if (type.kind === 'names' && kind >= 55 && (operand.fallback || type.names.has('')))
    [value] = choicesFor(slot);
  if (type.kind === 'number') {
    if (kind < 30) value = toBigInt(rng.between(-4, 12)) * type.scale;
    else if (kind < 38) value = toBigInt((1 << rng.between(1, 6)) - rng.between(0, 1));
    else if (kind < 50) value = rng.pick(magicValues);
    else if (kind < 78) {
      const count = (range[1] - range[0]) / type.scale + 1n;
      value = range[0] + (rng.bits(count > 0xffffffffn ? 64 : 32) % count) * type.scale;
    }
  }
  return value !== undefined && fits(slot, value) ? value : (rng.pick(choicesFor(slot)) ?? 0n);
}

/** A register that holds what is written to it, and has no part to play from reset. */
export function isOrdinary({ isFixed, isTransient, read, write, reset }: Register): boolean {
  return !isFixed && !isTransient && !read && !write && reset === 0n;
}
