export const MOST_NAMED = 8;
const LONGEST_QUOTE = 90;
const IRREGULAR_PLURALS: Record<string, string> = {
  does: 'do',
  has: 'have',
  is: 'are',
  goes: 'go',
  misses: 'miss',
};

export function code(text: string): string {
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 3)}...` : text}\``;
}

export function listed(names: readonly string[], conjunction = 'and'): string {
  const quoted = names.map(code);
  return quoted.length < 2
    ? quoted.join('')
    : `${quoted.slice(0, -1).join(', ')} ${conjunction} ${quoted.at(-1)}`;
}

/** Joins instructions to a predicate, which is written for one: "`a` and `b` compare without sign". */
export function sentenceAbout(names: readonly string[], predicate: string): string {
  if (names.length === 1) return `${listed(names)} ${predicate}`;
  const plural = predicate.replace(
    /^((?:never|always|also) )?([\w-]+)/,
    (_, adverb = '', verb: string) => adverb + (IRREGULAR_PLURALS[verb] ?? verb.replace(/s$/, '')),
  );
  return `${names.length === 0 || names.length > MOST_NAMED ? 'instructions' : listed(names)} ${plural}`;
}
