import type { Isa, Memory } from '../../../../../reference/model/isa.js';
import { cellCount, fitsElements, type MemoryArray, makeArray } from '../../rig/arrays.js';
import { type Hierarchy, widthOf } from '../../simulators/index.js';
import { generalRegisters } from '../probes/derive.js';

const MOST_WATCHED = 3000;
const MOST_ARRAYS = 4;
const LARGEST_REGISTER_ARRAY = 64;
const DEEPEST_FLAG = 3;
const CODE_WORDS = /imem|inst|rom|prog|code|text/i;
export const PC_WORDS = /pc|counter|addr/i;
export const CLOCK_WORDS = /cl(oc)?k/i;

/** One wire or variable, which may have a name in each module that it passes through. */
export interface WatchedSignal {
  names: { path: string; isVariable: boolean }[];
  width: number;
}

export function depthOf(path: string): number {
  return path.split('.').length;
}

/** Whatever could be a register, an instruction register or a program counter, the shallowest first. */
export function signalsToWatch({ signals, arrays }: Hierarchy, isa: Isa): WatchedSignal[] {
  const widths = new Set([isa.wordWidth, ...isa.registers.map(({ width }) => width)]);
  const isLikely = (path: string, width: number, isVariable: boolean): boolean => {
    if (width === 1) return widths.has(1) && isVariable && depthOf(path) <= DEEPEST_FLAG;
    return widths.has(width) || (width > 4 && width <= 64 && PC_WORDS.test(path));
  };
  const bySource = new Map<string, WatchedSignal>();
  const add = (path: string, width: number, isVariable: boolean, source: string): void => {
    if (!isLikely(path, width, isVariable)) return;
    const watched = bySource.get(`${source} ${width}`) ?? { names: [], width };
    watched.names.push({ path, isVariable });
    bySource.set(`${source} ${width}`, watched);
  };
  for (const [path, { bits, isVariable, source }] of signals) add(path, widthOf(bits), isVariable, source);
  for (const [path, { first, count, bits, isVariable }] of arrays) {
    for (let index = first; count <= LARGEST_REGISTER_ARRAY && index < first + count; index++) {
      add(`${path}[${index}]`, widthOf(bits), isVariable, `${path}[${index}]`);
    }
  }
  const depth = ({ names }: WatchedSignal): number =>
    names.reduce((least, { path }) => Math.min(least, depthOf(path)), 99);
  return [...bySource.values()].sort((a, b) => depth(a) - depth(b)).slice(0, MOST_WATCHED);
}

/** The arrays that could hold a memory, the likeliest first. Where widths differ, each byte order is a candidate. */
export function arraysFor({ arrays }: Hierarchy, isa: Isa, memory: Memory): MemoryArray[] {
  const candidates = [...arrays].flatMap(([path, { module, first, count, bits, isVariable }]) => {
    const width = widthOf(bits);
    if (!isVariable || width < 4 || !fitsElements(memory, width)) return [];
    const orders = width === memory.width ? [memory.byteOrder] : (['big', 'little'] as const);
    return orders.map((order) => makeArray({ path, module, memory, first, count, width, order }));
  });
  const wantsCode = memory !== isa.data;
  const doubt = (array: MemoryArray): number =>
    Number(array.width !== memory.width && array.width !== isa.wordWidth) * 4 +
    Number(cellCount(array) < memory.size) * 2 +
    Number(CODE_WORDS.test(array.path.replace(/_inst\b/g, '')) !== wantsCode) +
    Number(array.order !== memory.byteOrder) / 2;
  const fewest = Math.min(generalRegisters(isa).length + 1, Number(memory.size));
  return candidates
    .filter((array) => array.count >= fewest)
    .sort((a, b) => doubt(a) - doubt(b))
    .slice(0, MOST_ARRAYS);
}

/** A clock inside a top module that has none among its inputs. */
export function ownClockOf({ inputs, signals }: Hierarchy): string | undefined {
  if ([...inputs.keys()].some((name) => CLOCK_WORDS.test(name))) return undefined;
  const made = [...signals].filter(
    ([path, { bits, isVariable }]) =>
      isVariable && widthOf(bits) === 1 && CLOCK_WORDS.test(path.split('.').at(-1) ?? ''),
  );
  const [path] = made.map(([name]) => name).sort((a, b) => depthOf(a) - depthOf(b));
  return path !== undefined && (inputs.size === 0 || depthOf(path) === 1) ? path : undefined;
}
