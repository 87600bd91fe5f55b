import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackageRoot(): string {
  // This file stands one folder deeper once it is built.
  const above = fileURLToPath(new URL('../..', import.meta.url));
  return existsSync(join(above, 'package.json')) ? above : join(above, '..');
}

const PACKAGE_ROOT = findPackageRoot();

/** The path of a data file that ships with the package. */
export function packagePath(...parts: string[]): string {
  return join(PACKAGE_ROOT, ...parts);
}

/** Resolves a path that `file` mentions. Backslashes are taken as separators, as Windows users write them. */
export function besideFile(file: string, path: string): string {
  const portable = path.replaceAll('\\', '/');
  return isAbsolute(portable) ? portable : join(dirname(file), portable);
}
