import * as yaml from 'yaml';
import type { Source } from '../text/source.js';
import { parseYaml } from './syntax.js';

const INDENT_WITH_TAB = /^ *\t[ \t]*/gm;
const TAB_WIDTHS = [2, 4, 8];

function expand(indent: string, width: number): string {
  let column = 0;
  for (const blank of indent) column += blank === '\t' ? width - (column % width) : 1;
  return ' '.repeat(column);
}

/** The shape of a document, without the indentation inside its texts. Nothing if it is not YAML. */
function outline(text: string): string | undefined {
  const document = parseYaml(text);
  if (!document || document.errors.length > 0) return undefined;
  const parts: string[] = [];
  yaml.visit(document, {
    Scalar: (_key, { value }, path) =>
      void parts.push(`${path.length} ${String(value).replace(/^ +/gm, '')}`),
  });
  return parts.join('\n');
}

/**
 * YAML forbids tabs in indentation, but editors put them there. Gives the source with spaces in their place,
 * unless no usual width of a tab makes it valid, or two widths give it different meanings.
 */
export function withoutTabs(source: Source): Source | undefined {
  if (source.text.search(INDENT_WITH_TAB) < 0) return undefined;
  const readings = TAB_WIDTHS.map((width) =>
    source.text.replace(INDENT_WITH_TAB, (indent) => expand(indent, width)),
  )
    .map((text) => ({ text, shape: outline(text) }))
    .filter(({ shape }) => shape !== undefined);
  const [first] = readings;
  if (!first || readings.some(({ shape }) => shape !== first.shape)) return undefined;
  const lines = first.text.split('\n');
  const locate: Source['locate'] = (line, column) => ({
    ...source.locate(line, column),
    excerpt: lines[line - 1] ?? '',
  });
  return { file: source.file, text: first.text, locate };
}
