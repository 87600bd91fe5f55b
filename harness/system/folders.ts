import { dirname } from 'node:path';
import { isInside } from '../../reference/text/folders.js';
import { packagePath } from '../../reference/text/paths.js';

/** The deepest folder that holds all the files. */
export function commonFolder(files: readonly string[]): string {
  let folder = dirname(files[0] ?? packagePath('suites'));
  while (!files.every((file) => isInside(folder, file))) folder = dirname(folder);
  return folder;
}

/** Takes the folders of this machine out of every text, so that results are the same wherever they were made. */
export function withoutFolders<T>(data: T, folders: readonly string[]): T {
  const longestFirst = folders
    .map((folder) => folder.replace(/\/$/, ''))
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  const shorten = (text: string): string =>
    longestFirst.reduce((rest, folder) => (rest === folder ? '.' : rest.replaceAll(`${folder}/`, '')), text);
  return JSON.parse(JSON.stringify(data), (_key, value) =>
    typeof value === 'string' ? shorten(value) : value,
  );
}
