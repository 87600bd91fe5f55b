import { Machine } from '../../../../reference/model/machine.js';
import { cellsIn } from '../../../../reference/model/program.js';
import { hex } from '../../../../reference/text/numbers.js';
import type { Found, Write } from '../../../model/target.js';
import type { BenchInputs, BenchPart, BenchText, Reading } from '../bench/part.js';
import { type BenchRecord, changesAmong, lastWanted, recordEntry } from '../bench/record.js';
import {
  clearList,
  countTo,
  declareList,
  fileOf,
  hexFile,
  inside,
  range,
  readList,
} from '../bench/verilog.js';
import type { PlannedTest } from '../planning/plan.js';
import { cellCount, type MemoryArray, piecesOf, toCells, toElements } from '../rig/arrays.js';
import type { MarkerSign } from '../rig/model.js';

/** The most elements whose changes are recorded as they happen. */
const MOST_WATCHED = 32;

export function elementOf({ path, first, width }: MemoryArray, offset: string): string {
  return `${inside({ text: path })}[${first} + ${offset}]${range(width)}`;
}

/** Fills an array from the list with the given name. It copies element by element, which is right for either order of indexes. */
export function fillText({ path, first, count, width }: MemoryArray, list: string): BenchText {
  const copy = `${inside({ text: path })}[${first} + assay_index] = assay_${list}[assay_index];`;
  return {
    declarations: [declareList(list, count, width)],
    read: [clearList(list, count), readList(list)],
    load: [countTo(count, copy)],
  };
}

export function fillInputs(array: MemoryArray, list: string, cells: Iterable<[bigint, bigint]>): BenchInputs {
  return { files: { [fileOf(list)]: hexFile(toElements(array, cells)) } };
}

/** Records each element that is not 0. */
export function dumpArray(array: MemoryArray, tag: string): string {
  const element = elementOf(array, 'assay_index');
  const record = `if (${element} !== 0) ${recordEntry(tag, 'assay_index', element)}`;
  return countTo(array.count, `begin ${record} if (assay_index % 4096 == 0) assay_beat; end`);
}

export function lacksCells(addresses: Iterable<bigint>, count: bigint, what: string): string | undefined {
  const outside = [...addresses].find((address) => address >= count);
  return outside === undefined ? undefined : `the ${what} of the target ends before address ${hex(outside)}`;
}

export function codeArrayPart(array: MemoryArray): BenchPart {
  return {
    text: fillText(array, 'code'),
    lacks: ({ program }) =>
      lacksCells(cellsIn(program, program.isa.code).keys(), cellCount(array), 'code memory'),
    inputs: ({ start }) => fillInputs(array, 'code', start.cellsOf(start.isa.code).entries()),
  };
}

/** The elements that the program stores to. If not all can be watched, the last stores to wanted cells matter most. */
function storedElements({ job, trace }: PlannedTest, array: MemoryArray): number[] {
  const listed = new Set(job.wanted.memory);
  const cells = [...new Set(trace.stored.toReversed())];
  cells.sort((a, b) => Number(listed.has(b)) - Number(listed.has(a)));
  return [...new Set(cells.flatMap((cell) => piecesOf(array, cell).map(({ element }) => element)))];
}

function watchText(array: MemoryArray): BenchText {
  const element = elementOf(array, 'assay_watched[assay_watch]');
  const last = 'assay_last_elements[assay_watch]';
  return {
    numbers: ['watch_count'],
    declarations: [
      declareList('watched', MOST_WATCHED),
      declareList('last_elements', MOST_WATCHED, array.width),
      'integer assay_watch;',
    ],
    read: [readList('watched')],
    sample: [
      'for (assay_watch = 0; assay_watch < assay_watch_count; assay_watch = assay_watch + 1)',
      `  if (assay_cycle == 0 || ${element} !== ${last}) begin`,
      `    ${last} = ${element};`,
      `    ${recordEntry('store', 'assay_watched[assay_watch]', last)}`,
      '  end',
    ],
    report: [dumpArray(array, 'element')],
  };
}

function cellChanges(record: BenchRecord, array: MemoryArray): Write[] {
  const elements = new Map<number, string>();
  const samples = record.entries('store').flatMap(({ index, bits, cycle, time }) => {
    elements.set(index, bits);
    return Array.from(toCells(array, elements, [index]), ([place, value]) => ({ place, value, cycle, time }));
  });
  return changesAmong(samples);
}

/** The cells of the data memory that hold something of ours at the end, with what we put there. */
function borrowedCells(
  { program, planted }: PlannedTest,
  marker: MarkerSign | undefined,
): Map<bigint, bigint> {
  const borrowed = new Map(program.isa.code === program.isa.data ? planted : []);
  return marker ? borrowed.set(marker.address, marker.value) : borrowed;
}

/** A borrowed cell that still holds what we put there counts as holding what it would have held. */
function giveBack(cells: Map<bigint, Found>, borrowed: Map<bigint, bigint>, { job }: PlannedTest): void {
  if (borrowed.size === 0) return;
  const original = new Machine(job.program, job.init).cellsOf(job.program.isa.data);
  for (const [address, ours] of borrowed) {
    if ((cells.get(address) ?? 0n) === ours) cells.set(address, original.get(address));
  }
}

/** A data memory inside the design is filled like a code memory, and is also watched and read. */
export function dataArrayParts(array: MemoryArray, marker: MarkerSign | undefined): BenchPart[] {
  const filling: BenchPart = {
    text: fillText(array, 'data'),
    lacks({ program, job, trace }) {
      const filled = [...cellsIn(program, program.isa.data).keys(), ...job.init.memory.keys()];
      return lacksCells(
        [...filled, ...job.wanted.memory, ...trace.lastUses.keys()],
        cellCount(array),
        'memory',
      );
    },
    inputs: ({ start }) => fillInputs(array, 'data', start.cellsOf(start.isa.data).entries()),
  };
  const watching: BenchPart = {
    text: watchText(array),
    inputs(test) {
      const watched = storedElements(test, array).slice(0, MOST_WATCHED);
      return {
        numbers: { watch_count: watched.length },
        files: { [fileOf('watched')]: hexFile(watched.entries()) },
      };
    },
    read(record: BenchRecord, test: PlannedTest, reading: Reading) {
      const [changes, borrowed] = [cellChanges(record, array), borrowedCells(test, marker)];
      reading.memory = toCells(array, record.bitsByIndex('element'));
      giveBack(reading.memory, borrowed, test);
      reading.writes = reading.writes.concat(changes.filter(({ place }) => !borrowed.has(place as bigint)));
      reading.missesWrites ||= storedElements(test, array).length > MOST_WATCHED;
      reading.lastChange = Math.max(reading.lastChange, lastWanted(changes, test.job));
    },
  };
  return [filling, watching];
}

/** For a rig that has no way to the data memory. */
export const NO_DATA_PART: BenchPart = {
  lacks({ job: { wanted, init, program } }) {
    if (wanted.wholeMemory || wanted.memory.length > 0) return 'the target cannot read its data memory';
    const hasData = program.isa.code !== program.isa.data && cellsIn(program, program.isa.data).size > 0;
    return hasData || init.memory.size > 0 ? 'the target cannot preset its data memory' : undefined;
  },
  read(_record, { trace }, reading) {
    reading.missesWrites ||= trace.stored.length > 0;
  },
};
