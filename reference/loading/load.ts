import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkPseudos } from '../assembler/check-pseudos.js';
import { buildIsa } from '../description/build.js';
import { mergeLayers } from '../description/layers.js';
import type { DocumentNode } from '../documents/node.js';
import { parseDocument } from '../documents/parse.js';
import { checkSchema } from '../documents/schema.js';
import type { Isa } from '../model/isa.js';
import { getOrAdd } from '../text/memoize.js';
import { besideFile, packagePath } from '../text/paths.js';
import { type Location, Problems, refuse } from '../text/problems.js';
import { readSource, type Source } from '../text/source.js';
import { refuseUnknown } from '../text/suggest.js';
import { findExtension } from './registry.js';

const LONGEST_CHAIN = 16;

export interface IsaOptions {
  /** One profile, or several joined by commas. */
  profile?: string | undefined;
  /** The place that names the ISA. A path is relative to its file. */
  namedAt?: Location | undefined;
  profileAt?: Location | undefined;
}

let ids: string[] | undefined;
const builtIns = new Map<string, Isa>();

export function builtInIsas(): string[] {
  ids ??= readdirSync(packagePath('specs'))
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => name.slice(0, -'.yaml'.length))
    .sort();
  return ids;
}

function locateIsa(name: string, namedAt: Location | undefined): { file: string; isBuiltIn: boolean } {
  const id = name.toLowerCase();
  if (builtInIsas().includes(id)) return { file: packagePath('specs', `${id}.yaml`), isBuiltIn: true };
  const file = namedAt ? besideFile(namedAt.file, name) : name;
  if (/[./\\]/.test(name) || existsSync(file)) return { file, isBuiltIn: false };
  return refuseUnknown('ISA', { text: name, location: namedAt }, builtInIsas());
}

/** The file and all that it extends, the base first. */
function readChain(source: Source, isBuiltIn: boolean, children: readonly string[] = []): DocumentNode[] {
  const problems = new Problems();
  const root = parseDocument(source, problems);
  // Tests hold the built-in files to the schema, which spares every run the cost of compiling it.
  if (!isBuiltIn) checkSchema('isa', root, problems);
  problems.throwIfAny();
  const parent = root.get('extends');
  if (!parent) return [root];

  const chain = [...children, resolve(source.file)];
  const base = locateIsa(parent.text, parent.location);
  if (chain.includes(resolve(base.file))) refuse(parent.location, 'this description extends itself');
  if (chain.length >= LONGEST_CHAIN)
    refuse(parent.location, `more than ${LONGEST_CHAIN} files extend each other`);
  return [...readChain(readSource(base.file, parent.location), base.isBuiltIn, chain), root];
}

function build(source: Source, isBuiltIn: boolean, { profile, profileAt }: IsaOptions): Isa {
  const merged = mergeLayers(readChain(source, isBuiltIn), profile, profileAt);
  const isa = buildIsa(merged, source.file, findExtension(merged.root.get('extension')));
  if (!isBuiltIn) checkPseudos(isa);
  return isa;
}

export function parseIsa(source: Source, options: IsaOptions = {}): Isa {
  return build(source, false, options);
}

/** Loads a built-in ISA by its id, or a description by its path. */
export function loadIsa(name: string, options: IsaOptions = {}): Isa {
  const { file, isBuiltIn } = locateIsa(name, options.namedAt);
  if (!isBuiltIn) return parseIsa(readSource(file, options.namedAt), options);
  const keyOf = (profile = ''): string => `${file}\n${profile}`;
  return getOrAdd(builtIns, keyOf(options.profile), () => {
    const isa = build(readSource(file), true, options);
    // The default profile, named or not, is one object.
    return getOrAdd(builtIns, keyOf(isa.profile), () => isa);
  });
}

/** The same description under another profile, or under its default. */
export function withProfile(isa: Isa, profile: string | undefined, profileAt?: Location): Isa {
  const isBuiltIn = isa.file === packagePath('specs', `${isa.id}.yaml`);
  return loadIsa(isBuiltIn ? isa.id : isa.file, { profile, profileAt });
}
