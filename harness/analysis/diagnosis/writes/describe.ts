import { sourceAt } from '../../../model/compare.js';
import type { Diagnosis } from '../../../model/results.js';
import type { Write } from '../../../model/target.js';
import type { TracedFailure } from '../failure.js';
import type { TracedStep } from '../trace.js';
import { inputWords, lineWords, placeWords, valueWords } from '../words.js';
import type { DueWrite } from './changes.js';
import type { WrongWrite } from './first-wrong.js';

const MOST_JUMPS_NAMED = 3;

function stepWords({ trace, result }: TracedFailure, step: TracedStep): string {
  return lineWords(trace, step, result.file) + inputWords(trace, step);
}

function writeWords({ trace }: TracedFailure, { place, value }: DueWrite | Write): string {
  return `${valueWords(trace.program.isa, place, value)} to ${placeWords(place)}`;
}

function jumpWords(failure: TracedFailure, jump: TracedStep): string {
  return `${stepWords(failure, jump)} should ${jump.jumpedTo === undefined ? 'not ' : ''}jump`;
}

/** A write can go wrong because its instruction never ran, so the jump that leads to it is named too. */
function wayThere(failure: TracedFailure, { window, due }: WrongWrite): string {
  const jumps = window.filter((step) => step.role?.jumps && step !== due?.step);
  if (jumps.length > MOST_JUMPS_NAMED)
    return ` It comes after ${jumps.length} jumps and branches with no write between.`;
  return jumps.length === 0
    ? ''
    : ` On the way there, ${jumps.map((jump) => jumpWords(failure, jump)).join('; then ')}.`;
}

function extraText(failure: TracedFailure, wrong: Extract<WrongWrite, { kind: 'extra' }>): string {
  const { found, detour, discarding } = wrong;
  const fact = `First wrong write, in cycle ${found.cycle}: ${writeWords(failure, found)}, which should not happen.`;
  if (discarding)
    return `${fact} It looks like ${stepWords(failure, discarding)} which must leave ${placeWords(found.place)} as it was.`;
  if (!detour) return fact;
  const writer = lineWords(failure.trace, detour.writer, failure.result.file);
  return `${fact} It looks like ${writer}, but ${jumpWords(failure, detour.jump)}.`;
}

function textOf(failure: TracedFailure, wrong: WrongWrite): string {
  if (wrong.kind === 'extra') return extraText(failure, wrong);
  const { due, found } = wrong;
  const { isa } = failure.trace.program;
  const duty = `${stepWords(failure, due.step)} should write ${writeWords(failure, due)}`;
  if (wrong.kind === 'missing') {
    const other = found
      ? ` The first wrong write is ${writeWords(failure, found)}, in cycle ${found.cycle}.`
      : '';
    const held = valueWords(isa, due.place, due.before);
    return `First missing write: ${duty}, but it stayed ${held}.${wayThere(failure, wrong)}${other}`;
  }
  const instead =
    wrong.kind === 'place'
      ? `that value went to ${placeWords(wrong.found.place)}`
      : `it got ${valueWords(isa, due.place, wrong.found.value)}`;
  return `First wrong write, in cycle ${wrong.found.cycle}: ${duty}, but ${instead}.${wayThere(failure, wrong)}`;
}

export function describeWrongWrite(failure: TracedFailure): Diagnosis | undefined {
  const { wrong, trace } = failure;
  if (!wrong) return undefined;
  const step = wrong.kind === 'extra' ? (wrong.detour?.writer ?? wrong.discarding) : wrong.due.step;
  return {
    kind: 'first-wrong-write',
    text: textOf(failure, wrong),
    source: step && sourceAt(trace.program, step.address),
    cycle: wrong.kind === 'missing' ? undefined : wrong.found.cycle,
  };
}
