import { SYMBOLS } from '../page/parts.js';

/** A browser takes many seconds to lay out the whole grid of a large class, so it is given a page at a time. */
const CELLS_ON_A_PAGE = 7500;
const FEWEST_ROWS = 25;

/** Sorts, searches and pages the grid. It runs in the browser. */
export const GRID_SCRIPT = `
const SYMBOLS = ${JSON.stringify(SYMBOLS)};
const STATUSES = { f: 'failed', e: 'errored', s: 'skipped', p: 'passed' };
const WORST_FIRST = Object.keys(STATUSES);
const FIRST_TEST = 2;

const [grid, search, range, previous, next] =
  ['grid', 'search', 'range', 'previous', 'next'].map((id) => document.getElementById(id));
const headings = [...grid.tHead.rows[0].cells];
const buttons = headings.map((heading) => heading.firstElementChild);
const rows = [...grid.tBodies[0].rows];
const pageSize = Math.max(${FEWEST_ROWS}, 5 * Math.floor(${CELLS_ON_A_PAGE} / headings.length / 5));
const collator = new Intl.Collator(undefined, { numeric: true });
let sorted = rows;
let start = 0;

function addCells(row) {
  if (row.cells.length > FIRST_TEST) return;
  const page = row.querySelector('a')?.getAttribute('href');
  for (const [index, letter] of [...row.dataset.outcomes].entries()) {
    const status = STATUSES[letter];
    const cell = row.insertCell();
    cell.className = status;
    cell.title = buttons[FIRST_TEST + index].textContent + ': ' + status;
    if (status === 'passed' || !page) {
      cell.textContent = SYMBOLS[status];
    } else {
      const link = { href: page + '#test-' + (index + 1), tabIndex: -1, textContent: SYMBOLS[status] };
      cell.append(Object.assign(document.createElement('a'), link));
    }
  }
}

function plain(text) {
  return text.normalize('NFD').replace(/\\p{M}/gu, '').toLowerCase();
}

function show(from) {
  const wanted = plain(search.value.trim());
  const found = sorted.filter((row) => plain(row.dataset.words).includes(wanted));
  if (from < 0 || (from > 0 && from >= found.length)) return;
  start = from;
  const shown = found.slice(start, start + pageSize);
  shown.forEach(addCells);
  grid.tBodies[0].replaceChildren(...shown);
  const end = start + shown.length;
  range.textContent = end === 0 ? 'None found' : start + 1 + '–' + end + ' of ' + found.length;
  previous.hidden = next.hidden = rows.length <= pageSize;
  previous.ariaDisabled = start === 0;
  next.ariaDisabled = end === found.length;
}

function compare(a, b, column) {
  if (column === 0) return collator.compare(a.name, b.name);
  if (column === 1) return a.score - b.score;
  const rank = ({ outcomes }) => WORST_FIRST.indexOf(outcomes[column - FIRST_TEST] ?? 's');
  return rank(a) - rank(b);
}

function sortBy(column) {
  const direction = headings[column].ariaSort === 'ascending' ? -1 : 1;
  for (const heading of headings) heading.removeAttribute('aria-sort');
  headings[column].ariaSort = direction === 1 ? 'ascending' : 'descending';
  sorted = [...rows].sort((a, b) => direction * compare(a.dataset, b.dataset, column));
  show(0);
}

// The headings share one tab stop, since there may be hundreds.
function moveFocus(event, column) {
  const to = { ArrowLeft: column - 1, ArrowRight: column + 1, Home: 0, End: buttons.length - 1 }[event.key];
  if (!buttons[to]) return;
  event.preventDefault();
  for (const button of buttons) button.tabIndex = button === buttons[to] ? 0 : -1;
  buttons[to].focus();
}

for (const [column, button] of buttons.entries()) {
  button.addEventListener('click', () => sortBy(column));
  button.addEventListener('keydown', (event) => moveFocus(event, column));
}
search.addEventListener('input', () => show(0));
previous.addEventListener('click', () => show(start - pageSize));
next.addEventListener('click', () => show(start + pageSize));
document.querySelector('.controls').hidden = false;
show(0);
`;
