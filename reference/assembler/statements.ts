import type { Isa } from '../model/isa.js';
import type { Problems } from '../text/problems.js';
import type { Source } from '../text/source.js';
import { isMnemonic } from './mnemonics.js';
import { isMark, type Token, tokenise } from './tokens.js';

export interface SourceStatement {
  labels: Token[];
  /** The mnemonic or directive, then the operands. Empty for labels that stand alone. */
  tokens: Token[];
}

/** Groups tokens by the `end` tokens between them. */
export function splitLines(tokens: readonly Token[], isa: Isa): Token[][] {
  const lines: Token[][] = [];
  let line: Token[] = [];
  for (const token of tokens) {
    if (token.kind !== 'end') {
      line.push(token);
    } else if (!(isa.assembly.continuesAfterComma && token.text === '' && isMark(line.at(-1), ','))) {
      if (line.length > 0) lines.push(line);
      line = [];
    }
  }
  return line.length > 0 ? [...lines, line] : lines;
}

/** Where colons are optional, a first word is a label if it means nothing else and no operand follows it. */
function isBareLabel([first, second]: Token[], isa: Isa): boolean {
  if (first?.kind !== 'word' || isMnemonic(isa, first.text)) return false;
  const namesConstant = isa.assembly.directives.get(second?.text.toLowerCase() ?? '')?.kind === 'constant';
  return namesConstant || (isa.assembly.labels.colonIsOptional && (!second || isMnemonic(isa, second.text)));
}

export function splitLabels(line: Token[], isa: Isa): SourceStatement {
  const labels: Token[] = [];
  let start = 0;
  for (let label = line[0]; label?.kind === 'word' && isMark(line[start + 1], ':'); label = line[start]) {
    labels.push(label);
    start += 2;
  }
  const tokens = line.slice(start);
  if (labels.length === 0 && isBareLabel(tokens, isa)) labels.push(...tokens.splice(0, 1));
  return { labels, tokens };
}

export function readStatements(source: Source, isa: Isa, problems: Problems): SourceStatement[] {
  return splitLines(tokenise(source, isa.assembly, problems), isa).map((line) => splitLabels(line, isa));
}
