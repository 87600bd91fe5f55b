import { type Location, refuse } from '../../../../reference/text/problems.js';
import { suggest } from '../../../../reference/text/suggest.js';

/** `${name}` belongs to a shell. */
const PLACEHOLDER = /(?<!\$)\{([a-z]+(?::x)?)\}/g;

export function placeholdersIn(text: string): string[] {
  return [...text.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
}

/** A word with blanks may be a script with braces of its own, so only a plain word is held to the list. */
export function checkPlaceholders(text: string, location: Location, known: readonly string[]): void {
  if (!/\s/.test(text)) checkTemplate(text, location, known);
}

export function checkTemplate(text: string, location: Location, known: readonly string[]): void {
  const unknown = placeholdersIn(text).find((name) => !known.includes(name));
  if (unknown !== undefined)
    refuse(location, `there is no placeholder {${unknown}} here`, suggest(unknown, known));
}

/** What is filled in is not searched again, and an unknown name stays as it is. */
export function fill(text: string, values: Readonly<Record<string, string>>): string {
  return text.replace(PLACEHOLDER, (whole, name: string) =>
    Object.hasOwn(values, name) ? (values[name] ?? whole) : whole,
  );
}
