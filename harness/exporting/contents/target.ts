import { basename, dirname, isAbsolute, resolve } from 'node:path';
import type { DocumentNode } from '../../../reference/documents/node.js';
import { refuse } from '../../../reference/text/problems.js';
import { isWithin } from '../../processes/installation.js';
import { basesOf, kindOf } from '../../programs/workspace/needs.js';
import { filesUnder } from './tree.js';

const OPTION = /^(--?[\w-]+=|-[IL](?=[./]))/;
const FROM_WILDCARD = /[^/]*[*?].*$/s;
const SCRIPT = /\.([cm]?js|py|rb|pl|lua|sh)$/;

/** Ubuntu's packages for the programs that a target may start. Node and the shells are there in any case. */
const PACKAGES: Readonly<Record<string, readonly string[]>> = {
  node: [],
  sh: [],
  bash: [],
  icarus: ['iverilog'],
  verilator: ['iverilog', 'verilator', 'build-essential'],
  python3: ['python3'],
  python: ['python-is-python3'],
  cc: ['build-essential'],
  gcc: ['build-essential'],
  'g++': ['build-essential'],
  make: ['build-essential'],
  java: ['default-jdk-headless'],
  javac: ['default-jdk-headless'],
};

function scalarsOf(nodes: readonly DocumentNode[]): DocumentNode[] {
  return nodes.flatMap((node) => (node.kind === 'list' ? scalarsOf(node.items()) : [node]));
}

/** A folder that holds the target file may hold the whole course, so a guess never takes it. */
function guessedFiles(word: string, folder: string): string[] {
  const written = word.replace(OPTION, '');
  const path = resolve(folder, written);
  if (isAbsolute(written) || kindOf(path) === undefined || isWithin(folder, path)) return [];
  const hasOwnFolder = SCRIPT.test(path) && !isWithin(folder, dirname(path));
  return [...filesUnder(hasOwnFolder ? dirname(path) : path), ...basesOf(path)];
}

function statedFiles({ text, location }: DocumentNode, folder: string): string[] {
  if (text.startsWith('{submission}')) return [];
  if (isAbsolute(text))
    refuse(location, 'an absolute path will not exist on the grader', 'Make it relative.');
  const path = resolve(folder, text.replaceAll('\\', '/').replace(FROM_WILDCARD, ''));
  if (kindOf(path) === undefined) refuse(location, `there is no file or folder ${path}`);
  return filesUnder(path);
}

/** A target file and what it names outside the submission, as absolute paths. */
export function targetFiles(root: DocumentNode): string[] {
  const file = resolve(root.location.file);
  const under = (keys: readonly string[]): DocumentNode[] =>
    scalarsOf(keys.flatMap((key) => root.itemsOf(key)));
  const stated = under(['sources', 'includePaths', 'readable']).flatMap((node) =>
    statedFiles(node, dirname(file)),
  );
  const guessed = under(['command', 'build']).flatMap(({ text }) => guessedFiles(text, dirname(file)));
  return [...new Set([file, ...stated, ...guessed])];
}

function programsOf(root: DocumentNode | undefined): string[] {
  if (!root || root.get('kind')?.text === 'verilog') return [root?.get('simulator')?.text ?? 'icarus'];
  const build = root.itemsOf('build');
  const steps = build[0]?.kind === 'list' ? build.map((step) => step.items()) : [build];
  const programs = [...steps, root.itemsOf('command')].flatMap(([first]) => first?.text ?? []);
  return programs.filter((name) => isAbsolute(name) || !name.includes('/')).map((name) => basename(name));
}

/** What the grader must install for a target file, or for Verilog with none, and the programs of no known package. */
export function systemNeeds(root: DocumentNode | undefined): { packages: string[]; unknown: string[] } {
  const programs = [...new Set(programsOf(root))];
  const known = programs.filter((name) => Object.hasOwn(PACKAGES, name));
  return {
    packages: [...new Set(known.flatMap((name) => PACKAGES[name] ?? []))],
    unknown: programs.filter((name) => !known.includes(name)),
  };
}
