import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { entriesOf } from '../../../../reference/text/folders.js';
import { packagePath } from '../../../../reference/text/paths.js';
import { decodeText, LARGEST_FILE } from '../../../../reference/text/source.js';

const MOST_FOLDERS_SEARCHED = 2000;
const SUITE_KEYS = [/(^|[{,]\s*)"?isa"?\s*:/m, /(^|[{,]\s*)"?tests"?\s*:/m];

function looksLikeSuite(file: string): boolean {
  try {
    const text = statSync(file).size > LARGEST_FILE ? '' : decodeText(readFileSync(file));
    return SUITE_KEYS.every((key) => key.test(text));
  } catch {
    return false;
  }
}

/**
 * What holds expected values: the suites of this run, ours, and any others among the `shown` paths.
 * A Git history may hold them too. The paths are absolute and free of links.
 */
export function findSecrets(running: readonly string[], shown: readonly string[]): string[] {
  const secrets = [...running, packagePath('suites')];
  const folders = new Set(shown.filter((path) => !path.endsWith('/node_modules')));
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      const isYaml = entry.isFile() && /\.ya?ml$/i.test(entry.name);
      if (entry.name === '.git' || (isYaml && looksLikeSuite(path))) secrets.push(path);
      else if (entry.isDirectory() && entry.name !== 'node_modules' && folders.size < MOST_FOLDERS_SEARCHED)
        folders.add(path);
    }
  }
  return [...new Set(secrets.filter(existsSync).map((path) => realpathSync(path)))];
}
