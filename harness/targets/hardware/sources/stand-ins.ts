import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { packagePath } from '../../../../reference/text/paths.js';
import type { Design, DesignSearchOptions } from './model.js';

const STAND_INS = packagePath('specs', 'stand-ins');

/** Offers the vendor's modules that we have stand-ins for. */
export function withStandIns(): DesignSearchOptions {
  const files = readdirSync(STAND_INS).filter((name) => name.endsWith('.v'));
  return { provided: files.map((name) => basename(name, '.v')) };
}

export function standInText({ standIns }: Design): string {
  return standIns.map((name) => readFileSync(resolve(STAND_INS, `${name}.v`), 'utf8')).join('\n');
}
