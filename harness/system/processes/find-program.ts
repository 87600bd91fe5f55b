import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';

const LONGEST_FIRST_LINE = 256;

export function isProgram(path: string): boolean {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Relative entries are dropped: in a child's folder they would let a submission supply its own `vvp`. */
export function searchFolders(searchPath = process.env.PATH ?? '/usr/bin:/bin'): string[] {
  return searchPath.split(delimiter).filter((folder) => isAbsolute(folder));
}

/** The absolute path of a program: a name is looked up on PATH, a path is taken from `cwd`. */
export function findProgram(name: string, cwd: string, searchPath?: string): string | undefined {
  if (name.includes('/')) return [resolve(cwd, name)].find(isProgram);
  return searchFolders(searchPath)
    .map((folder) => join(folder, name))
    .find(isProgram);
}

/** The words after `#!`, or nothing if the program is not a script. */
export function interpreterWords(program: string): string[] {
  const start = Buffer.alloc(LONGEST_FIRST_LINE);
  try {
    const file = openSync(program, 'r');
    readSync(file, start);
    closeSync(file);
  } catch {
    return [];
  }
  const line = /^#![ \t]*([^\n\0]+)/.exec(start.toString())?.[1];
  return line?.split(/[ \t]+/).filter((word) => word !== '') ?? [];
}
