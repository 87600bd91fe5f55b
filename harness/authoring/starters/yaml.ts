import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stringify } from 'yaml';
import { builtInIsas } from '../../../reference/loading/load.js';
import type { Isa } from '../../../reference/model/isa.js';
import { packagePath } from '../../../reference/text/paths.js';

/** Text as a YAML value that is safe anywhere, also inside brackets. */
export function scalar(text: string): string {
  return stringify([text], { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 })
    .trim()
    .slice(1, -1);
}

/** How `file` names another file. */
export function pathFrom(file: string, other: string): string {
  const path = relative(dirname(resolve(file)), resolve(other));
  const portable = path.split(sep).join('/');
  return isAbsolute(path) || portable.startsWith('../') ? portable : `./${portable}`;
}

export function isBuiltIn(isa: Isa): boolean {
  return builtInIsas().includes(isa.id) && isa.file === packagePath('specs', `${isa.id}.yaml`);
}

export function isaName(file: string, isa: Isa): string {
  return isBuiltIn(isa) ? isa.id : pathFrom(file, isa.file);
}

/** A schema inside the user's project is named by a relative path, which also holds on a colleague's machine. */
export function schemaLine(file: string, schema: string): string {
  const path = packagePath('specs', 'schemas', `${schema}.schema.json`);
  const near = pathFrom(file, path);
  const isInProject = /^(\.\.?\/)+node_modules\//.test(near);
  const place = isInProject ? near : /\s/.test(path) ? pathToFileURL(path).href : path;
  return `# yaml-language-server: $schema=${place}`;
}
