import { basename } from 'node:path';
import type { DocumentNode } from '../documents/node.js';
import { IMAGE_FORMATS } from '../images/image.js';
import type { Extension } from '../model/extension.js';
import type { Instruction, Io, Isa, Memory } from '../model/isa.js';
import { STANDARD_DEVICES } from '../model/ports.js';
import { getOrAdd } from '../text/memoize.js';
import { allOnes } from '../text/numbers.js';
import { besideFile, packagePath } from '../text/paths.js';
import { Problems, refuse } from '../text/problems.js';
import { refuseUnknown } from '../text/suggest.js';
import { readAssemblyRules } from './assembly-rules.js';
import { Constants } from './constants.js';
import { readFormats } from './formats.js';
import { readInstructions } from './instructions.js';
import type { Merged } from './layers.js';
import { FormReader } from './operands.js';
import { readPseudo } from './pseudos.js';
import { Routines } from './routines.js';
import { readMemories, readRegisterFiles, WIDEST_VALUE } from './state.js';

const MOST_KEPT_VARIANTS = 64;

function idOf(file: string): string {
  return basename(file).replace(/\.ya?ml$/i, '');
}

function readPc(node: DocumentNode | undefined, code: Memory, constants: Constants): Isa['pc'] {
  const [given, reset] = [node?.get('width'), node?.get('reset')];
  const width = given ? constants.count(given, WIDEST_VALUE) : (code.size - 1n).toString(2).length;
  return { width, reset: reset ? constants.between(reset, 0n, allOnes(width)) : 0n };
}

function readWordWidth(
  root: DocumentNode,
  instructions: Instruction[],
  code: Memory,
  constants: Constants,
): number {
  const given = root.get('wordWidth');
  const shortest = Math.min(...instructions.map(({ size }) => size)) * code.width;
  if (!given) return shortest <= WIDEST_VALUE ? shortest : code.width;
  const width = constants.count(given, WIDEST_VALUE);
  return width % code.width === 0 ? width : refuse(given.location, 'a word is a whole number of code cells');
}

function readImageFormat(node: DocumentNode | undefined, extension: Extension): string {
  if (!node) return 'readmemh';
  const known = [...IMAGE_FORMATS, ...Object.keys(extension.formats ?? {})];
  const name = node.text.toLowerCase();
  return known.includes(name) ? name : refuseUnknown('image format', node, known);
}

function benchFile(node: DocumentNode | undefined): string | undefined {
  if (!node) return undefined;
  const isBuiltIn = /^[\w-]+$/.test(node.text);
  return isBuiltIn
    ? packagePath('specs', 'benches', `${node.text}.yaml`)
    : besideFile(node.location.file, node.text);
}

function specialiser(merged: Merged, file: string, extension: Extension): Isa['specialise'] {
  const kept = new Map<string, Isa>();
  return (overrides) => {
    if (kept.size > MOST_KEPT_VARIANTS) kept.clear();
    return getOrAdd(kept, [...overrides].join(';'), () => buildIsa(merged, file, extension, overrides));
  };
}

/** Checks a merged description. It goes in stages, since an error in the state would echo in every instruction. */
export function buildIsa(
  merged: Merged,
  file: string,
  extension: Extension,
  overrides: ReadonlyMap<string, bigint> = new Map(),
): Isa {
  const { root } = merged;
  const problems = new Problems();
  const constants = new Constants(root, overrides, problems);
  problems.throwIfAny();

  const registerFiles = readRegisterFiles(root, constants, problems);
  const formats = readFormats(root, problems);
  problems.attempt(() => readMemories(root, constants));
  problems.throwIfAny();

  const memories = readMemories(root, constants);
  const io = (root.get('io')?.text ?? 'none') as Io;
  const devices = new Map(
    Object.entries({ ...(io === 'none' ? {} : STANDARD_DEVICES), ...extension.devices }),
  );
  const routines = new Routines(root, { constants, registerFiles, ...memories, devices }, problems);
  const forms = new FormReader(root, { constants, registerFiles, formats });
  for (const name of forms.typeNames) problems.attempt(() => forms.type(name));

  const { code } = memories;
  const isEncoded = root.flag('encoded', true);
  const instructions = readInstructions(root, { forms, routines, code, isEncoded }, problems);
  const pseudos = root
    .itemsOf('pseudo')
    .flatMap((node) => problems.attempt(() => readPseudo(node, forms, constants)) ?? []);
  const run = routines.runRules(root.get('run'), problems);
  problems.throwIfAny();

  const id = idOf(file);
  const wordWidth = readWordWidth(root, instructions, code, constants);
  const shown = registerFiles.filter(({ name }) => !root.need('registers').need(name).flag('hidden'));
  const outsideFaults = memories.memories.flatMap(({ outsideFault }) => outsideFault ?? []);
  return {
    id,
    name: root.get('name')?.text ?? id,
    description: root.get('description')?.text.trim() ?? '',
    file,
    family: idOf(merged.baseFile),
    profile: merged.profile,
    profiles: merged.profiles,
    constants: constants.values,
    registerFiles,
    registers: shown.flatMap(({ registers }) => registers),
    ...memories,
    pc: readPc(root.get('pc'), code, constants),
    isEncoded,
    isPipelined: root.flag('pipelined'),
    wordWidth,
    imageFormat: readImageFormat(root.get('imageFormat'), extension),
    formats,
    instructions,
    pseudos,
    assembly: readAssemblyRules(root, memories, wordWidth, constants),
    run,
    io,
    faults: new Set([...routines.faults, ...outsideFaults, ...(extension.faults ?? [])]),
    extension,
    bench: benchFile(root.get('bench')),
    specialise: specialiser(merged, file, extension),
  };
}
