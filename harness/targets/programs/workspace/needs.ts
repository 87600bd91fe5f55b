import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { parse } from 'yaml';
import { isInside } from '../../../../reference/text/folders.js';
import { LARGEST_FILE } from '../../../../reference/text/source.js';
import { pathKind } from '../../../system/folders.js';

const LONGEST_CHAIN = 16;
const SCRIPT = /\.([cm]?js|py|rb|pl|lua|sh|jar)$/;

/** A folder that holds much besides an implementation: a home, the temporary folder, or one above them. */
export function isBroad(folder: string): boolean {
  const shared = [homedir(), tmpdir(), '/tmp'].filter(existsSync).map((path) => realpathSync(path));
  return shared.some((path) => isInside(folder, path));
}

function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}

/** A key of a JSON or YAML file, if the file can be read at all. */
function readKey(file: string, key: string): unknown {
  try {
    return statSync(file).size > LARGEST_FILE
      ? undefined
      : parse(readFileSync(file, 'utf8'), { logLevel: 'error' })?.[key];
  } catch {
    return undefined;
  }
}

/** What Node loads for a script: the published parts of its package, and the packages installed above it. */
function packageOf(script: string): string[] {
  const above = foldersAbove(script);
  const root = above.find((folder) => existsSync(join(folder, 'package.json')));
  const installed = above.map((folder) => join(folder, 'node_modules'));
  if (root === undefined) return installed;
  const published = [readKey(join(root, 'package.json'), 'files')]
    .flat()
    .filter((name) => typeof name === 'string');
  const [top = ''] = relative(root, script).split(sep);
  const parts = ['package.json', top, ...published].map((name) => resolve(root, name));
  return [...installed, ...parts.filter((path) => isInside(root, path))];
}

/** The files that an ISA description extends. */
export function basesOf(file: string, depth = 0): string[] {
  const name = /\.ya?ml$/i.test(file) && depth < LONGEST_CHAIN ? readKey(file, 'extends') : undefined;
  const base = typeof name === 'string' ? resolve(dirname(file), name) : undefined;
  return base !== undefined && pathKind(base) === 'file' ? [base, ...basesOf(base, depth + 1)] : [];
}

/** What a command is likely to read because it names this file: its modules, its neighbours, its bases. */
export function companionsOf(file: string): string[] {
  const real = realpathSync(file);
  const neighbours = SCRIPT.test(real) ? [real, dirname(real)] : [];
  const modules = /\.[cm]?js$/.test(real) ? packageOf(real) : [];
  return [...neighbours, ...modules, ...basesOf(file)].filter(existsSync);
}
