import { isMark, locate, type Token } from '../../assembler/tokens.js';
import { refuse } from '../../text/problems.js';

/** Splits a list of any length at commas and blanks. `4($r1)` is one operand, and `4 ($r1)` is two. */
export function splitOperands(tokens: readonly Token[]): Token[][] {
  const operands: Token[][] = [];
  let current: Token[] | undefined;
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (depth === 0 && isMark(token, ',')) {
      if (!current || index === tokens.length - 1)
        refuse(locate(token), 'an operand is missing beside this comma');
      current = undefined;
      continue;
    }
    const followsSign = isMark(current?.at(-1), '-') || isMark(current?.at(-1), '+');
    if (!current || (depth === 0 && token.isSpaced && !followsSign)) {
      current = [];
      operands.push(current);
    }
    current.push(token);
    if (isMark(token, '(')) depth++;
    if (isMark(token, ')') && depth > 0) depth--;
  }
  return operands;
}
