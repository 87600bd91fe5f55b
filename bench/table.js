const HEADINGS = ['Work', 'Unit', 'Ours', 'Baseline', 'Ratio', 'Aim'];

function figure(value) {
  return value?.toLocaleString('en', { maximumSignificantDigits: 3 }) ?? '';
}

/** `target` is a ratio to reach, and `most` is one to stay under. */
function aimOf({ ratio, target, most }) {
  if (ratio === undefined || (target ?? most) === undefined) return '';
  const [aim, isMet] =
    most === undefined ? [`at least ${target}`, ratio >= target] : [`at most ${most}`, ratio <= most];
  return `${aim}: ${isMet ? 'met' : 'MISSED'}`;
}

/** A Markdown table that also reads well in a terminal. */
export function tableOf(rows) {
  const body = rows.map((row) => [
    row.name,
    row.unit,
    ...[row.ours, row.baseline, row.ratio].map(figure),
    aimOf(row),
  ]);
  const widths = HEADINGS.map((heading, column) =>
    Math.max(heading.length, ...body.map((cells) => cells[column].length)),
  );
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [HEADINGS, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('\n');
}
