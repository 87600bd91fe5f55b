import type { BuildFailureReport } from '../../model/results.js';

const LONGEST_REASON = 400;

export function oneLine(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return line.length > LONGEST_REASON ? `${line.slice(0, LONGEST_REASON - 3)}...` : line;
}

/**
 * The first syntax error, if it is in a file outside the submission, which only staff's target file can name.
 * Other errors in such a file may well be the submission's, such as a port that its module lacks.
 */
export function syntaxErrorInCourseFile({ details }: BuildFailureReport): string | undefined {
  const first = details.split('\n').find((line) => /^.+?:\d+: .*syntax error/i.test(line));
  return first?.startsWith('../') ? oneLine(first.replace(/^(\.\.\/)+/, '')) : undefined;
}

/** One line for a teaching assistant: what failed, and the first thing that the tool said of it. */
export function reasonOf({ message, details }: BuildFailureReport): string {
  const lines = details.split('\n').filter((line) => line.trim() !== '');
  const first = lines.find((line) => /error/i.test(line)) ?? lines[0];
  // A hint about the same line says more than "syntax error".
  const [place] = /^.+?:\d+: /.exec(first ?? '') ?? [];
  const hint = place && lines.find((line) => line !== first && line.startsWith(place))?.slice(place.length);
  const telling = hint ? `${first?.replace(/\.$/, '')}. ${hint}` : first;
  const headline = message.split(': ').at(-1) ?? message;
  return oneLine(telling === undefined || telling.includes(headline) ? message : `${message}: ${telling}`);
}
