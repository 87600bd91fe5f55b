import type { ModuleDefinition, SourceUnit } from '../model.js';
import { makeLocator } from '../places.js';
import { ESCAPED_NAME, STRING } from '../scan/clean.js';
import { KEPT_DIRECTIVES } from '../scan/preprocess.js';

const KEPT = `(?:${KEPT_DIRECTIVES.join('|')})(?![\\w$])`;
const DIRECTIVE_LINE = new RegExp(`^\\s*\`${KEPT}`);
const OTHER_BACKTICK = new RegExp(`\`(?!${KEPT})`, 'g');
const DELICATE = new RegExp(`${STRING}|${ESCAPED_NAME}|/(?=[/*])`, 'g');

function blank(text: string): string {
  return text.replace(/[^\n]+/g, '');
}

/**
 * Leaves the compiler's own preprocessor nothing to do. Macros can paste together a directive, a comment or a
 * triple quote, and any of them would make the compiler read other words than the inspection does.
 */
function defuse(text: string): string {
  const spaced = text.replace(DELICATE, (found: string, offset: number): string =>
    found === '/' || (found === '""' && text[offset + 2] === '"') ? `${found} ` : found,
  );
  return spaced.replace(OTHER_BACKTICK, '\\140');
}

/** Blanks the definitions that are not wanted, and the declarations that another file has already included. */
export class Trimmer {
  readonly #wanted: ReadonlySet<ModuleDefinition>;
  readonly #owners = new Map<string, SourceUnit>();

  constructor(wanted: Iterable<ModuleDefinition>) {
    this.#wanted = new Set(wanted);
  }

  trim(unit: SourceUnit): string {
    const locate = makeLocator(unit.text, unit.origins);
    const between = (from: number, to: number): string =>
      unit.text.slice(from, to).replace(/[^\n]+/g, (line: string, offset: number): string => {
        if (DIRECTIVE_LINE.test(line)) return line;
        const place = locate(from + offset);
        const key = `${place.line}:${place.file}`;
        if (!this.#owners.has(key)) this.#owners.set(key, unit);
        return this.#owners.get(key) === unit ? line : '';
      });
    let [text, at] = ['', 0];
    for (const definition of unit.definitions) {
      const own = unit.text.slice(definition.start, definition.end);
      text += `${between(at, definition.start)}${this.#wanted.has(definition) ? own : ` ${blank(own)}`}`;
      at = definition.end;
    }
    return `${defuse(text + between(at, unit.text.length))}\n`;
  }

  keeps(unit: SourceUnit, offset: number): boolean {
    const holder = unit.definitions.find(({ start, end }) => start <= offset && offset < end);
    return !holder || this.#wanted.has(holder);
  }
}
