import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { packagePath } from '../../../../../reference/text/paths.js';
import { quote, refuse } from '../../../../../reference/text/problems.js';
import { suggest } from '../../../../../reference/text/suggest.js';
import { resolvePath } from '../../settings.js';
import {
  type Design,
  designUnder,
  type FindOptions,
  findDesigns,
  type SourceIndex,
} from '../../sources/index.js';
import type { Top } from '../file/model.js';

const STAND_INS = packagePath('specs', 'stand-ins');

/** Offers the vendor's modules that we have stand-ins for. */
export function withStandIns(): FindOptions {
  const files = readdirSync(STAND_INS).filter((name) => name.endsWith('.v'));
  return { provided: files.map((name) => basename(name, '.v')) };
}

export function standInText({ standIns }: Design): string {
  return standIns.map((name) => readFileSync(resolve(STAND_INS, `${name}.v`), 'utf8')).join('\n');
}

export function chooseDesign(index: SourceIndex, { module, file }: Top): Design {
  const copies = index.definitions.get(module.text) ?? [];
  if (copies.length === 0) {
    const advice = suggest(module.text, index.definitions.keys());
    refuse(module.location, `the sources have no module ${quote(module.text)}`, advice);
  }
  if (!file) return findDesigns(index, [{ name: module.text }], withStandIns())[0] as Design;
  const meant = copies.find((copy) => resolve(index.folder, copy.file) === resolvePath(file, index.folder));
  if (!meant) {
    const advice = `It is in ${copies.map((copy) => quote(copy.file)).join(', ')}.`;
    return refuse(file.location, `that is not a source file with the module ${quote(module.text)}`, advice);
  }
  return designUnder(index, meant, withStandIns());
}
