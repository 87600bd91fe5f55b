import { isMnemonic } from '../../assembler/mnemonics.js';
import { readStatements, type SourceStatement } from '../../assembler/statements.js';
import { describeToken, isMark, locate, type Token } from '../../assembler/tokens.js';
import { findRegister } from '../../description/registers.js';
import type { Isa } from '../../model/isa.js';
import { type Problems, quote, refuse } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import { ABSOLUTE } from './object.js';

const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const MARKS = [',', '[', ']', '+', '-'];

/** One source file, with the names that it shares with others. */
export interface Module {
  statements: SourceStatement[];
  imports: Map<string, Token>;
  exports: Map<string, Token>;
}

export function isSign(token: Token | undefined): boolean {
  return isMark(token, '+') || isMark(token, '-');
}

function checkName(token: Token, isa: Isa): void {
  const refuseAs = (what: string): never => refuse(locate(token), `${quote(token.text)} ${what}`);
  if (token.kind !== 'word' || !NAME.test(token.text)) {
    refuseAs('cannot be a name: use letters, digits and _, with no digit first');
  }
  if (findRegister(isa, token.text)) refuseAs('is a register, and cannot be a name');
  if (isMnemonic(isa, token.text)) refuseAs('is a mnemonic, and cannot be a name');
}

/** The shared assembler would take more than Atlas has: assignments, and a sign upon a sign. */
function checkMarks(tokens: readonly Token[]): void {
  for (const [index, token] of tokens.entries()) {
    const isStray = token.kind === 'mark' && !MARKS.includes(token.text);
    const isSecondSign = isSign(token) && isSign(tokens[index - 1]) && !isMark(tokens[index - 3], '[');
    if (isStray || isSecondSign) {
      refuse(locate(token), `${quote(token.text)} has no meaning here`, 'Atlas has no expressions.');
    }
  }
}

function checkCommas(operands: readonly Token[]): void {
  for (const [index, token] of operands.entries()) {
    const followsItem = index > 0 && operands[index - 1]?.kind !== 'mark';
    if (followsItem && !isMark(token, ',')) {
      refuse(locate(token), `expected "," or the end of the line, found ${describeToken(token)}`);
    }
  }
}

function onlyName(head: Token, [name, extra]: readonly Token[], isa: Isa): Token {
  if (!name) refuse(locate(head), `expected a name after ${head.text}`);
  checkName(name, isa);
  if (extra) refuse(locate(extra), `${head.text} takes one name`, 'Write a line for each.');
  return name;
}

function addStatement({ labels, tokens }: SourceStatement, module: Module, isa: Isa): void {
  const [head, ...operands] = tokens;
  const word = head?.kind === 'word' ? head.text.toLowerCase() : '';
  const kind = isa.assembly.directives.get(word)?.kind;
  // The labels go first and alone, so that an error in the rest of the line does not lose them.
  const own = kind === 'constant' ? labels.slice(-1) : [];
  module.statements.push({ labels: labels.slice(0, labels.length - own.length), tokens: [] });
  for (const label of labels) checkName(label, isa);
  if (!head) return;

  checkMarks(tokens);
  if (kind === 'data') checkCommas(operands);
  if (kind === 'constant' && own.length === 0) {
    refuse(locate(head), 'a constant needs a name before it', `Write: NAME: ${word} <value>`);
  }
  const [first] = operands;
  if (kind === 'section' && first && [first.text, `.${first.text}`].includes(ABSOLUTE)) {
    refuse(locate(first), `the section ${ABSOLUTE} is kept for constants`);
  }
  if (['.import', '.export', '.global'].includes(word)) {
    const name = onlyName(head, operands, isa);
    (word === '.import' ? module.imports : module.exports).set(name.text, name);
  }
  module.statements.push({ labels: own, tokens });
}

export function readModule(source: Source, isa: Isa, problems: Problems): Module {
  const module: Module = { statements: [], imports: new Map(), exports: new Map() };
  for (const statement of readStatements(source, isa, problems)) {
    problems.attempt(() => addStatement(statement, module, isa));
  }
  return module;
}
