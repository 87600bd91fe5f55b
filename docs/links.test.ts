import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { builtInIsas } from '../reference/loading/load.js';
import { packagePath } from '../reference/text/paths.js';

const read = (page) => readFileSync(packagePath(page), 'utf8').replace(/^```[\s\S]*?^```$/gm, '');
const pagesIn = (folder) =>
  readdirSync(packagePath(folder), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

function anchorsOf(page) {
  const headings = [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page) {
  const targets = [
    ...read(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g),
  ];
  return targets.map(([, path, anchor]) => ({
    file: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

it.each(['README.md', ...pagesIn('docs'), ...pagesIn('examples')])(
  '%s links only to what is there',
  (page) => {
    const isThere = ({ file, anchor }) =>
      existsSync(packagePath(file)) && (!anchor || anchorsOf(file).includes(anchor));
    expect(linksOf(page).filter((link) => !isThere(link))).toEqual([]);
  },
);

it('has a README that leads to every page, with one for each ISA', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  const pages = [...pagesIn('docs'), ...builtInIsas().map((id) => `docs/isas/${id}.md`)];
  expect(pages.filter((page) => !linked.includes(page))).toEqual([]);
});
