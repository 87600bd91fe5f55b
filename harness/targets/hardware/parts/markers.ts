import type { BenchInputs, BenchPart, BenchText, EndPart, FollowUp } from '../bench/part.js';
import { recordEntry } from '../bench/record.js';
import { declareList, fileOf, hexFile, range, readList } from '../bench/verilog.js';
import { Arrival, type EpiloguePlan, FETCH_LEAD, MARKERS, withWrites } from '../planning/epilogue.js';
import type { PlannedTest } from '../planning/plan.js';
import { net } from '../rig/instances.js';
import {
  type DataPortAccess,
  ofKind,
  type RegfileAccess,
  type Rig,
  type StoringEpilogue,
} from '../rig/model.js';
import { edgeOf } from './drive.js';
import { FETCHES_MARKER, HAS_STRAYED } from './fetch-overlay.js';
import { BLOCKS_WRITES, writeEdge } from './regfile-port.js';
import { IS_TOO_LATE, stopIn } from './stop.js';

/** The wire with the word that follows the epilogue. */
export const MARKER_FILLER = 'assay_filler';
/** How many unlike instructions are tried in turn to write each register. */
const WRITES_TRIED = 32;
/** No pipeline fetches this far past a store before it has made it. */
const MOST_FETCHES_PAST = 32;
/** The cycles for the `nop`s to pass through a pipeline. */
const EMPTYING_CYCLES = 2 * FETCH_LEAD;
const STORES_ADDED = 'assay adds two stores to detect the end of a program.';
const STORES_FAILED = `${STORES_ADDED} They do not work on this design, so it tried register writes instead.`;
const STORES_UPSET = `${STORES_ADDED} They work alone, but not after this program, so it has upset the processor.`;

/**
 * The data port asks `assay_ignores_store` on each edge. It leaves out the markers. In a design that cannot store,
 * it also leaves out an enable that has never been known: an early checkpoint does not drive that port yet.
 */
function storesText(port: DataPortAccess, rig: Rig): BenchText {
  const enable = net(port.writeEnable);
  const storesTo = (marker: string): string =>
    `assay_expects_store && ${enable} === 1'b1 && assay_address === ${marker}`;
  const isUndriven = `assay_by_writes && !assay_knows_enable && ^${enable} === 1'bx`;
  return {
    numbers: ['marker_0', 'marker_1', 'by_writes'],
    declarations: [
      'reg [1:0] assay_markers_seen = 0;',
      'reg assay_fetched_marker = 0, assay_knows_enable = 0;',
      `wire assay_expects_store = !assay_by_writes[0] && ${FETCHES_MARKER};`,
      'function assay_ignores_store(input assay_unused);',
      `  assay_ignores_store = ${storesTo('assay_marker_0')} || ${storesTo('assay_marker_1')} || ${isUndriven};`,
      'endfunction',
    ],
    logic: [
      `always @(${edgeOf(rig, port.edge)}) if (assay_cycle > 0) begin`,
      `  if (${storesTo('assay_marker_0')}) assay_markers_seen[0] <= 1;`,
      `  if (${storesTo('assay_marker_1')}) assay_markers_seen[1] <= assay_markers_seen[0];`,
      'end',
    ],
    sample: [
      `if (^${enable} !== 1'bx) assay_knows_enable = 1;`,
      `if (assay_expects_store && !assay_fetched_marker) begin assay_fetched_marker = 1; ${recordEntry('marker')} end`,
    ],
  };
}

/**
 * Once the program's last result is in, the register file is cut off. The processor is then fed instructions
 * that write the first marker until it tries to, and after that those that write the second.
 */
function writesText(access: RegfileAccess, nop: bigint, rig: Rig): BenchText {
  const { writeEnable, writeNumber } = access.processor;
  const { width } = rig.isa.code;
  const write = `assay_marker_writes[assay_markers_seen[0] * ${WRITES_TRIED} + assay_fetch % ${WRITES_TRIED}]`;
  return {
    declarations: [
      declareList('marker_writes', MARKERS * WRITES_TRIED, width),
      `wire ${range(width)} ${MARKER_FILLER} = ${BLOCKS_WRITES} ? ${write} : ${width}'d${nop};`,
      'integer assay_emptying = 0;',
    ],
    logic: [
      `always @(${writeEdge(access, rig)}) if (${BLOCKS_WRITES} && ${net(writeEnable)} === 1'b1) begin`,
      `  if (${net(writeNumber)} === assay_marker_0) assay_markers_seen[0] <= 1;`,
      `  else if (${net(writeNumber)} === assay_marker_1) assay_markers_seen[1] <= assay_markers_seen[0];`,
      'end',
    ],
    read: [`if (assay_by_writes) ${readList('marker_writes')}`],
    sample: [
      'if (assay_by_writes && assay_past_epilogue) assay_emptying = assay_emptying + 1;',
      `if (assay_emptying == assay_settle + ${EMPTYING_CYCLES}) ${BLOCKS_WRITES} = 1;`,
    ],
  };
}

function markerInputs({ markers: [first = 0, second = 0], writes }: EpiloguePlan): BenchInputs {
  const numbers = { marker_0: first, marker_1: second, by_writes: Number(writes !== undefined) };
  if (!writes) return { numbers };
  const inTurn = writes.flatMap((words) =>
    Array.from({ length: WRITES_TRIED }, (_, at) => words[at % words.length] ?? 0n),
  );
  return { numbers, files: { [fileOf('marker_writes')]: hexFile(inTurn.entries()) } };
}

/**
 * For a design that fetched the stores and did not make them. If it makes them with no program before them, the
 * test's program has upset it, and the failure stands. Otherwise it cannot store. It may then have taken the
 * stores for something else and spoiled its state, so the test is run again with none in the epilogue.
 */
function tryWithoutStores(test: PlannedTest, { registers }: RegfileAccess): FollowUp {
  const { job, program, cycleLimit, settle } = test;
  const plan = test.epilogue as EpiloguePlan;
  const atOnce = { ...plan, entry: Number(program.entry), arrival: Arrival.Any, patch: undefined };
  return async (outcome, simulate) => {
    const alone = await simulate({ ...test, job: { ...job, waves: undefined }, epilogue: atOnce });
    const epilogue = alone.kind === 'finished' ? undefined : withWrites(plan, program, registers);
    const last = epilogue
      ? await simulate({ ...test, epilogue, cycleLimit: cycleLimit + settle + EMPTYING_CYCLES })
      : outcome;
    const note = alone.kind === 'finished' ? STORES_UPSET : STORES_FAILED;
    return { ...last, notes: [...(last.notes ?? []), note] };
  };
}

/** The design shows that it runs the epilogue by two stores, or else by writes to two registers. */
export function markerParts({ nop }: StoringEpilogue, rig: Rig): [EndPart, BenchPart] {
  const regfile = ofKind(rig.registers, 'regfile-port') as RegfileAccess;
  const sign: EndPart = {
    text: storesText(rig.data as DataPortAccess, rig),
    inputs: ({ epilogue }) => markerInputs(epilogue as EpiloguePlan),
    read(record, test, reading) {
      if (record.first('marker') && !stopIn(record)?.hasEnded)
        reading.followUp = tryWithoutStores(test, regfile);
    },
    shows: 'assay_markers_seen[1]',
    givesUp: `${IS_TOO_LATE} || ${HAS_STRAYED} || !assay_by_writes && assay_fetches_past > ${MOST_FETCHES_PAST}`,
    awaited: 'the instructions that assay adds there to take effect',
  };
  return [sign, { text: writesText(regfile, nop, rig) }];
}
