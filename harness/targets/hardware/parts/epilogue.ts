import { lineAt } from '../../../../reference/model/program.js';
import { hex } from '../../../../reference/text/numbers.js';
import type { Found } from '../../../model/target.js';
import type { BenchPart, EndPart, Reading } from '../bench/part.js';
import type { BenchRecord } from '../bench/record.js';
import type { PlannedTest } from '../planning/plan.js';
import { parseBits } from '../rig/arrays.js';
import { net } from '../rig/instances.js';
import {
  type EpilogueSign,
  type HaltingEpilogue,
  ofKind,
  type PortAccess,
  portOn,
  type Rig,
} from '../rig/model.js';
import { fetchOverlayPart } from './fetch-overlay.js';
import { MARKER_FILLER, markerParts } from './markers.js';
import { IS_TOO_LATE, stopIn } from './stop.js';

/** A design that halts in the wrong place never enters the epilogue, and needs no other guard. */
function haltedSign({ halted }: HaltingEpilogue, rig: Rig): EndPart {
  return {
    text: {
      declarations: ['reg assay_has_halted = 0;'],
      sample: [`if (assay_cycle > 0 && assay_is_ending && ${net(halted)} === 1'b1) assay_has_halted = 1;`],
    },
    shows: 'assay_has_halted',
    givesUp: IS_TOO_LATE,
    awaited: `the output ${portOn(rig, halted)} to go high`,
  };
}

function describeAddress(address: Found, { program }: PlannedTest): string {
  if (typeof address === 'string') return `0x${address}, which is not a known value`;
  const location = lineAt(program, address)?.location;
  if (!location) return hex(address);
  return `${hex(address)} (${location.file}:${location.line}: ${location.excerpt.trim()})`;
}

/** Says where the design was when a run that did not end was stopped. */
function explain({ awaited }: EndPart, record: BenchRecord, test: PlannedTest, reading: Reading): void {
  const [stop, fetch] = [stopIn(record), record.first('fetch')];
  if (!stop || stop.hasEnded || !fetch) return;
  const isAtEnd = fetch.index === 1;
  const hasStrayed = !isAtEnd && stop.cycle < test.cycleLimit - test.settle;
  const message = hasStrayed
    ? `left the program at the wrong place, by cycle ${stop.cycle}`
    : `did not reach the end of the program within ${stop.cycle} cycles`;
  const places = [
    `The last fetch was from ${describeAddress(parseBits(fetch.bits), test)}.`,
    `The program should end at ${describeAddress(BigInt(test.epilogue?.exit ?? 0), test)}.`,
  ];
  const silence = `The end of the program was fetched, and then the bench waited for ${awaited}.`;
  reading.failure = { kind: 'limit', message };
  reading.notes.unshift(...(isAtEnd ? [silence] : places));
}

/** The overlay, the sign that the design has run it, and the explanation of a run in which it has not. */
export function epilogueParts({ epilogue }: EpilogueSign, rig: Rig): (BenchPart | EndPart)[] {
  const [sign, ...others] =
    epilogue.kind === 'halts' ? [haltedSign(epilogue, rig)] : markerParts(epilogue, rig);
  const filler = epilogue.kind === 'halts' ? `${rig.isa.code.width}'d${epilogue.halt}` : MARKER_FILLER;
  return [
    fetchOverlayPart(ofKind(rig.code, 'port') as PortAccess, filler, rig),
    sign,
    ...others,
    { read: (record, test, reading) => explain(sign, record, test, reading) },
  ];
}
