import { distance } from 'fastest-levenshtein';
import { type Location, quote, refuse } from './problems.js';

const MOST_LISTED = 24;
const LONGEST_COMPARED = 100;

interface WrittenName {
  text: string;
  location?: Location | undefined;
}

/** Typing two letters in the wrong order is one mistake, though it is two edits. */
function typoCount(typed: string, choice: string): number {
  const edits = distance(typed, choice);
  const sameLetters = edits === 2 && [...typed].sort().join('') === [...choice].sort().join('');
  return sameLetters ? 0.9 : edits;
}

/** The nearest choice as a question, if any is near enough to be what was meant. */
export function didYouMean(typed: string, choices: Iterable<string>): string | undefined {
  const word = typed.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: string | undefined;
  let fewest = Math.max(1, Math.floor(word.length / 3)) + 0.5;
  for (const choice of choices) {
    const count = typoCount(word, choice.slice(0, LONGEST_COMPARED).toLowerCase());
    if (count < fewest) [nearest, fewest] = [choice, count];
  }
  return nearest === undefined ? undefined : `Did you mean "${nearest}"?`;
}

/** The nearest choice as a question, or else the choices themselves if they are few. */
export function suggest(typed: string, choices: Iterable<string>): string | undefined {
  const all = [...new Set(choices)];
  const areFew = all.length > 0 && all.length <= MOST_LISTED;
  return didYouMean(typed, all) ?? (areFew ? `The choices are: ${all.join(', ')}.` : undefined);
}

/** `what` is the kind of thing that the name should stand for, such as "format". */
export function refuseUnknown(what: string, name: WrittenName, choices: Iterable<string>): never {
  return refuse(name.location, `unknown ${what} ${quote(name.text)}`, suggest(name.text, choices));
}

/** The choice that has the name. Any other name is refused. */
export function findNamed<T extends { name: string }>(
  what: string,
  name: WrittenName,
  choices: readonly T[],
): T {
  const names = choices.map((choice) => choice.name);
  return choices[names.indexOf(name.text)] ?? refuseUnknown(what, name, names);
}
