import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assay } from '../../harness/testing/command.js';
import { folderWith } from '../../reference/testing/files.js';
import { packagePath } from '../../reference/text/paths.js';

/** Said only on a machine where bubblewrap cannot run. */
const NO_SANDBOX = /^.* no sandbox, so .*\n\n?/gm;

/** The fenced blocks of a page, each with the words after its opening fence. */
export function blocksOf(page) {
  const text = readFileSync(packagePath('docs', page), 'utf8');
  return [...text.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)].map(([, info, body]) => ({ info, body }));
}

/** The few commands that pages use. `cp` copies out of the checkout. */
async function runCommand(line, shell) {
  const [program, ...words] = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, '$1'));
  const { cwd } = shell;
  if (line === 'echo $?') return `${shell.exitCode}\n`;
  if (program === 'cat') return readFileSync(join(cwd, words[0]), 'utf8').replaceAll('\r\n', '\n');
  if (program === 'mkdir') return '';
  if (program === 'cp') {
    cpSync(packagePath(words.at(-2)), join(cwd, words.at(-1)), { recursive: true });
    return '';
  }
  if (program !== 'assay') throw new Error(`a page cannot run ${program}`);
  const { stdout, stderr, exitCode } = await assay(words, { cwd });
  shell.exitCode = exitCode;
  return (stdout + stderr).replace(NO_SANDBOX, '');
}

/** In what a page shows, a line of `...` stands for any lines. */
function fits(shown, printed) {
  const parts = shown.split(/^ *\.\.\.\n/m).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('(?:.*\\n)*?')}$`).test(printed);
}

/** Writes the blocks marked `file=` or `append=`, and runs the commands of each `console` block, in order. */
export async function followPage(page) {
  const shell = { cwd: folderWith(), exitCode: 0 };
  const [shown, real] = [[], []];
  for (const { info, body } of blocksOf(page)) {
    const [, action, file] = /(file|append)=(\S+)/.exec(info) ?? [];
    if (action) (action === 'file' ? writeFileSync : appendFileSync)(join(shell.cwd, file), body);
    if (info !== 'console') continue;
    shown.push(body);
    let printed = '';
    for (const [line, command] of body.matchAll(/^\$ (.*)$/gm)) {
      printed += `${line}\n${await runCommand(command, shell)}`;
    }
    real.push(fits(body, printed) ? body : printed);
  }
  return { shown, real };
}
