import type { Status } from '../../../harness/model/results.js';
import { type HtmlContent, type Markup, markup } from './markup.js';

/** Each status has a shape of its own, so that none is told by colour alone. */
export const SYMBOLS: Record<Status, string> = { passed: '✓', failed: '✗', errored: '!', skipped: '–' };

export function badge(status: Status, label: string = status): Markup {
  return markup`<span class="badge ${status}"><span aria-hidden="true">${SYMBOLS[status]}</span> ${label}</span>`;
}

/** A diagnosis quotes instructions between backticks. */
export function withCode(text: string): HtmlContent {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part));
}

export function section(heading: string, content: HtmlContent): Markup {
  return markup`<section><h2>${heading}</h2>${content}</section>`;
}

/** A box for what may be wider than a phone. It takes the focus, so that the arrow keys can scroll it. */
export function scrolling(label: string, content: HtmlContent): Markup {
  return markup`<div class="scrolling" tabindex="0" role="group" aria-label="${label}">${content}</div>`;
}

export function list(items: readonly HtmlContent[]): HtmlContent {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

/** A bar that repeats a number which stands beside it. */
export function bar(value: number, most: number, status: Status): Markup {
  const percent = most > 0 ? ((100 * value) / most).toFixed(1) : 0;
  return markup`<svg class="bar ${status}" aria-hidden="true"><rect width="${percent}%" height="100%"/></svg>`;
}
