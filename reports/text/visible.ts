/** Controls, lone surrogates, the two non-characters, and the marks that reorder text on a screen. */
const INVISIBLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

function escaped(character: string): string {
  const code = character.charCodeAt(0);
  const digits = code.toString(16).toUpperCase();
  return code > 0xff ? `\\u${digits}` : `\\x${digits.padStart(2, '0')}`;
}

/** Users' text with anything that a terminal would act on, or that XML forbids, spelt out. Lines and tabs stay. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character) =>
    '\n\t'.includes(character) ? character : escaped(character),
  );
}

/** The same, on one line. */
export function visibleLine(text: string): string {
  return visible(text).replaceAll('\n', '\\n').replaceAll('\t', ' ');
}

export function shellCommand(words: readonly string[]): string {
  const quoted = (word: string): string =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return words.map(quoted).join(' ');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** GitHub's runner obeys a line that starts with `::`, however it is indented, and `##[` anywhere. */
export function withoutCommands(text: string): string {
  return text.replace(/^([^\S\n]*)::/gm, '$1| ::').replaceAll('##[', '## [');
}
