import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Isa } from '../../reference/model/isa.js';
import { packagePath } from '../../reference/text/paths.js';

/** How `file` names another file. */
export function pathFrom(file: string, other: string): string {
  const path = relative(dirname(resolve(file)), resolve(other));
  const portable = path.split(sep).join('/');
  return isAbsolute(path) || portable.startsWith('../') ? portable : `./${portable}`;
}

export function isBuiltIn(isa: Isa): boolean {
  return isa.file === packagePath('specs', `${isa.id}.yaml`);
}

export function isaName(file: string, isa: Isa): string {
  return isBuiltIn(isa) ? isa.id : pathFrom(file, isa.file);
}

export function indented(lines: readonly string[], indent = '  '): string[] {
  return lines.map((line) => indent + line);
}

/** A test's `program`. The digit tells YAML how deep the block is when its first line is indented further. */
export function programLines(text: string): string[] {
  return [`program: ${/^\s/.test(text) ? '|2' : '|'}`, ...indented(text.split('\n'))];
}
