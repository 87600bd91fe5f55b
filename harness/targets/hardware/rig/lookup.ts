import { quote, refuse } from '../../../../reference/text/problems.js';
import { suggest } from '../../../../reference/text/suggest.js';
import { type BitRange, type Hierarchy, widthOf } from '../simulators/index.js';
import type { SignalPath } from './model.js';

const LAST_SELECT = /^(.*)\[(\d+)(?::(\d+))?\]$/;

export interface Lookup {
  bits: BitRange;
  isVariable: boolean;
}

/** The bits that a select such as `[3]` or `[7:4]` takes, if the range has them. */
function selectedBits({ left, right }: BitRange, from: string, to = from): BitRange | undefined {
  const isInside = (bit: string): boolean =>
    Number(bit) >= Math.min(left, right) && Number(bit) <= Math.max(left, right);
  const runsBackwards = (Number(from) - Number(to)) * (left - right) < 0;
  return isInside(from) && isInside(to) && !runsBackwards
    ? { left: Number(from), right: Number(to) }
    : undefined;
}

function find(hierarchy: Hierarchy, text: string): Lookup | undefined {
  const [, base, from, to] = LAST_SELECT.exec(text) ?? [];
  if (base === undefined || from === undefined) return hierarchy.signals.get(text);
  const array = hierarchy.arrays.get(base);
  if (array) {
    const offset = Number(from) - array.first;
    return to === undefined && offset >= 0 && offset < array.count ? array : undefined;
  }
  const whole = find(hierarchy, base);
  const bits = whole && selectedBits(whole.bits, from, to);
  return bits && { bits, isVariable: whole.isVariable };
}

/** Suggests among the names at the level where a path first goes wrong. */
function adviceFor({ signals, arrays }: Hierarchy, text: string): string | undefined {
  const base = LAST_SELECT.exec(text)?.[1] ?? text;
  const [array, signal] = [arrays.get(base), signals.get(base)];
  if (array)
    return `${quote(base)} is an array with indexes ${array.first} to ${array.first + array.count - 1}.`;
  if (signal) return `${quote(base)} has the bits [${signal.bits.left}:${signal.bits.right}].`;
  let below = [...signals.keys(), ...arrays.keys()].map((path) => path.split('.'));
  for (const [depth, part] of text.split('.').entries()) {
    const matching = below.filter((parts) => parts[depth] === part);
    const names = below.flatMap((parts) => parts[depth] ?? []);
    if (matching.length === 0) return suggest(part, names) ?? 'A path starts inside the top module.';
    below = matching;
  }
  return 'That is an instance. Name a signal inside it.';
}

export function findSignal(hierarchy: Hierarchy, { text, location }: SignalPath): Lookup & { width: number } {
  const found = find(hierarchy, text);
  if (!found) return refuse(location, `the design has no signal ${quote(text)}`, adviceFor(hierarchy, text));
  return { ...found, width: widthOf(found.bits) };
}

export function findInput(inputs: ReadonlyMap<string, BitRange>, { text, location }: SignalPath): number {
  const [, port = text, from, to] = LAST_SELECT.exec(text) ?? [];
  const whole = inputs.get(port);
  if (!whole)
    return refuse(location, `the top module has no input ${quote(port)}`, suggest(port, inputs.keys()));
  const bits = from === undefined ? whole : selectedBits(whole, from, to);
  if (!bits) return refuse(location, `${quote(port)} has only the bits [${whole.left}:${whole.right}]`);
  return widthOf(bits);
}

export function isInput(inputs: ReadonlyMap<string, BitRange>, { text }: SignalPath): boolean {
  return inputs.has(LAST_SELECT.exec(text)?.[1] ?? text);
}
