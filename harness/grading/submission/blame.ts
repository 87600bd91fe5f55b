import type { BuildFailureReport } from '../../results/model.js';

const LONGEST_REASON = 400;
const UNCONFIRMED = /^discovery could not work out the wiring/;
const NO_PROCESSOR = /there is no Verilog module in it|it has no array that could hold a program/;
const SHOWED_NO_LIFE = /no choice of clock, reset and memory made it run/;
const MISFIT = /^The standard bench does not fit: /;

export function oneLine(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return line.length > LONGEST_REASON ? `${line.slice(0, LONGEST_REASON - 3)}...` : line;
}

/**
 * Whether a design may well work, and only our search for its wiring failed. One that neither has the ports that
 * its course asks for nor runs under any wiring is the student's fault.
 */
export function isOurShortfall({ message, details }: BuildFailureReport): boolean {
  if (!UNCONFIRMED.test(message) || NO_PROCESSOR.test(message)) return false;
  return !(SHOWED_NO_LIFE.test(message) && MISFIT.test(details));
}

/** One line for a teaching assistant: what failed, and the first thing that the tool said of it. */
export function reasonOf({ message, details }: BuildFailureReport): string {
  const lines = details.split('\n').filter((line) => line.trim() !== '');
  if (UNCONFIRMED.test(message)) {
    if (message.includes('there is no Verilog module')) return 'the submission holds no Verilog module';
    const misfit = lines.find((line) => MISFIT.test(line));
    return oneLine(misfit ? `${misfit.replace('The', 'the')}; and ${message}` : message);
  }
  const own = lines.filter((line) => !MISFIT.test(line));
  const telling = own.find((line) => /error/i.test(line)) ?? own[0];
  const headline = message.split(': ').at(-1) ?? message;
  return oneLine(telling === undefined || telling.includes(headline) ? message : `${message}: ${telling}`);
}
