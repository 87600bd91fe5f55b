import { pathToFileURL } from 'node:url';
import { packagePath } from '../../../reference/text/paths.js';
import { pathFrom } from '../../suites/writing.js';

/** A schema inside the user's project is named by a relative path, which also holds on a colleague's machine. */
export function schemaLine(file: string, schema: string): string {
  const path = packagePath('specs', 'schemas', `${schema}.schema.json`);
  const near = pathFrom(file, path);
  const isInProject = /^(\.\.?\/)+node_modules\//.test(near);
  const place = isInProject ? near : /\s/.test(path) ? pathToFileURL(path).href : path;
  return `# yaml-language-server: $schema=${place}`;
}
