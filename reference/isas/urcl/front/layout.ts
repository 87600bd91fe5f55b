import { locate } from '../../../assembler/tokens.js';
import { refuse } from '../../../text/problems.js';
import { fail, needOperands, type UrclChecks, unrecognised } from './faults.js';
import type { Headers } from './headers.js';
import { readCharacters } from './literals.js';
import type { Macros } from './macros.js';
import type { Statements, UrclStatement } from './statements.js';
import type { UrclToken } from './tokens.js';

const MOST_CELLS = 1n << 20n;

export interface UrclLabel {
  address: bigint;
  isCode: boolean;
}

export interface PlacedStatement extends UrclStatement {
  /** In the data for a DW, and in the code for an instruction. Under RUN RAM those are the same. */
  address: bigint;
  /** What a relative is counted from. */
  codeAddress: bigint;
  /** Present for a DW, with each string spelt out as numbers. */
  words: UrclToken[] | undefined;
}

export interface UrclLayout {
  labels: Map<string, UrclLabel>;
  endLabels: readonly string[];
  codeEnd: bigint;
  /** The cells below the heap. */
  staticSize: bigint;
}

function withoutBrackets(operands: UrclToken[], checks: UrclChecks): UrclToken[] {
  const [first] = operands;
  if (first?.text !== '[') return operands;
  checks.laterSyntax(first, 'arrays');
  if (operands.at(-1)?.text !== ']') unrecognised(first, 'this bracket is not closed at the end of its line');
  return operands.slice(1, -1);
}

function spellOut(token: UrclToken, checks: UrclChecks): UrclToken[] {
  if (!token.text.startsWith('"')) return [token];
  checks.laterSyntax(token, 'strings');
  return readCharacters(token, checks).map((code) => ({ ...token, text: String(code) }));
}

function checkSize(cells: bigint, at: UrclToken): void {
  if (cells > MOST_CELLS)
    refuse(locate(at), `a program may have at most ${MOST_CELLS} instructions and words`);
}

function readWords(
  statement: UrclStatement,
  macros: Macros,
  headers: Headers,
  checks: UrclChecks,
): UrclToken[] {
  const { head, operands } = statement;
  if (checks.keyword(head) === 'RW') checks.laterSyntax(head, 'read-only data');
  if (!headers.runsInRam) checks.laterSyntax(head, 'data without RUN RAM');
  const items = withoutBrackets(operands, checks);
  if (checks.isStrict) needOperands(head, items, 1);
  // Public programs put a bare DW after a label to mark the end of their data.
  if (operands.length === 0) checks.warnings.add(locate(head), `this ${head.text} has no words`);
  let count = 0n;
  return items.flatMap((item) => {
    const words = spellOut(macros.expand(item), checks);
    count += BigInt(words.length);
    checkSize(count, item);
    return words;
  });
}

/** Gives every statement and label its address. */
export function layOut(
  statements: Statements,
  headers: Headers,
  checks: UrclChecks,
): [PlacedStatement[], UrclLayout] {
  const placed: PlacedStatement[] = [];
  const labels = new Map<string, UrclLabel>();
  let [instructions, data] = [0n, 0n];
  let firstOutside: UrclToken | undefined;
  const codeEnd = (): bigint => (headers.runsInRam ? instructions + data : instructions);
  const staticSize = (): bigint => (headers.runsInRam ? instructions + data : data);
  const room = 1n << BigInt(headers.bits);

  for (const statement of statements.body) {
    const isCode = !/^[DR]W$/i.test(statement.head.text);
    const words = isCode
      ? undefined
      : (checks.attempt(() => readWords(statement, statements.macros, headers, checks)) ?? []);
    const address = isCode ? codeEnd() : staticSize();
    for (const name of statement.labels) labels.set(name, { address, isCode });
    placed.push({ ...statement, address, codeAddress: codeEnd(), words });
    if (words) data += BigInt(words.length);
    else instructions++;
    checkSize(instructions + data, statement.head);
    if (staticSize() > room) firstOutside ??= statement.head;
  }
  for (const name of statements.endLabels) labels.set(name, { address: codeEnd(), isCode: true });
  if (firstOutside) {
    const message = `the program takes ${staticSize()} cells, and ${headers.bits}-bit addresses reach only ${room}`;
    checks.attempt(() => fail('unsupported-heap-size', firstOutside, message));
  }
  return [placed, { labels, endLabels: statements.endLabels, codeEnd: codeEnd(), staticSize: staticSize() }];
}
