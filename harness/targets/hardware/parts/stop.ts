import type { BenchPart, BenchText, EndPart } from '../bench/part.js';
import { type BenchRecord, type RecordEntry, recordEntry } from '../bench/record.js';
import type { Rig } from '../rig/model.js';

/** Why the clocks were stopped. It is the `index` of the entry `stop`. */
enum BenchStop {
  Ended = 0,
  Quit = 1,
  Limit = 2,
}

/** Holds once an end that began to show could no longer settle within the limit. */
export const IS_TOO_LATE = 'assay_cycle + assay_settle >= assay_cycle_limit';

/** The entry that the bench made as it stopped the clocks. */
export function stopIn(record: BenchRecord): (RecordEntry & { hasEnded: boolean }) | undefined {
  const stop = record.first('stop');
  return stop && { ...stop, hasEnded: stop.index === BenchStop.Ended };
}

/** The cycle in which the end began to show. */
export function reachedAt(record: BenchRecord): number {
  const { cycle = 0, bits = '0' } = record.first('stop') ?? {};
  return cycle - Number.parseInt(bits, 2) + 1;
}

function stopText(signs: readonly EndPart[], { onFinish }: Rig): BenchText {
  const stop = (reason: BenchStop): string =>
    `begin assay_done = 1; ${recordEntry('stop', reason, 'assay_shown')} end`;
  const isSettled = ['assay_shown > assay_settle', ...signs.flatMap(({ firm }) => firm ?? [])].join(' && ');
  const isHopeless = ['0', ...signs.flatMap(({ givesUp }) => givesUp ?? [])].join(' || ');
  return {
    numbers: ['cycle_limit', 'settle'],
    declarations: ['integer assay_shown = 0;'],
    logic: onFinish === 'break' ? [] : ['always @(posedge assay_quit) assay_sample;'],
    sample: [
      `assay_shown = ${signs.map(({ shows }) => shows).join(' && ')} ? assay_shown + 1 : 0;`,
      `if ((${isSettled}) || (assay_quit && assay_shown > 0)) ${stop(BenchStop.Ended)}`,
      onFinish === 'read' ? `else if (assay_quit) ${stop(BenchStop.Quit)}` : '',
      `else if (assay_cycle >= assay_cycle_limit || assay_shown == 0 && (${isHopeless})) ${stop(BenchStop.Limit)}`,
      'assay_quit = 0;',
    ],
  };
}

/** Decides when the run is over. Where it did not end and no sign has said why, this says what was awaited. */
export function stopPart(signs: readonly EndPart[], rig: Rig): BenchPart {
  const waited = `The bench waited for ${signs.map(({ awaited }) => awaited).join(', and for ')}.`;
  // The other signs show while instructions are still on their way through a pipeline.
  const showsAtHalt = !rig.end.some(({ kind }) => kind === 'pc' || kind === 'epilogue');
  return {
    text: stopText(signs, rig),
    inputs: ({ cycleLimit, settle }) => ({ numbers: { cycle_limit: cycleLimit, settle } }),
    read(record, { job, cycleLimit }, reading) {
      const stop = stopIn(record);
      if (!stop || reading.failure) return;
      if (stop.hasEnded) {
        const [reached, changed] = [reachedAt(record), reading.lastChange];
        if (job.reference.ending !== 'halt' || !showsAtHalt || changed <= reached + 1) return;
        reading.notes.push(
          `The state changed in cycle ${changed}, after the halt was reached in cycle ${reached}.`,
        );
        return;
      }
      const quit = `the design called $finish or $stop in cycle ${stop.cycle}, before the program had ended`;
      reading.failure =
        stop.index === BenchStop.Quit
          ? { kind: 'broke', message: quit }
          : { kind: 'limit', message: `did not end within ${cycleLimit} cycles` };
      reading.notes.unshift(waited);
    },
  };
}
