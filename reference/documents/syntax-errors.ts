import type * as yaml from 'yaml';
import type { Location, Problem } from '../text/problems.js';
import type { Source } from '../text/source.js';

const MOST_EXPLAINED = 200;
const BLOCK_HEADER = /^([ -]*)\S.*:\s+\|[-+]?\s*(#.*)?$/;

const SYNTAX_ADVICE: Partial<Record<yaml.ErrorCode, string>> = {
  TAB_AS_INDENT: 'Indent with spaces: how wide these tabs are meant to be is not clear.',
  BLOCK_AS_IMPLICIT_KEY: 'Text that holds ": " needs quotes, or a "|" block.',
  BAD_SCALAR_START: 'Put the text in quotes, or in a "|" block.',
  MULTIPLE_DOCS: 'Remove the "---" line, or put each document in a file of its own.',
};

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** The line of the `|` whose block this line was meant to be part of, had it not stood left of the first. */
function abandonedBlock(lines: readonly string[], line: number): number | undefined {
  let leastIndent = Number.POSITIVE_INFINITY;
  for (let index = line - 1; index >= 0 && leastIndent > 0; index--) {
    const text = lines[index] ?? '';
    const keyColumn = index < line - 1 ? BLOCK_HEADER.exec(text)?.[1]?.length : undefined;
    if (keyColumn !== undefined) return keyColumn < leastIndent ? index + 1 : undefined;
    if (text.trim() !== '') leastIndent = Math.min(leastIndent, indentOf(text));
  }
  return undefined;
}

/** One problem for each mistake, though the parser often gives several errors for one. */
export function syntaxProblems(
  errors: readonly yaml.YAMLError[],
  source: Source,
  locate: (offset: number) => Location,
): Problem[] {
  const lines = source.text.split('\n');
  const byLine = new Map<number, Problem>();
  for (const error of errors.slice(0, MOST_EXPLAINED)) {
    const location = locate(error.pos[0]);
    const header = error.code === 'TAB_AS_INDENT' ? undefined : abandonedBlock(lines, location.line);
    if (byLine.has(header ?? location.line)) continue;
    if (header === undefined) {
      const suggestion = SYNTAX_ADVICE[error.code];
      byLine.set(location.line, { location, message: `invalid YAML: ${error.message}`, suggestion });
    } else {
      const message = 'invalid YAML: this line stands left of the first line of its "|" block';
      const suggestion = `Indent it as far, or write "|2" on line ${header} to allow labels at the left.`;
      byLine.set(header, { location, message, suggestion });
    }
  }
  return [...byLine.values()];
}
