import { addTo } from '../../../../reference/text/group-by.js';
import type { Found, Job, SimulatedTime, Write } from '../../../model/target.js';
import { parseBits } from '../rig/arrays.js';
import { recordLine } from '../simulators/index.js';

/** One line of the record. */
export interface RecordEntry {
  /** The rising edges since reset ended. */
  cycle: number;
  time: SimulatedTime;
  /** Which register, element or signal the line is about. It is `NaN` if it has unknown bits. */
  index: number;
  /** The value in binary, perhaps with `x` or `z`. */
  bits: string;
}

/** A statement that adds an entry to the record. `index` and `value` are Verilog expressions. */
export function recordEntry(tag: string, index: string | number = 0, value = "1'b0"): string {
  return recordLine(`${tag} %0d %0.3f %0d %b`, 'assay_cycle', '$realtime', String(index), value);
}

/** What the bench recorded in one run. */
export class BenchRecord {
  readonly #byTag = new Map<string, RecordEntry[]>();

  constructor(lines: readonly string[]) {
    for (const line of lines) {
      const [tag = '', cycle, time, index, bits = ''] = line.split(' ');
      addTo(this.#byTag, tag, {
        cycle: Number(cycle),
        time: { value: Number(time), unit: 'ns' },
        index: Number(index),
        bits,
      });
    }
  }

  /** In the order in which they were made. */
  entries(tag: string): readonly RecordEntry[] {
    return this.#byTag.get(tag) ?? [];
  }

  first(tag: string): RecordEntry | undefined {
    return this.entries(tag)[0];
  }

  /** The last bits that were recorded for each index. */
  bitsByIndex(tag: string): Map<number, string> {
    return new Map(this.entries(tag).map(({ index, bits }) => [index, bits]));
  }
}

/** A flag may be kept in a wider register, where any value but 0 is true. */
export function registerValue(bits: string, isFlag: boolean): Found {
  const value = parseBits(bits);
  if (!isFlag) return value;
  return typeof value === 'string' ? 'x' : BigInt(value !== 0n);
}

/**
 * The writes that changed their place. One in cycle 0 only says what the place starts with. `initial` says
 * that for any other place.
 */
export function changesAmong(writes: readonly Write[], initial?: (place: Write['place']) => Found): Write[] {
  const held = new Map<Write['place'], Found>();
  return writes.filter(({ place, value, cycle }) => {
    const before = held.get(place) ?? initial?.(place);
    held.set(place, value);
    return cycle > 0 && value !== before;
  });
}

/** The cycle of the last of these changes that the test looks at, or 0. */
export function lastWanted(changes: readonly Write[], { wanted }: Job): number {
  const places = new Set([...wanted.registers, ...wanted.memory]);
  const isWanted = ({ place }: Write): boolean =>
    places.has(place) || (wanted.wholeMemory && typeof place === 'bigint');
  return changes.findLast(isWanted)?.cycle ?? 0;
}
