import type { BenchPart } from '../bench/part.js';
import { recordEntry } from '../bench/record.js';
import { bitsFor, declareList, fileOf, hexFile, range, readList } from '../bench/verilog.js';
import { Arrival, EPILOGUE_LENGTH, type EpiloguePlan, FETCH_LEAD } from '../planning/epilogue.js';
import type { PlannedTest } from '../planning/plan.js';
import type { PortAccess, Rig } from '../rig/model.js';
import { edgeOf } from './drive.js';

/** Holds while a marker of the epilogue, or any word after it, is fetched. */
export const FETCHES_MARKER = `(assay_in_epilogue && assay_offset >= ${FETCH_LEAD} || assay_past_epilogue)`;
/** Holds once the design has run on well beyond the program, at a place where the reference did not leave it. */
export const HAS_STRAYED = `assay_strayed > ${2 * FETCH_LEAD}`;

/** Follows the fetch address, to know when the program has been left by the reference's own exit. */
function watcherDeclarations(address: string): string {
  return `wire ${address} assay_offset = assay_fetch - assay_entry${address};
reg ${address} assay_last_fetch = 0;
wire ${address} assay_advance = assay_fetch - assay_last_fetch;
reg assay_entered = 0, assay_past_epilogue = 0;
integer assay_returns = 0, assay_still = 0, assay_strayed = 0, assay_fetches_past = 0;

wire assay_at_entry = assay_offset === 0;
wire assay_near_entry = (assay_offset < ${EPILOGUE_LENGTH}) === 1'b1;
wire assay_arrives = assay_at_entry && (
    assay_arrival == ${Arrival.Any}
    || assay_arrival == ${Arrival.ByJump} && assay_advance > 1
    || assay_arrival == ${Arrival.ByStep} && assay_advance == 1
    || assay_arrival == ${Arrival.Spinning} && (assay_returns > assay_spins || assay_still > assay_longest_stall)
) === 1'b1;
wire assay_in_epilogue = assay_arrives || assay_entered && assay_near_entry;
wire assay_is_ending = assay_in_epilogue || assay_past_epilogue;`;
}

/** `assay_strayed` counts the words that are fetched in a row beyond the program, outside the epilogue. */
function watcherProcess(edge: string): string {
  return `always @(${edge}) if (assay_cycle > 0) begin
  assay_last_fetch <= assay_fetch;
  assay_entered <= assay_in_epilogue;
  if (assay_in_epilogue && assay_length > 0 && assay_offset == ${EPILOGUE_LENGTH - 1}) assay_past_epilogue <= 1;
  if (assay_past_epilogue && assay_advance !== 0) assay_fetches_past <= assay_fetches_past + 1;

  if (!assay_near_entry) assay_returns <= 0;
  else if (assay_at_entry && assay_advance !== 0) assay_returns <= assay_returns + 1;
  assay_still <= assay_at_entry ? assay_still + 1 : 0;

  if (assay_is_ending || (assay_fetch >= assay_program_end) !== 1'b1) assay_strayed <= 0;
  else if (assay_advance === 1) assay_strayed <= assay_strayed + 1;
  else if (assay_advance !== 0) assay_strayed <= 0;
end`;
}

function numbersOf(
  { program, trace, longestStall }: PlannedTest,
  plan: EpiloguePlan,
): Record<string, bigint | number> {
  const executed = trace.addresses.slice(0, trace.run.steps);
  return {
    program_end: executed.reduce((end, address) => (address < end ? end : address + 1n), program.end),
    exit: plan.exit,
    is_patched: Number(plan.patch !== undefined),
    entry: plan.entry,
    arrival: plan.arrival,
    length: plan.words.length,
    // The reference may pass this way, and go on, before it comes to stay.
    spins: plan.exitVisits + 2,
    longest_stall: longestStall,
  };
}

/** Lays the epilogue over the instruction port. `filler` is a Verilog expression for every word after it. */
export function fetchOverlayPart(port: PortAccess, filler: string, rig: Rig): BenchPart {
  const { size, width } = rig.isa.code;
  const choice = `assign assay_fed_word =
    assay_in_epilogue && assay_offset < assay_length ? assay_epilogue[assay_offset]
    : assay_is_ending && assay_length > 0 ? ${filler}
    : assay_is_patched[0] && assay_fetch === assay_exit ? assay_epilogue[${EPILOGUE_LENGTH}]
    : assay_program_word;`;
  return {
    text: {
      numbers: ['program_end', 'exit', 'is_patched', 'entry', 'arrival', 'length', 'spins', 'longest_stall'],
      declarations: [
        watcherDeclarations(range(bitsFor(size))),
        // The word after the epilogue is the patch.
        declareList('epilogue', EPILOGUE_LENGTH + 1, width),
        `wire ${range(width)} assay_fed_word;`,
      ],
      logic: [watcherProcess(edgeOf(rig, port.edge)), choice],
      read: [readList('epilogue')],
      report: [recordEntry('fetch', 'assay_is_ending', 'assay_fetch')],
    },
    inputs(test) {
      const plan = test.epilogue as EpiloguePlan;
      const words = Array.from({ length: EPILOGUE_LENGTH }, (_, offset) => plan.words[offset] ?? 0n);
      const files = { [fileOf('epilogue')]: hexFile([...words, plan.patch ?? 0n].entries()) };
      return { numbers: numbersOf(test, plan), files };
    },
  };
}
