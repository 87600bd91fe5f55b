import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { DocumentNode } from '../../../../reference/documents/node.js';
import { refuse } from '../../../../reference/text/problems.js';
import { checkPlaceholders, placeholdersIn } from './placeholders.js';

export const SUBMISSION = 'submission';

/** The keys that process and command targets share. */
export interface ProgramSettings {
  /** The target file's folder. Absolute, and free of links. */
  folder: string;
  /** The folder of the submission that is being graded. */
  submission: string | undefined;
  command: readonly DocumentNode[];
  build: readonly (readonly DocumentNode[])[];
  readable: readonly DocumentNode[];
  env: Readonly<Record<string, string>>;
  timeout: number | undefined;
}

function wordsOf(nodes: DocumentNode[], placeholders: readonly string[]): DocumentNode[] {
  for (const { text, location } of nodes) checkPlaceholders(text, location, placeholders);
  return nodes;
}

function readBuild(root: DocumentNode): DocumentNode[][] {
  const items = root.itemsOf('build');
  const word = items.find(({ kind }) => kind !== 'list');
  if (word && items.some(({ kind }) => kind === 'list')) {
    refuse(word.location, '"build" is one command or a list of commands', 'Put each command in brackets.');
  }
  const steps = word ? [items] : items.map((item) => item.items());
  return steps.map((step) => wordsOf(step, [SUBMISSION]));
}

/** `placeholders` are those that the command may hold besides `{submission}`. */
export function readSettings(
  root: DocumentNode,
  placeholders: readonly string[],
  submission: string | undefined,
): ProgramSettings {
  const command = wordsOf(root.itemsOf('command'), [...placeholders, SUBMISSION]);
  const build = readBuild(root);
  const env = root.entriesOf('env');
  for (const { value } of env) checkPlaceholders(value.text, value.location, [SUBMISSION]);
  const texts = [...command, ...build.flat(), ...env.map(({ value }) => value)].map(({ text }) => text);
  if (submission !== undefined && !texts.flatMap(placeholdersIn).includes(SUBMISSION)) {
    const advice = "Write {submission} for the submission's folder in the command or the build.";
    refuse(root.need('command').location, 'this would run the same program for every submission', advice);
  }
  const timeout = root.get('timeout');
  return {
    folder: realpathSync(dirname(resolve(root.location.file))),
    submission: submission === undefined ? undefined : realpathSync(submission),
    command,
    build,
    readable: wordsOf(root.itemsOf('readable'), []),
    env: Object.fromEntries(env.map(({ key, value }) => [key.text, value.text])),
    timeout: timeout && Number(timeout.toJSON()),
  };
}
