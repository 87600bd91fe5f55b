import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isInside } from '../../text/folders.js';
import { besideFile } from '../../text/paths.js';
import { type Location, quote, refuse } from '../../text/problems.js';
import { fileErrorReason } from '../../text/source.js';

const LIBRARY_PREFIX = 'lib:';
const ENDING = '.asm';

/** The file that an `%include` names. A program may be a student's, so it reaches only its own folder. */
export function findInclude(written: string, includer: string, program: string, location: Location): string {
  if (written === '') refuse(location, 'expected the name of a file after %include');
  if (!existsSync(program)) refuse(location, 'only a program that is in a file can include another');
  const folder = dirname(program);
  const path = written.startsWith(LIBRARY_PREFIX)
    ? join(folder, 'lib', written.slice(LIBRARY_PREFIX.length))
    : besideFile(includer, written);
  const refuseOutside = (): never =>
    refuse(location, `${quote(written)} is outside the folder of the program`);
  if (!isInside(resolve(folder), resolve(path))) refuseOutside();

  const file = [path, path + ENDING].find((each) => existsSync(each) && statSync(each).isFile()) ?? path;
  let isReachable: boolean;
  try {
    isReachable = isInside(realpathSync(folder), realpathSync(file));
  } catch (error) {
    return refuse(location, `cannot include ${quote(written)}: ${fileErrorReason(error)}`);
  }
  return isReachable ? file : refuseOutside();
}
