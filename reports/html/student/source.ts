import type { SourceReference, TestResult } from '../../../harness/model/results.js';
import { firstWrongLine } from '../../text/places.js';
import { type HtmlContent, type Markup, markup } from '../page/markup.js';
import { scrolling } from '../page/parts.js';

const MOST_LINES_UNFOLDED = 24;
const CONTEXT_LINES = 5;
const MOST_PLACES_MARKED = 4;

interface LineMarker {
  source: SourceReference;
  style: 'first-wrong' | 'sets-value';
  label: string;
}

interface MarkedLine extends SourceReference {
  marks: LineMarker[];
}

function marksOf(test: TestResult): LineMarker[] {
  const first = firstWrongLine(test);
  if (first) return [{ source: first, style: 'first-wrong', label: 'first wrong line' }];
  return test.differences
    .flatMap(({ source, place }): LineMarker[] =>
      source ? [{ source, style: 'sets-value', label: `sets ${place}` }] : [],
    )
    .slice(0, MOST_PLACES_MARKED);
}

/** A program that is written as one quoted string has one line number throughout, so the text decides too. */
function findLine(
  lines: readonly MarkedLine[],
  { file, line, text }: SourceReference,
): MarkedLine | undefined {
  const there = lines.filter((each) => each.file === file && each.line === line);
  if (there.length === 1) return there[0];
  return (
    there.find((each) => each.text.trim() === text.trim()) ?? there.find((each) => each.text.includes(text))
  );
}

/** A marked line may lie beyond the part of the program that was kept. It is then added at the end. */
function markedLines(test: TestResult): MarkedLine[] {
  const lines: MarkedLine[] = (test.program ?? []).map((line) => ({ ...line, marks: [] }));
  for (const mark of marksOf(test)) {
    const line = findLine(lines, mark.source);
    if (line) line.marks.push(mark);
    else lines.push({ ...mark.source, marks: [mark] });
  }
  return lines;
}

function row({ line, text, marks }: MarkedLine): Markup {
  const labels = marks.map(({ label }) => label).join(', ');
  const mark = labels !== '' && markup`<span class="mark">◀ ${labels}</span>`;
  return markup`<tr class="${marks[0]?.style}"><th scope="row" class="number">${line}</th><td>${text}${mark}</td></tr>`;
}

function listing(lines: readonly MarkedLine[], testFile: string): Markup {
  const rows = lines.map((line, index) => {
    const before = lines[index - 1];
    const isNewFile = line.file !== (before?.file ?? testFile);
    const followsGap = before !== undefined && line.line > before.line + 1;
    const divider = markup`<tr><td></td><th>${isNewFile ? line.file : '⋮'}</th></tr>`;
    return [(isNewFile || followsGap) && divider, row(line)];
  });
  return scrolling('Program', markup`<table class="source">${rows}</table>`);
}

function excerpt(lines: readonly MarkedLine[]): MarkedLine[] {
  const marked = lines.flatMap(({ marks }, index) => (marks.length > 0 ? [index] : []));
  if (marked.length === 0) return lines.slice(0, 2 * CONTEXT_LINES);
  return lines.filter((_line, index) => marked.some((at) => Math.abs(at - index) <= CONTEXT_LINES));
}

function caveat(test: TestResult): HtmlContent {
  if (firstWrongLine(test)) return false;
  const meaning = 'A marked line only sets the expected value: the fault may lie before it.';
  return markup`<p class="faint">The first wrong line is not known. ${marksOf(test).length > 0 && meaning}</p>`;
}

/** The test's program, with the line at which it went wrong marked as exactly as that is known. */
export function sourceListing(test: TestResult): HtmlContent {
  const lines = markedLines(test);
  if (lines.length === 0) return false;
  const isLong = lines.length > MOST_LINES_UNFOLDED;
  return [
    markup`<h4>Program <span class="faint">in ${test.file}</span></h4>`,
    listing(isLong ? excerpt(lines) : lines, test.file),
    caveat(test),
    isLong &&
      markup`<details class="whole"><summary>More of the program</summary>${listing(lines, test.file)}</details>`,
  ];
}
