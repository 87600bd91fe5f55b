import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseDocument } from '../../reference/documents/parse.js';
import { builtInIsas, loadIsa } from '../../reference/loading/load.js';
import { packagePath } from '../../reference/text/paths.js';
import { Problems, quote, refuse } from '../../reference/text/problems.js';
import { fileErrorReason, readSource } from '../../reference/text/source.js';
import { suggest } from '../../reference/text/suggest.js';
import { pathKind } from '../system/folders.js';
import { describesIsa, peekAt } from './documents.js';
import { readSuite } from './load.js';
import type { Suite } from './model.js';

function yamlFilesUnder(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .flatMap((entry) => {
        if (entry.isDirectory()) return yamlFilesUnder(join(folder, entry.name));
        return /\.ya?ml$/i.test(entry.name) ? [join(folder, entry.name)] : [];
      });
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    return refuse(undefined, `cannot read ${folder}: ${fileErrorReason(error)}`);
  }
}

/** A course keeps its description and target files beside its suites. Anything else must be a suite. */
function suitesInFolder(folder: string, problems: Problems): Suite[] {
  const found = yamlFilesUnder(folder).map((file) =>
    problems.attempt(() => {
      const own = new Problems();
      const root = parseDocument(readSource(file), own);
      const isOther = !root.has('tests') && (describesIsa(root) || root.has('kind'));
      return isOther ? 'other' : readSuite(root, own);
    }),
  );
  if (found.every((each) => each === 'other')) {
    refuse(undefined, `there is no suite in ${folder}`, 'A suite is a .yaml or .yml file.');
  }
  return found.filter((each) => typeof each === 'object');
}

const builtInById = new Map<string, Suite[]>();

/** They never change, and a class of commands asks for them once for each submission. */
function builtInSuites(id: string): Suite[] {
  const problems = new Problems();
  const suites = builtInById.get(id) ?? suitesInFolder(packagePath('suites', id), problems);
  problems.throwIfAny();
  builtInById.set(id, suites);
  return suites.map((suite) => ({ ...suite, argument: id, isBuiltIn: true }));
}

/** A description stands for the built-in suites of the ISA that it extends. */
function suitesOfDescription(file: string): Suite[] {
  const variant = loadIsa(resolve(file));
  if (!builtInIsas().includes(variant.family) || variant.family === variant.id) {
    refuse(
      undefined,
      `${file} describes an ISA, and is no suite`,
      `Write a suite with "isa: ${file}" in it.`,
    );
  }
  return builtInSuites(variant.family).map((suite) => ({ ...suite, argument: file, variant }));
}

function suitesNamed(name: string, problems: Problems): Suite[] {
  if (builtInIsas().includes(name.toLowerCase())) return builtInSuites(name.toLowerCase());
  if (!existsSync(name) && !/[./\\]/.test(name)) {
    refuse(undefined, `${quote(name)} is no file, folder or built-in ISA`, suggest(name, builtInIsas()));
  }
  if (pathKind(name) === 'folder') return suitesInFolder(name, problems);
  const own = new Problems();
  const root = parseDocument(readSource(name), own);
  return !root.has('tests') && describesIsa(root) ? suitesOfDescription(name) : [readSuite(root, own)];
}

/** The suite files among these files and folders, unchecked. The built-in suites are not the user's to change. */
export function ownSuiteFiles(names: readonly string[]): string[] {
  if (names.length === 0 || names.some((name) => builtInIsas().includes(name.toLowerCase()))) {
    refuse(undefined, 'the built-in suites cannot be changed', 'Name your own suite files or folders.');
  }
  const files = names.flatMap((name) => (pathKind(name) === 'folder' ? yamlFilesUnder(name) : name));
  return files.filter((file) => peekAt(file).has('tests'));
}

/** Loads suites by file, folder or ISA id; with no names, all the built-in ones. */
export function loadSuites(names: readonly string[] = []): Suite[] {
  const problems = new Problems();
  const wanted = names.length > 0 ? names : builtInIsas();
  const suites = wanted.flatMap((name) => problems.attempt(() => suitesNamed(name, problems)) ?? []);
  problems.throwIfAny();
  const keyOf = ({ file, variant }: Suite): string => `${resolve(file)}\n${variant?.file}`;
  return [...new Map(suites.map((suite) => [keyOf(suite), suite])).values()];
}
