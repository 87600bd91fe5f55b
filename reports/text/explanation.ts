import type { Difference, Summary, TestResult } from '../../harness/model/results.js';
import { alignColumns } from './table.js';
import { shellCommand, visible, visibleLine } from './visible.js';

const MOST_ROWS = 16;
const MOST_LOG_LINES = 12;
const KNOWN_VALUE = /^0x[0-9A-F]+$/;

/** A machine value in hex and as a signed number. */
export function withSigned(value: string, width: number | undefined): string {
  if (width === undefined || !KNOWN_VALUE.test(value) || BigInt(value) >> BigInt(width) !== 0n) return value;
  return `${value} (${width === 1 ? BigInt(value) : BigInt.asIntN(width, BigInt(value))})`;
}

function tableLines(differences: readonly Difference[], testFile: string): string[] {
  if (differences.length === 0) return [];
  const rows = differences.slice(0, MOST_ROWS).map(({ kind, place, expected, found, width, source }) => {
    const shown = (value: string): string => (kind === 'word' ? value : withSigned(value, width));
    const where = source?.file === testFile ? `line ${source.line}` : `${source?.file}:${source?.line}`;
    return [place, shown(expected), shown(found), source ? `${where}: ${source.text}` : ''].map(visibleLine);
  });
  const heading = ['', 'expected', 'found', differences.some(({ source }) => source) ? 'set by' : ''];
  const rest = differences.length > MOST_ROWS ? ['and more'] : [];
  return [...alignColumns([heading, ...rows]), ...rest];
}

function outputLines({ place, expected, found }: Difference): string[] {
  const quoted = (text: string): string => visible(JSON.stringify(text));
  return [`${place}:`, `  expected ${quoted(expected)}`, `  found    ${quoted(found)}`];
}

/** Each line has a mark before it, so that nothing a design prints can pass for ours or for a CI command. */
export function quotedLines(text: string, most = MOST_LOG_LINES): string[] {
  const lines = visible(text.replaceAll('\r\n', '\n').trimEnd()).split('\n');
  const kept = lines.length > most ? [...lines.slice(0, most / 2), '...', ...lines.slice(-most / 2)] : lines;
  return kept.map((line) => `| ${line}`.trimEnd());
}

/** Everything known about why a test did not pass, as lines of plain text. Every report shows these. */
export function explanationLines(test: TestResult): string[] {
  const values = test.differences.filter(({ kind }) => kind !== 'output');
  return [
    ...tableLines(values, test.file),
    ...test.differences.filter(({ kind }) => kind === 'output').flatMap(outputLines),
    ...(test.diagnoses ?? []).map(({ text }) => visibleLine(text)),
    ...test.notes.map(visibleLine),
    ...(test.log ? ['The target printed:', ...quotedLines(test.log)] : []),
    ...(test.hint ? visible(`Hint: ${test.hint}`).split('\n') : []),
    ...(test.repeat ? [`Repeat: ${visibleLine(shellCommand(test.repeat))}`] : []),
  ];
}

export function summaryLine({ passed, failed, errored, skipped, score, maxScore }: Summary): string {
  const counts = [`${passed} passed`, `${failed} failed`];
  if (errored > 0) counts.push(`${errored} errored`);
  if (skipped > 0) counts.push(`${skipped} skipped`);
  return `${counts.join(', ')}; score ${score}/${maxScore}`;
}
