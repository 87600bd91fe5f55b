import { recordLine } from '../../simulators/index.js';
import type { Fitted } from '../design/fit.js';
import type { Store } from '../design/store.js';
import type { EndSigns, Path } from '../file/model.js';
import { field } from './job.js';
import { inside, type Part, unsigned } from './parts.js';
import { elementOf } from './state.js';

/** One sign of the end. It must show for the whole time of settling, and be `firm` at the last. */
interface Sign extends Part {
  shows: string;
  firm?: string;
}

/** The last word may also have run earlier, so arrivals are counted. A register that is stuck on it never arrives. */
function instructionSign(path: Path): Sign {
  const word = unsigned(path);
  return {
    declarations: ['integer assay_arrivals = 0;', 'reg assay_elsewhere;'],
    setUp: [`assay_elsewhere = ${field('startsElsewhere')};`],
    sample: [
      `if (${word} === ${field('endWord')}) begin`,
      '  assay_arrivals = assay_arrivals + assay_elsewhere;',
      '  assay_elsewhere = 0;',
      `end else if (^${word} !== 1'bx) assay_elsewhere = 1;`,
    ],
    shows: `assay_arrivals >= ${field('arrivals')}`,
  };
}

/** A pipeline fetches past a jump, and passes the last address on paths that it then drops. */
function pcSign({ path }: NonNullable<EndSigns['pc']>): Sign {
  return {
    declarations: [
      'reg [63:0] assay_past, assay_last_past;',
      'reg assay_near = 0;',
      'integer assay_still = 0;',
    ],
    sample: [
      `assay_past = (${unsigned(path)} - ${field('endPc')}) & ${field('pcMask')};`,
      `assay_near = assay_past === 0 || (assay_near && (assay_past <= ${field('pcSpan')}) === 1'b1);`,
      'assay_still = assay_past === assay_last_past ? assay_still + 1 : 0;',
      'assay_last_past = assay_past;',
    ],
    shows: 'assay_near',
    firm: `(assay_past === 0 || assay_still >= ${field('settle')})`,
  };
}

/** A signal that is stuck at its halted level shows nothing. */
function signalSign({ path, isActiveLow }: NonNullable<EndSigns['signal']>): Sign {
  return {
    declarations: ['reg assay_has_run = 0;'],
    sample: [`if (${inside(path)} === 1'b${Number(isActiveLow)}) assay_has_run = 1;`],
    shows: `(assay_has_run && ${inside(path)} === 1'b${Number(!isActiveLow)})`,
  };
}

function markerSign(store: Store): Sign {
  const element = elementOf(store, field('markerElement'));
  return { shows: `(${element} & ${field('markerMask')}) === ${field('markerValue')}` };
}

function signsOf({ end, dataStore }: Fitted): Sign[] {
  return [
    end.instruction && instructionSign(end.instruction),
    end.pc && pcSign(end.pc),
    end.signal && signalSign(end.signal),
    end.marker && dataStore && markerSign(dataStore),
  ].flatMap((sign) => sign ?? []);
}

/** Decides when the run is over, and records why: `ended`, `limit` or `quit`. */
export function endParts(fitted: Fitted): Part[] {
  const signs = signsOf(fitted);
  const stop = (why: string): string =>
    `begin assay_done = 1; ${recordLine(`${why} %0d %0d %0.3f`, 'assay_cycle', 'assay_shown', '$realtime')} end`;
  const settled = [`assay_shown > ${field('settle')}`, ...signs.flatMap(({ firm }) => firm ?? [])].join(
    ' && ',
  );
  const decide = {
    declarations: ['integer assay_shown = 0;'],
    sample: [
      `assay_shown = ${signs.map(({ shows }) => shows).join(' && ')} ? assay_shown + 1 : 0;`,
      `if ((${settled}) || (assay_quit && assay_shown > 0)) ${stop('ended')}`,
      ...(fitted.end.ignoresFinish ? [] : [`else if (assay_quit) ${stop('quit')}`]),
      `else if (assay_cycle >= ${field('cycleLimit')}) ${stop('limit')}`,
    ],
  };
  return [...signs, decide];
}
