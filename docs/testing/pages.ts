import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assay } from '../../harness/testing/command.js';
import { folderWith } from '../../reference/testing/files.js';
import { packagePath } from '../../reference/text/paths.js';

/** The fenced blocks of a page, each with the words after its opening fence. */
export function blocksOf(page) {
  const text = readFileSync(packagePath('docs', page), 'utf8');
  return [...text.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)].map(([, info, body]) => ({ info, body }));
}

/** Writes the blocks marked `file=` or `append=`, and runs the commands of each `console` block, in order. */
export async function followPage(page) {
  const cwd = folderWith();
  const [shown, real] = [[], []];
  for (const { info, body } of blocksOf(page)) {
    const [, action, file] = /(file|append)=(\S+)/.exec(info) ?? [];
    if (action) (action === 'file' ? writeFileSync : appendFileSync)(join(cwd, file), body);
    if (info !== 'console') continue;
    shown.push(body);
    let printed = '';
    for (const [line, words] of body.matchAll(/^\$ assay (.*)$/gm)) {
      const { stdout, stderr } = await assay(words.split(' '), { cwd });
      printed += `${line}\n${stdout}${stderr}`;
    }
    real.push(printed);
  }
  return { shown, real };
}
