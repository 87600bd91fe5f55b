import type { Found, Job, Write } from '../../../../model/target.js';
import { parseTime } from '../../simulators/index.js';
import type { Fitted } from '../design/fit.js';
import { parseBits, toCells } from '../design/store.js';
import type { RegisterPlace } from '../file/model.js';

/** The lines of a record that begin with one word, split into the words after it. */
export type Lines = (tag: string) => string[][];

export function linesOf(record: readonly string[]): Lines {
  const byTag = new Map<string, string[][]>();
  for (const line of record) {
    const [tag = '', ...words] = line.trim().split(/ +/);
    if (!byTag.has(tag)) byTag.set(tag, []);
    byTag.get(tag)?.push(words);
  }
  return (tag) => byTag.get(tag) ?? [];
}

export function registerValue({ isFlag }: RegisterPlace, bits: string): Found {
  const value = parseBits(bits);
  if (!isFlag) return value;
  return typeof value === 'string' ? 'x' : BigInt(value !== 0n);
}

function registerSamples(lines: Lines, { registers }: Fitted): Write[] {
  return lines('change').flatMap(([number, cycle, bits = '', time = '']) => {
    const place = registers[Number(number)];
    const when = { cycle: Number(cycle), time: parseTime(time) };
    return place ? [{ place: place.name, value: registerValue(place, bits), ...when }] : [];
  });
}

function cellSamples(lines: Lines, { dataStore }: Fitted): Write[] {
  if (!dataStore) return [];
  const elements = new Map<number, string>();
  return lines('store').flatMap(([element, cycle, bits = '', time = '']) => {
    elements.set(Number(element), bits);
    const cells = toCells(dataStore, elements, [Number(element)]);
    return [...cells].map(([place, value]) => ({
      place,
      value,
      cycle: Number(cycle),
      time: parseTime(time),
    }));
  });
}

/** Each change of a register or a watched cell after reset. A write of the value that a place holds does not show. */
export function changesOf(lines: Lines, fitted: Fitted): Write[] {
  const held = new Map<Write['place'], Found>();
  const samples = [...registerSamples(lines, fitted), ...cellSamples(lines, fitted)];
  return samples
    .sort((a, b) => a.cycle - b.cycle)
    .filter(({ place, value, cycle }) => {
      const isNew = cycle > 0 && held.get(place) !== value;
      held.set(place, value);
      return isNew;
    });
}

export function lastWantedCycle(changes: readonly Write[], lines: Lines, { wanted }: Job): number {
  const places = new Set([...wanted.registers, ...wanted.memory]);
  const isWanted = ({ place }: Write): boolean =>
    places.has(place) || (wanted.wholeMemory && typeof place === 'bigint');
  const outputs = wanted.output ? lines('output') : [];
  return Math.max(changes.findLast(isWanted)?.cycle ?? 0, Number(outputs.at(-1)?.[0] ?? 0));
}
