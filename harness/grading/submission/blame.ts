import type { BuildFailureReport } from '../../results/model.js';

const LONGEST_REASON = 400;
const UNCONFIRMED = /^discovery could not work out the wiring/;
const NO_VERILOG = 'there is no Verilog module';
const NO_MEMORY = 'it has no array that could hold a program';
const NO_LIFE = 'no choice of clock, reset and memory made it run';
const LACKS_PART = /there is no module|lacks the ports/;
const MISFIT = /^The standard bench does not fit: /;

export function oneLine(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return line.length > LONGEST_REASON ? `${line.slice(0, LONGEST_REASON - 3)}...` : line;
}

/**
 * Whether a design may well work, and only our search for its wiring failed. One that lacks a module or a port that
 * its course asks for, and runs under no wiring either, is the student's fault.
 */
export function isOurShortfall({ message, details }: BuildFailureReport): boolean {
  if (!UNCONFIRMED.test(message) || message.includes(NO_VERILOG)) return false;
  const misfits = details.split('\n').filter((line) => MISFIT.test(line));
  const isIncomplete = misfits.length > 0 && misfits.every((line) => LACKS_PART.test(line));
  if (misfits.length === 0) return !message.includes(NO_MEMORY);
  return !(isIncomplete && (message.includes(NO_MEMORY) || message.includes(NO_LIFE)));
}

/** One line for a teaching assistant: what failed, and the first thing that the tool said of it. */
export function reasonOf({ message, details }: BuildFailureReport): string {
  const lines = details.split('\n').filter((line) => line.trim() !== '');
  if (UNCONFIRMED.test(message)) {
    if (message.includes(NO_VERILOG)) return 'the submission holds no Verilog module';
    const misfit = lines.find((line) => MISFIT.test(line));
    return oneLine(misfit ? `${misfit.replace('The', 'the')}; and ${message}` : message);
  }
  const own = lines.filter((line) => !MISFIT.test(line));
  const first = own.find((line) => /error/i.test(line)) ?? own[0];
  // A hint about the same line says more than "syntax error".
  const [place] = /^.+?:\d+: /.exec(first ?? '') ?? [];
  const hint = place && own.find((line) => line !== first && line.startsWith(place))?.slice(place.length);
  const telling = hint ? `${first}. ${hint}` : first;
  const headline = message.split(': ').at(-1) ?? message;
  return oneLine(telling === undefined || telling.includes(headline) ? message : `${message}: ${telling}`);
}
