import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packagePath } from '../reference/text/paths.js';
import { LIMITS_IN_CODE } from './testing/limits.js';
import { followPage } from './testing/pages.js';

const TASKS = ['students.md', 'staff.md', 'emulator-authors.md'];
const read = (page) => readFileSync(packagePath('docs', page), 'utf8');

function anchorsOf(page) {
  const headings = read(page).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

it.each(TASKS)('%s shows what its commands really print', async (page) => {
  const { shown, real } = await followPage(page);
  expect(shown.length).toBeGreaterThan(0);
  expect(real).toEqual(shown);
});

it.each([...TASKS, 'security.md', 'limits.md'])('%s links only to pages and headings that exist', (page) => {
  const links = [...read(page).matchAll(/\]\(([^)#]+)(?:#([^)]+))?\)/g)];
  const broken = links.filter(
    ([, file, anchor]) =>
      !existsSync(packagePath('docs', file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(links.length).toBeGreaterThan(0);
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('limits.md states the limits that the code has', () => {
  const stated = {};
  const rows = read('limits.md').matchAll(/^\| (.+?) +\| (.+?) +\| ([\d,]+)( MiB)? +\|/gm);
  for (const [, input, counted, digits, unit] of rows) {
    stated[input] = {
      ...stated[input],
      [counted]: Number(digits.replaceAll(',', '')) * (unit ? 2 ** 20 : 1),
    };
  }
  expect(stated).toEqual(LIMITS_IN_CODE);
});
