import { type SourceStatement, splitLines } from '../../assembler/statements.js';
import { describeToken, isMark, locate, type Token, tokenise } from '../../assembler/tokens.js';
import type { Isa } from '../../model/isa.js';
import { type Problems, refuse } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import { isLabel, isWord, readWords } from './words.js';

const DATA = '.word';

/** What `#declare` has given each name so far, by the name in upper case. */
type Declarations = Map<string, readonly Token[]>;

/** How many tokens the first item takes: a minus sign belongs to what follows it. */
function itemLength([first]: readonly Token[]): number {
  return isMark(first, '-') ? 2 : 1;
}

function isOneItem(tokens: readonly Token[]): boolean {
  return tokens.length === itemLength(tokens);
}

function substitute(operands: readonly Token[], declared: Declarations): Token[] {
  return operands.flatMap((token) => {
    const value = token.kind === 'word' ? declared.get(token.text.toUpperCase()) : undefined;
    const { source, line, column } = token;
    return value?.map((each) => ({ ...each, source, line, column })) ?? token;
  });
}

function declare(hash: Token, [keyword, ...rest]: readonly Token[], declared: Declarations): void {
  const advice = 'Write: #declare <value> <name>';
  if (!isWord(keyword, 'DECLARE')) refuse(locate(hash), 'the only directive is #declare', advice);
  const operands = rest.filter((token) => !isMark(token, ','));
  const length = itemLength(operands);
  const [name, extra] = operands.slice(length);
  if (name?.kind !== 'word' || /^\d/.test(name.text)) {
    refuse(locate(name ?? hash), `expected a name after the value, found ${describeToken(name)}`, advice);
  }
  if (extra) refuse(locate(extra), `expected the end of the line, found ${describeToken(extra)}`, advice);
  if (name.text.length < 2) refuse(locate(name), 'a declared name has at least two characters', advice);
  const value = substitute(operands.slice(0, length), declared);
  if (value.length > 2) refuse(locate(hash), 'a value has at most one minus sign');
  declared.set(name.text.toUpperCase(), value);
}

function isLiteral(token: Token): boolean {
  const isNumber = token.kind === 'word' && /^\d/.test(token.text);
  return isNumber || token.kind === 'value' || isLabel(token) || isMark(token, '-');
}

function isUnseparated(before: Token | undefined, token: Token): boolean {
  return before?.kind !== 'mark' && !isMark(token, ',');
}

/** What follows the labels of a line, as the shared assembler takes it. */
function readItem(tokens: readonly Token[], declared: Declarations): Token[] {
  const [head, ...operands] = tokens;
  if (!head) return [];
  const isLabelSet = isWord(head, '__LABEL_SET');
  if (!isLabelSet && !isLiteral(head)) return [head, ...substitute(operands, declared)];
  // Commas may separate literals, which is how the disassembler writes a malformed SET and its value.
  const extra = isLabelSet
    ? operands[0]
    : operands.find((token, index) => isUnseparated(tokens[index], token));
  if (extra) refuse(locate(extra), `expected the end of the line, found ${describeToken(extra)}`);
  return isLabelSet ? [] : [{ ...head, kind: 'word', text: DATA }, ...tokens];
}

function readLine(words: readonly Token[], declared: Declarations, problems: Problems): SourceStatement[] {
  const [first, ...rest] = words;
  if (first && isMark(first, '#')) {
    declare(first, rest, declared);
    return [];
  }
  // A label with nothing after it is a data word, and no definition.
  const start = words.findIndex((word, index) => !isLabel(word) || index === words.length - 1);
  const tokens = problems.attempt(() => readItem(words.slice(start), declared)) ?? [];
  return [{ labels: words.slice(0, start), tokens }];
}

/** A SET and the literal under it become one instruction, unless a label stands between them. */
function joinSets(statements: readonly SourceStatement[]): SourceStatement[] {
  const joined: SourceStatement[] = [];
  for (const statement of statements) {
    const before = joined.at(-1);
    const [set, ...register] = before?.tokens ?? [];
    const [head, ...literal] = statement.tokens;
    const isValue = head?.text === DATA && statement.labels.length === 0 && isOneItem(literal);
    if (before && set && isValue && isWord(set, 'SET') && isOneItem(register)) {
      before.tokens = [{ ...set, text: 'SETREG' }, ...register, ...literal];
    } else {
      joined.push(statement);
    }
  }
  return joined;
}

export function readMcpcStatements(
  sources: readonly Source[],
  isa: Isa,
  problems: Problems,
): SourceStatement[] {
  const declared: Declarations = new Map();
  const lines = sources.flatMap((source) => splitLines(tokenise(source, isa.assembly, problems), isa));
  return joinSets(
    lines.flatMap((line) => problems.attempt(() => readLine(readWords(line), declared, problems)) ?? []),
  );
}
