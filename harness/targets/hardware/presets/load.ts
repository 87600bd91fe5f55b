import { tryAssembling } from '../../../../reference/assembler/assemble.js';
import type { DocumentNode } from '../../../../reference/documents/node.js';
import { parseDocument } from '../../../../reference/documents/parse.js';
import { checkSchema } from '../../../../reference/documents/schema.js';
import type { Isa, Register } from '../../../../reference/model/isa.js';
import type { Program } from '../../../../reference/model/program.js';
import { Problems, quote, refuse } from '../../../../reference/text/problems.js';
import { readSource } from '../../../../reference/text/source.js';
import { suggest } from '../../../../reference/text/suggest.js';
import { wordFor } from '../planning/instructions.js';
import type { CycleBudget, EpilogueSign, PortAccess } from '../rig/model.js';
import { type ModuleRole, type PresetModule, readModule } from './ports.js';

const LARGEST_MEMORY = 1n << 20n;

/** A checked bench file. docs/verilog.md explains each part. */
export interface Preset {
  isa: Isa;
  modules: Record<ModuleRole, PresetModule>;
  timing: { period: number; resetEdges: number; reads: PortAccess['reads'] };
  widths: { address: number; registerNumber: number; register: number };
  /** By number. */
  registers: readonly Register[];
  epilogue: EpilogueSign['epilogue'];
  slow: CycleBudget['slow'];
  usualPlaces: readonly string[];
  ownClocks: readonly string[];
  memoryModules: { code: readonly string[]; data: readonly string[] };
  probes: readonly Program[];
}

function texts(node: DocumentNode | undefined, key: string): string[] {
  return node?.itemsOf(key).map(({ text }) => text) ?? [];
}

function count(node: DocumentNode | undefined, key: string): number {
  return Number(node?.get(key)?.integer() ?? 0);
}

function readEpilogue(end: DocumentNode, isa: Isa): Preset['epilogue'] {
  const word = ({ text, location }: DocumentNode): bigint =>
    wordFor(isa, text) ?? refuse(location, `${quote(text)} is not one instruction of ${isa.name}`);
  const halt = end.get('halt');
  if (halt) return { kind: 'halts', halt: word(halt), halted: 'halted' };

  const [nop, marker, jump] = [end.need('nop'), end.need('marker'), end.get('jump')];
  for (const node of jump ? [marker, jump] : [marker]) {
    if (!node.text.includes('{address}')) refuse(node.location, `${quote(node.text)} lacks {address}`);
    word(node);
  }
  return { kind: 'stores', nop: word(nop), store: marker.text, jump: jump?.text };
}

function readRegisters(root: DocumentNode, isa: Isa): readonly Register[] {
  const byName = new Map(isa.registers.map((register) => [register.name, register]));
  const named = ({ text, location }: DocumentNode): Register =>
    byName.get(text) ?? refuse(location, `unknown register ${quote(text)}`, suggest(text, byName.keys()));
  const registers = root.get('registers')?.items().map(named) ?? isa.registers;
  const bits = root.need('widths').need('registerNumber');
  if (registers.length === 0 || registers.length > 2 ** Number(bits.integer())) {
    refuse(bits.location, `${bits.text} bits cannot number ${registers.length} registers`);
  }
  return registers;
}

function checkMemories(root: DocumentNode, isa: Isa): void {
  const { code, data } = isa;
  if (!isa.isEncoded || isa.instructions.some(({ size }) => size !== 1) || isa.wordWidth !== code.width) {
    refuse(root.location, `a standard bench needs each instruction of ${isa.name} to fill one cell`);
  }
  const bits = root.need('widths').need('address');
  for (const { name, size } of [code, data]) {
    if (size < 2n || size > LARGEST_MEMORY) {
      refuse(root.location, `a standard bench holds 2 to ${LARGEST_MEMORY} cells, and ${name} has ${size}`);
    }
    if (size > 1n << bits.integer()) refuse(bits.location, `${bits.text} bits cannot address all of ${name}`);
  }
}

/** Reads a bench file, and assembles its instructions with the ISA in force. */
export function loadPreset(file: string, isa: Isa): Preset {
  const problems = new Problems();
  const root = parseDocument(readSource(file), problems);
  checkSchema('bench', root, problems);
  problems.throwIfAny();
  checkMemories(root, isa);
  const [timing, widths] = [root.need('timing'), root.need('widths')];
  const [slow, memories] = [root.get('slow'), root.get('memoryModules')];
  const registers = readRegisters(root, isa);
  const epilogue = readEpilogue(root.need('end'), isa);
  return {
    isa,
    modules: {
      processor: readModule(root, 'processor', epilogue.kind === 'halts'),
      regfile: readModule(root, 'regfile', false),
    },
    timing: {
      period: count(timing, 'period'),
      resetEdges: count(timing, 'resetEdges'),
      reads: timing.need('reads').text as PortAccess['reads'],
    },
    widths: {
      address: count(widths, 'address'),
      registerNumber: count(widths, 'registerNumber'),
      register: Math.max(...registers.map(({ width }) => width)),
    },
    registers,
    epilogue,
    slow: {
      instructions: new Set(texts(slow, 'instructions')),
      cycles: count(slow, 'cycles'),
      drain: count(slow, 'drain'),
    },
    usualPlaces: texts(root, 'usualPlaces'),
    ownClocks: texts(root, 'ownClocks'),
    memoryModules: { code: texts(memories, 'code'), data: texts(memories, 'data') },
    // A description that extends another may have dropped an instruction that a probe uses.
    probes: texts(root, 'probes').flatMap((text) => tryAssembling(isa, text) ?? []),
  };
}

/** The standard bench of an ISA, if its description names one. */
export function presetOf(isa: Isa): Preset | undefined {
  return isa.bench === undefined ? undefined : loadPreset(isa.bench, isa);
}
