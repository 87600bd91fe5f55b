import { locate } from '../../../assembler/tokens.js';
import { quote } from '../../../text/problems.js';
import type { Source } from '../../../text/source.js';
import { fail, type UrclChecks, unrecognised } from './faults.js';
import { HEADERS } from './headers.js';
import { Macros } from './macros.js';
import { tokenLines, type UrclToken } from './tokens.js';

/** A header, an instruction or a DW, as it was written. */
export interface UrclStatement {
  head: UrclToken;
  operands: UrclToken[];
  /** The labels that name it. */
  labels: string[];
}

export interface Statements {
  headers: UrclStatement[];
  body: UrclStatement[];
  /** The labels that no statement follows. */
  endLabels: string[];
  macros: Macros;
}

/** `BITS>=8` and `BITS ==8` are as good as `BITS >= 8`. */
function splitComparisons(token: UrclToken): UrclToken[] {
  let column = token.column;
  const parts = token.text.split(/([=<>]=)/, 4).filter((part) => part !== '');
  return parts.map((text) => {
    column += text.length;
    return { ...token, text, column: column - text.length };
  });
}

function defineLabel(token: UrclToken, defined: Map<string, UrclToken>): void {
  const { text } = token;
  const first = defined.get(text);
  if (first) {
    const advice = `It is first defined on line ${locate(first).line}.`;
    fail('duplicate-label-definition', token, `the label ${quote(text)} is defined twice`, advice);
  }
  defined.set(text, token);
  if (!/^\.\w+$/.test(text)) {
    const advice = 'After the dot, use letters, digits and _.';
    fail('invalid-label-name', token, `${quote(text)} cannot be a label`, advice);
  }
}

/** Sorts the lines of a program into macros, headers, labels and the rest. Several sources are joined in order. */
export function readStatements(sources: readonly Source[], checks: UrclChecks): Statements {
  const read: Statements = { headers: [], body: [], endLabels: [], macros: new Macros(checks) };
  const defined = new Map<string, UrclToken>();

  const readLine = (written: UrclToken[]): void => {
    const comma = written[0]?.text.startsWith('@') ? undefined : written.find(({ text }) => text === ',');
    if (comma) checks.attempt(() => checks.laterSyntax(comma, 'commas'));
    const tokens = written.filter(({ text }) => text !== ',');
    let start = 0;
    for (const token of tokens) {
      if (start === 1) checks.attempt(() => checks.laterSyntax(token, 'text after a label'));
      if (!token.text.startsWith('.')) break;
      checks.attempt(() => defineLabel(token, defined));
      read.endLabels.push(token.text);
      start++;
    }
    const rest = tokens.slice(start);
    const isBits = /^BITS($|[=<>]=)/i.test(rest[0]?.text ?? '');
    const [head, ...operands] = isBits ? rest.flatMap(splitComparisons) : rest;
    if (!head) return;
    if (head.text === '/*') unrecognised(head, 'this comment is not closed');
    if (head.text.startsWith('@')) read.macros.read(head, operands);
    else if (HEADERS.includes(head.text.toUpperCase())) read.headers.push({ head, operands, labels: [] });
    else read.body.push({ head, operands, labels: read.endLabels.splice(0) });
  };

  for (const source of sources) {
    for (const tokens of tokenLines(source)) checks.attempt(() => readLine(tokens));
  }
  return read;
}
