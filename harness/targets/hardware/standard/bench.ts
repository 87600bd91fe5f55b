import { assemble } from '../../../../reference/assembler/assemble.js';
import type { DocumentNode } from '../../../../reference/documents/node.js';
import { parseDocument } from '../../../../reference/documents/parse.js';
import { checkSchema } from '../../../../reference/documents/schema.js';
import type { Isa, Register } from '../../../../reference/model/isa.js';
import { type Program, wordsOf } from '../../../../reference/model/program.js';
import { InputError, Problems, quote, refuse } from '../../../../reference/text/problems.js';
import { readSource } from '../../../../reference/text/source.js';
import { suggest } from '../../../../reference/text/suggest.js';

const LARGEST_MEMORY = 1n << 20n;

/** The instructions that make the end of a program visible. */
export type BenchEnd =
  | { kind: 'halted'; halt: bigint }
  | {
      kind: 'markers';
      nop: bigint;
      marker(address: number): bigint | undefined;
      jump(from: number, to: number): bigint | undefined;
    };

/** A checked bench file. docs/verilog.md explains each part. */
export interface Bench {
  isa: Isa;
  modules: { processor: string; regfile: string };
  timing: { period: number; resetEdges: number; isClocked: boolean };
  widths: { address: number; registerNumber: number; register: number };
  /** By number. */
  registers: readonly Register[];
  end: BenchEnd;
  slow: { instructions: ReadonlySet<string>; cycles: number; drain: number };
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

function tryToAssemble(isa: Isa, text: string): Program | undefined {
  try {
    return assemble(isa, text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The word for the last of some lines, if each line is one word. */
function lastWord(isa: Isa, lines: readonly string[]): bigint | undefined {
  const program = tryToAssemble(isa, lines.join('\n'));
  const words = program ? wordsOf(program) : [];
  return words.length === lines.length ? words.at(-1) : undefined;
}

function readEnd(end: DocumentNode, isa: Isa): BenchEnd {
  const filled = ({ text }: DocumentNode, address: number): string =>
    text.replaceAll('{address}', String(address));
  const word = (node: DocumentNode): bigint =>
    lastWord(isa, [filled(node, 0)]) ??
    refuse(node.location, `${quote(node.text)} is not one instruction of ${isa.name}`);
  const halt = end.get('halt');
  if (halt) return { kind: 'halted', halt: word(halt) };

  const [nop, marker, jump] = [end.need('nop'), end.need('marker'), end.get('jump')];
  for (const node of jump ? [marker, jump] : [marker]) {
    if (!node.text.includes('{address}')) refuse(node.location, `${quote(node.text)} lacks {address}`);
    word(node);
  }
  // A fuzzer asks for the same few words thousands of times.
  const known = new Map<string, bigint | undefined>();
  const wordAt = (address: number, text: string): bigint | undefined => {
    const key = `${address} ${text}`;
    if (!known.has(key)) known.set(key, lastWord(isa, [...Array(address).fill(nop.text), text]));
    return known.get(key);
  };
  return {
    kind: 'markers',
    nop: word(nop),
    marker: (address) => wordAt(0, filled(marker, address)),
    // It is assembled in its place, since a jump may be relative.
    jump: (from, to) => jump && wordAt(from, filled(jump, to)),
  };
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
export function loadBench(file: string, isa: Isa): Bench {
  const problems = new Problems();
  const root = parseDocument(readSource(file), problems);
  checkSchema('bench', root, problems);
  problems.throwIfAny();
  checkMemories(root, isa);
  const [timing, widths] = [root.need('timing'), root.need('widths')];
  const [modules, slow, memories] = [root.get('modules'), root.get('slow'), root.get('memoryModules')];
  const registers = readRegisters(root, isa);
  return {
    isa,
    modules: {
      processor: modules?.get('processor')?.text ?? 'processor',
      regfile: modules?.get('regfile')?.text ?? 'regfile',
    },
    timing: {
      period: count(timing, 'period'),
      resetEdges: count(timing, 'resetEdges'),
      isClocked: timing.need('reads').text === 'clocked',
    },
    widths: {
      address: count(widths, 'address'),
      registerNumber: count(widths, 'registerNumber'),
      register: Math.max(...registers.map(({ width }) => width)),
    },
    registers,
    end: readEnd(root.need('end'), isa),
    slow: {
      instructions: new Set(texts(slow, 'instructions')),
      cycles: count(slow, 'cycles'),
      drain: count(slow, 'drain'),
    },
    usualPlaces: texts(root, 'usualPlaces'),
    ownClocks: texts(root, 'ownClocks'),
    memoryModules: { code: texts(memories, 'code'), data: texts(memories, 'data') },
    // A description that extends another may have dropped an instruction that a probe uses.
    probes: texts(root, 'probes').flatMap((text) => tryToAssemble(isa, text) ?? []),
  };
}
