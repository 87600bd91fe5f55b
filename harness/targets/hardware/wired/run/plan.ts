import { imageOf } from '../../../../../reference/images/programs.js';
import { Machine } from '../../../../../reference/model/machine.js';
import { allOnes, hex, toUnsigned } from '../../../../../reference/text/numbers.js';
import type { Job } from '../../../../model/target.js';
import { fileOf, hexFile, type JobNumbers, jobFile, LISTS } from '../bench/job.js';
import type { Fitted } from '../design/fit.js';
import { piecesOf, toElements } from '../design/store.js';
import { type Ended, endProgram } from './ending.js';
import { inputsOf, lacksForJob, lacksForProgram, portWords } from './support.js';
import { cellsPerWord } from './trace.js';

/** Room for a pipeline to fill and drain, in instructions. */
const SPARE_INSTRUCTIONS = 4;
/** Zeros after a program, for a pipeline that fetches past its end. */
const SPARE_WORDS = 16;
const LONGEST_PADDED_FILE = 1 << 16;

/** One test, made ready for the bench. */
export interface Plan {
  files: Record<string, string>;
  cycleLimit: number;
  /** Every place that the program should write is watched. */
  seesAllWrites: boolean;
  /** The cells of the data memory that hold something of ours at the end, and what they would hold without it. */
  borrowed: Map<bigint, { ours: bigint; theirs: bigint }>;
}

function settleOf({ end, cyclesPerInstruction }: Fitted, { trace, hasCodeAfter }: Ended): number {
  // Whether a halt holds is a matter for the tests that put code after it.
  const isAtHalt = end.instruction && !end.pc && trace.run.ending !== 'jump-to-self' && !hasCodeAfter;
  return end.settle ?? (isAtHalt ? 1 : cyclesPerInstruction);
}

function endNumbers(
  { end, isa, dataStore }: Fitted,
  { trace }: Ended,
): Omit<JobNumbers, `${string}Count` | 'cycleLimit' | 'settle'> {
  const { words, addresses } = trace;
  const endWord = words.at(-1) ?? 0n;
  const { scale = 1n, ahead = 0n } = end.pc ?? {};
  const markerOf = (value: bigint): [number, bigint] =>
    (end.marker && dataStore && [...toElements(dataStore, [[end.marker.address, value]])].at(-1)) || [0, 0n];
  const [markerElement, markerValue] = markerOf(end.marker?.value ?? 0n);
  return {
    endWord,
    arrivals: words.filter((word, step) => word === endWord && words[step - 1] !== endWord).length,
    startsElsewhere: Number(words[0] === endWord),
    endPc: (addresses.at(-1) ?? 0n) * scale,
    pcMask: allOnes((isa.code.size * scale - 1n).toString(2).length),
    pcSpan: ahead * BigInt(cellsPerWord(isa)) * scale,
    markerElement,
    markerMask: markerOf(allOnes(isa.data.width))[1],
    markerValue,
  };
}

/** The elements that the program stores to. If not all can be watched, the last stores to wanted cells matter most. */
function storedElements({ wanted }: Job, { trace }: Ended, { dataStore }: Fitted): number[] {
  if (!dataStore) return [];
  const listed = new Set(wanted.memory);
  const cells = [...new Set(trace.stored.toReversed())].sort(
    (a, b) => Number(listed.has(b)) - Number(listed.has(a)),
  );
  return [...new Set(cells.flatMap((cell) => piecesOf(dataStore, cell).map(({ element }) => element)))];
}

function seesAllWrites(
  { trace }: Ended,
  { registers, dataStore }: Fitted,
  stored: readonly number[],
): boolean {
  const isWatched = (name: string): boolean =>
    registers.some((place) => place.name === name && !place.select);
  const seesStores = dataStore ? stored.length <= LISTS.watched : trace.stored.length === 0;
  return seesStores && [...trace.written].every(isWatched);
}

function presetsFile({ init }: Job, { registers }: Fitted): string {
  const given = new Map([...init.registers].map(([{ name }, value]) => [name, value]));
  return hexFile(
    registers.flatMap(({ name }) => (given.has(name) ? [1n, given.get(name) ?? 0n] : [0n, 0n])).entries(),
  );
}

/** The code as words from address 0, with any data that shares its memory. */
function wordsOf({ program }: Ended, start: Machine, least: (filled: number) => number): bigint[] {
  const memory = program.isa.code;
  const segments = [...start.cellsOf(memory).entries()].map(([address, cell]) => ({
    memory,
    address,
    cells: [cell],
  }));
  const { words } = imageOf({ ...program, segments });
  const filled = [...words.keys()].reduce((most, index) => Math.max(most, Number(index) + 1), 0);
  return Array.from({ length: least(filled) }, (_, index) => words.get(BigInt(index)) ?? 0n);
}

function imageFiles(fitted: Fitted, ended: Ended, start: Machine): Record<string, string> {
  const { loading, isa } = fitted;
  if (loading?.kind !== 'file') return {};
  const depth = Math.min(Number(isa.code.size) / cellsPerWord(isa), LONGEST_PADDED_FILE);
  const [radix, digits] =
    loading.format === 'readmemb' ? [2, isa.wordWidth] : [16, Math.ceil(isa.wordWidth / 4)];
  const words = wordsOf(ended, start, (filled) => Math.max(filled, depth));
  return { [loading.name]: words.map((word) => `${word.toString(radix).padStart(digits, '0')}\n`).join('') };
}

/** Also primes the marker's cell in `start`, so that the store changes it. */
function borrowCells(job: Job, { planted }: Ended, { end }: Fitted, start: Machine): Plan['borrowed'] {
  const { code, data } = job.program.isa;
  const ours = new Map(code === data ? planted : []);
  if (end.marker) {
    ours.set(end.marker.address, end.marker.value);
    start.cellsOf(data).set(end.marker.address, toUnsigned(~end.marker.value, data.width));
  }
  const before = new Machine(job.program, job.init).cellsOf(data);
  return new Map(
    [...ours].map(([address, value]) => [address, { ours: value, theirs: before.get(address) }]),
  );
}

function clashesWithMarker({ trace }: Ended, { end }: Fitted, start: Machine): boolean {
  if (!end.marker) return false;
  const { address } = end.marker;
  const stores = trace.stored.filter((each) => each === address).length;
  return stores !== 1 || start.cellsOf(start.isa.data).find(address) !== undefined;
}

/** Gives the reason if the target cannot run the test. */
export function planJob(job: Job, fitted: Fitted): Plan | string {
  const ended = lacksForJob(job, fitted) ?? endProgram(job, fitted.end);
  if (typeof ended === 'string') return ended;
  const lack = lacksForProgram(job, ended, fitted);
  if (lack !== undefined) return lack;
  const start = new Machine(ended.program, job.init);
  if (clashesWithMarker(ended, fitted, start)) {
    return `the program uses the cell ${hex(fitted.end.marker?.address ?? 0n)}, which marks its end on this target`;
  }
  const borrowed = borrowCells(job, ended, fitted, start);
  const settle = settleOf(fitted, ended);
  const cycleLimit = fitted.cyclesPerInstruction * (ended.trace.run.steps + SPARE_INSTRUCTIONS) + settle;
  const inputs = inputsOf(ended.trace)
    .slice(0, LISTS.inputs)
    .map((value) => toUnsigned(value, 64));
  const stored = storedElements(job, ended, fitted);
  const watched = stored.slice(0, LISTS.watched);
  const mostWords = portWords(fitted);
  const words = mostWords ? wordsOf(ended, start, (filled) => Math.min(filled + SPARE_WORDS, mostWords)) : [];
  const counts = { wordCount: words.length, inputCount: inputs.length, watchCount: watched.length };
  const files = {
    ...imageFiles(fitted, ended, start),
    [fileOf('job')]: jobFile({ cycleLimit, settle, ...counts, ...endNumbers(fitted, ended) }),
    [fileOf('inputs')]: hexFile(inputs.entries()),
    [fileOf('watched')]: hexFile(watched.entries()),
    [fileOf('words')]: hexFile(words.entries()),
    [fileOf('presets')]: presetsFile(job, fitted),
  };
  for (const [name, store] of Object.entries({ code: fitted.codeStore, data: fitted.dataStore })) {
    if (!store) continue;
    const memory = name === 'code' ? start.isa.code : start.isa.data;
    files[fileOf(name)] = hexFile(toElements(store, start.cellsOf(memory).entries()));
  }
  return { files, cycleLimit, borrowed, seesAllWrites: seesAllWrites(ended, fitted, stored) };
}
