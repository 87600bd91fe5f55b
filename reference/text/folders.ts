import { type Dirent, readdirSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';

/** A folder is inside itself. Links are not followed. */
export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** None for a folder that cannot be read. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The folder in which a pattern's first wildcard stands, or the whole path if it has none. */
export function beforeWildcards(path: string): string {
  return path.replace(/[^/]*[*?].*$/s, '');
}
