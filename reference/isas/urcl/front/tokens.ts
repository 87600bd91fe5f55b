import { locate, type TokenPlace } from '../../../assembler/tokens.js';
import { refuse } from '../../../text/problems.js';
import type { Source } from '../../../text/source.js';

const MOST_TOKENS = 1 << 21;
const WORD_END = /[\s,[\]]|\/[/*]/g;

/** A word, a quoted literal, a comma, a bracket, or the start of a comment that never closes. */
export type UrclToken = TokenPlace & { text: string };

export function isQuoted({ text }: UrclToken): boolean {
  return text.startsWith("'") || text.startsWith('"');
}

/** A literal that is not closed runs to the end of the line, and is refused only if it is used. */
function literalEnd(text: string, start: number): number {
  if (text.startsWith("'''", start)) return start + 3;
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === text[start]) return index + 1;
  }
  return text.length;
}

function tokenEnd(text: string, start: number): number {
  const first = text.charAt(start);
  if (first === "'" || first === '"') return literalEnd(text, start);
  if (',[]'.includes(first)) return start + 1;
  WORD_END.lastIndex = start;
  return WORD_END.exec(text)?.index ?? text.length;
}

/** The tokens of each line that has any. A line break ends a statement even inside a comment. */
export function* tokenLines(source: Source): Generator<UrclToken[]> {
  let openComment: UrclToken | undefined;
  let count = 0;
  for (const [index, text] of source.text.split('\n').entries()) {
    const tokens: UrclToken[] = [];
    const token = (start: number, end: number): UrclToken => {
      return { text: text.slice(start, end), source, line: index + 1, column: start + 1 };
    };
    for (let at = 0; at < text.length; ) {
      if (openComment) {
        const close = text.indexOf('*/', at);
        if (close < 0) break;
        [openComment, at] = [undefined, close + 2];
      } else if (text.startsWith('//', at)) {
        break;
      } else if (text.startsWith('/*', at)) {
        [openComment, at] = [token(at, at + 2), at + 2];
      } else if (/\s/.test(text.charAt(at))) {
        at++;
      } else {
        const next = token(at, tokenEnd(text, at));
        if (++count > MOST_TOKENS) refuse(locate(next), `a file may have at most ${MOST_TOKENS} tokens`);
        tokens.push(next);
        at += next.text.length;
      }
    }
    if (tokens.length > 0) yield tokens;
  }
  if (openComment) yield [openComment];
}
