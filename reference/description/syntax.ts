import type { DocumentNode } from '../documents/node.js';
import type { Element, Syntax } from '../model/isa.js';
import { type Location, quote, refuse } from '../text/problems.js';

/** A placeholder such as `{rd}` or `{n:offset}`, a word, or any other single character. */
const PIECE = /(\s*)(?:\{\s*(\w+)\s*(?::\s*(\w+)\s*)?\}|([\w.]+|\S))/g;
const LONGEST_SYNTAX = 200;

/** An operand as a syntax names it. Its type is its name, unless it is written `{name:type}`. */
export interface Placeholder {
  name: string;
  type: string;
  location: Location;
}

function operandIndex(placeholder: Placeholder, placeholders: Placeholder[]): number {
  const index = placeholders.findIndex(({ name }) => name === placeholder.name);
  if (index < 0) return placeholders.push(placeholder) - 1;
  if (placeholder.type !== placeholder.name && placeholder.type !== placeholders[index]?.type) {
    refuse(placeholder.location, `the operand ${quote(placeholder.name)} is given two types`);
  }
  return index;
}

/** Splits a syntax into its elements, adding the operands that it is the first to name to `placeholders`. */
export function readSyntax(node: DocumentNode, placeholders: Placeholder[], hasMnemonic: boolean): Syntax {
  const text = node.text.trim();
  if (node.kind !== 'scalar' || text === '' || text.length > LONGEST_SYNTAX) {
    refuse(
      node.location,
      `a syntax is text of 1 to ${LONGEST_SYNTAX} characters`,
      'If it starts with {, quote it.',
    );
  }
  const elements = [...text.matchAll(PIECE)].map((piece): Element => {
    const [, space = '', name, type, literal = ''] = piece;
    const isSpaced = space !== '';
    if (name === undefined) return { kind: 'literal', text: literal, isSpaced };
    const location = node.source().locate(1, piece.index + space.length + 1);
    const operand = operandIndex({ name, type: type ?? name, location }, placeholders);
    return { kind: 'operand', operand, isSpaced };
  });
  if (!hasMnemonic) return { text, mnemonic: [], elements };
  const endsMnemonic = (element: Element, index: number): boolean =>
    index > 0 && (element.isSpaced || (element.kind === 'literal' && !/^[\w.]/.test(element.text)));
  const end = elements.findIndex(endsMnemonic);
  const length = end < 0 ? elements.length : end;
  return { text, mnemonic: elements.slice(0, length), elements: elements.slice(length) };
}

/** The name of an instruction that states none: its mnemonic, up to any suffix. */
function defaultName(syntax: string): string {
  const mnemonic = syntax.trim().split(/\s/)[0] ?? '';
  return (/^[\w.]+/.exec(mnemonic)?.[0] ?? mnemonic).toLowerCase();
}

export function entryName(entry: DocumentNode): string {
  return entry.get('name')?.text.toLowerCase() ?? defaultName(entry.itemsOf('syntax')[0]?.text ?? '');
}
