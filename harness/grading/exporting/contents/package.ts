import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packagePath } from '../../../../reference/text/paths.js';
import { MachineError } from '../../../system/processes/machine-error.js';

const BUILT_CODE = fileURLToPath(new URL('../../../..', import.meta.url));
const NOT_RUN = /\.(map|[cm]?ts)$|^(readme|changelog)\.md$|^node_modules$|^\./i;

interface PlacedPackage {
  /** Where it is installed on this machine. */
  folder: string;
  /** The packages that it is nested in, then its own name. */
  chain: string[];
}

/** Finds a package as Node would, so that any layout serves: a checkout, a global install, pnpm's links. */
function findPackage(name: string, from: string): string {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync(folder);
  if (dirname(from) !== from) return findPackage(name, dirname(from));
  throw new MachineError(`the package ${name}, which assay needs, is not installed`);
}

function dependenciesOf(folder: string): string[] {
  return Object.keys(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).dependencies ?? {});
}

function placeOf(chain: readonly string[]): string {
  return chain.map((name) => `node_modules/${name}/`).join('');
}

/** Each package goes to the top, unless another version would be found first. Then it goes inside its user. */
function layOut(root: string): Map<string, PlacedPackage> {
  const placed = new Map<string, PlacedPackage>([['', { folder: root, chain: [] }]]);
  for (const { folder: user, chain: above } of placed.values()) {
    for (const name of dependenciesOf(user)) {
      const folder = findPackage(name, user);
      const searched = [above, ...above.map((_name, up) => above.slice(0, -1 - up))];
      const [found] = searched.flatMap((chain) => placed.get(placeOf([...chain, name])) ?? []);
      if (found?.folder === folder) continue;
      const chain = found ? [...above, name] : [name];
      placed.set(placeOf(chain), { folder, chain });
    }
  }
  placed.delete('');
  return placed;
}

function entriesOf(folder: string, place: string): [string, string][] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !NOT_RUN.test(name));
  return entries.flatMap((entry): [string, string][] => {
    const [name, path] = [place + entry.name, join(folder, entry.name)];
    return entry.isDirectory() ? entriesOf(path, `${name}/`) : [[name, path]];
  });
}

/** The files of the packages that the package in `root` needs in order to run, by their names in a copy. */
export function dependencyFiles(root: string): [name: string, file: string][] {
  return [...layOut(realpathSync(root))].flatMap(([place, { folder }]) => entriesOf(folder, place));
}

/** A copy of assay that runs with Node alone. */
export function packageFiles(): [name: string, file: string][] {
  return [
    ...['package.json', 'LICENSE'].map((name): [string, string] => [name, packagePath(name)]),
    ...['specs', 'suites'].flatMap((name) => entriesOf(packagePath(name), `${name}/`)),
    ...entriesOf(BUILT_CODE, 'dist/'),
    ...dependencyFiles(packagePath()),
  ];
}
