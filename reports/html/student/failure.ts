import type { Difference, TestResult } from '../../../harness/model/results.js';
import { withSigned } from '../../text/explanation.js';
import { shellCommand } from '../../text/visible.js';
import { type HtmlContent, type Markup, markup } from '../page/markup.js';
import { badge, list, scrolling, withCode } from '../page/parts.js';
import { sourceListing } from './source.js';

function stateRow({ kind, place, expected, found, width, source }: Difference, testFile: string): Markup {
  const shown = (value: string): string => {
    if (kind === 'output') return JSON.stringify(value);
    return kind === 'word' ? value : withSigned(value, width);
  };
  const where = source && `${source.file === testFile ? 'line ' : `${source.file}:`}${source.line}`;
  return markup`<tr>
    <th scope="row"><code>${place}</code></th>
    <td><code>${shown(expected)}</code></td>
    <td class="found"><code>${shown(found)}</code></td>
    <td class="faint number">${where}</td>
  </tr>`;
}

function stateTable({ differences, file }: TestResult): HtmlContent {
  if (differences.length === 0) return false;
  const hasSources = differences.some(({ source }) => source);
  const table = markup`<table class="state ruled">
    <thead><tr><th>Place</th><th>Expected</th><th>Found</th><th class="number">${hasSources && 'Set by'}</th></tr></thead>
    <tbody>${differences.map((difference) => stateRow(difference, file))}</tbody>
  </table>`;
  return [markup`<h4>Final state</h4>`, scrolling('Final state', table)];
}

export function preformatted(label: string, text: string): Markup {
  return scrolling(label, markup`<pre><code>${text.trimEnd()}</code></pre>`);
}

function quotation(heading: string, text: string | undefined): HtmlContent {
  return text ? [markup`<h4>${heading}</h4>`, preformatted(heading, text)] : false;
}

/** All that is known of one failure. `id` is that of its body, so that a link to it unfolds it. */
export function failureCard(test: TestResult, id: string, isOpen: boolean): Markup {
  return markup`<details class="card failure" ${isOpen && markup`open`}>
    <summary>
      <span class="number faint">${test.score} / ${test.maxScore}</span>
      ${badge(test.status)} <h3>${test.name}</h3> <span class="faint">${test.suite}</span>
    </summary>
    <p id="${id}" class="message">${test.message}</p>
    ${test.diagnoses?.map(({ text }) => markup`<p class="diagnosis">${withCode(text)}</p>`)}
    ${list(test.notes)}
    ${test.hint ? markup`<p class="hint"><b>Hint:</b> ${test.hint}</p>` : false}
    ${sourceListing(test)}
    ${stateTable(test)}
    ${quotation('The target printed', test.log)}
    ${quotation('To run it again', test.repeat && shellCommand(test.repeat))}
  </details>`;
}
