import { counted } from '../../text/visible.js';
import { type HtmlContent, type Markup, markup } from '../page/markup.js';
import { bar } from '../page/parts.js';
import type { Bin } from './statistics.js';

const MOST_RANKED = 6;
/** Percent of the chart's height. The rest is for the count above the tallest column. */
const TALLEST = 86;

export interface RankingRow {
  label: HtmlContent;
  count: number;
  outOf: number;
}

function column({ label, count }: Bin, next: Bin | undefined, most: number): Markup {
  const height = (TALLEST * count) / most;
  const top = (100 - height).toFixed(1);
  const range = next ? `from ${label}% to under ${next.label}%` : 'with full marks';
  return markup`<div role="img" aria-label="${counted(count, 'submission')} ${range}">
    <svg>
      <rect y="${top}%" width="100%" height="${height.toFixed(1)}%"/>
      <text x="50%" y="${top}%" dy="-5">${count > 0 && count}</text>
    </svg>
    ${label}
  </div>`;
}

export function histogramChart(bins: readonly Bin[]): Markup {
  const most = Math.max(1, ...bins.map(({ count }) => count));
  return markup`<div class="card">
    <div class="histogram">${bins.map((bin, index) => column(bin, bins[index + 1], most))}</div>
    <p class="faint axis">Percent of the maximum, rounded down</p>
  </div>`;
}

/** The first few of `entries`, each with a bar. */
export function ranking(entries: readonly RankingRow[], whenEmpty: string): Markup {
  if (entries.length === 0) return markup`<p class="card faint">${whenEmpty}</p>`;
  const rows = entries.slice(0, MOST_RANKED).map(
    ({ label, count, outOf }) => markup`<tr>
      <th scope="row">${label}${bar(count, outOf, 'failed')}</th>
      <td class="number">${count} <span class="faint">of ${outOf}</span></td>
    </tr>`,
  );
  return markup`<div class="card"><table class="ranking">${rows}</table></div>`;
}
