import { readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { refuse } from '../../../reference/text/problems.js';
import { isWithin } from '../../processes/installation.js';
import { kindOf } from '../../programs/workspace/needs.js';

const MOST_FILES = 20_000;

/** The files in a folder at any depth, without hidden ones or installed packages. */
export function filesUnder(folder: string): string[] {
  const files: string[] = [];
  const visit = (path: string, above: readonly string[]): void => {
    const kind = kindOf(path);
    if (kind === 'file') files.push(path);
    if (files.length > MOST_FILES) refuse(undefined, `${folder} holds more than ${MOST_FILES} files`);
    // A link may lead back to a folder above it.
    if (kind !== 'folder' || above.includes(realpathSync(path))) return;
    for (const name of readdirSync(path).sort()) {
      if (!name.startsWith('.') && name !== 'node_modules')
        visit(join(path, name), [...above, realpathSync(path)]);
    }
  };
  visit(folder, []);
  return files;
}

/** The deepest folder that holds all of these absolute paths. */
export function commonFolder(files: readonly string[]): string {
  let folder = dirname(files[0] ?? sep);
  while (folder !== dirname(folder) && !files.every((file) => isWithin(file, folder)))
    folder = dirname(folder);
  return folder;
}

/** A path as a zip spells it. */
export function nameWithin(folder: string, file: string): string {
  return relative(folder, file).split(sep).join('/');
}

export function isExecutable(file: string): boolean {
  return (statSync(file).mode & 0o100) !== 0;
}
