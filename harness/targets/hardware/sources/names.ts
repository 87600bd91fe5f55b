/**
 * A design can reach any scope or task above it by name. A bench starts the names of its own with this, and a
 * design that mentions such a name is reported whatever else it declares.
 */
export const BENCH_PREFIX = 'assay_';

const LONGEST_PATH = 500;
const WORD = String.raw`[A-Za-z_][\w$]*`;
const INDEX = String.raw`\[\d{1,9}\]`;
const RANGE = String.raw`\[\d{1,9}:\d{1,9}\]`;
const NAME = new RegExp(`^${WORD}$`);
const PATH = new RegExp(`^(${WORD}(${INDEX})?\\.)*${WORD}(${INDEX}){0,2}(${RANGE})?$`);

export function isPlainName(text: string): boolean {
  return NAME.test(text);
}

/** Whether the text is a hierarchical name and nothing more, so that it may stand in a bench. */
export function isPath(text: string): boolean {
  const isOurs = text.split('.').some((part) => part.startsWith(BENCH_PREFIX));
  return text.length <= LONGEST_PATH && PATH.test(text) && !isOurs;
}

/** Whether the text is one step of a path, such as `ram` or `bank[3]`. */
export function isPathStep(text: string): boolean {
  return isPath(text) && !text.includes('.');
}

export function escapedName(name: string): string {
  return isPlainName(name) ? name : `\\${name} `;
}
