import { distance } from 'fastest-levenshtein';

const MOST_LISTED = 24;
const LONGEST_COMPARED = 100;

/** Typing two letters in the wrong order is one mistake, though it is two edits. */
function typoCount(typed: string, choice: string): number {
  const edits = distance(typed, choice);
  const sameLetters = edits === 2 && [...typed].sort().join('') === [...choice].sort().join('');
  return sameLetters ? 0.9 : edits;
}

/** The nearest choice as a question, or else the choices themselves if they are few. */
export function suggest(typed: string, choices: Iterable<string>): string | undefined {
  const all = [...new Set(choices)];
  const word = typed.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: string | undefined;
  let fewest = Math.max(1, Math.floor(word.length / 3)) + 0.5;
  for (const choice of all) {
    const count = typoCount(word, choice.slice(0, LONGEST_COMPARED).toLowerCase());
    if (count < fewest) [nearest, fewest] = [choice, count];
  }
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  return all.length > 0 && all.length <= MOST_LISTED ? `The choices are: ${all.join(', ')}.` : undefined;
}
