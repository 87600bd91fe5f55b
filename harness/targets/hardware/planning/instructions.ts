import { tryAssembling } from '../../../../reference/assembler/assemble.js';
import { traitsOf } from '../../../../reference/behaviour/traits.js';
import { encodeInstruction } from '../../../../reference/description/fields.js';
import { emulate, type Run } from '../../../../reference/emulator/emulate.js';
import type { Instruction, Isa, Operand, Register } from '../../../../reference/model/isa.js';
import { type Program, wordsOf } from '../../../../reference/model/program.js';
import { getOrAdd, memoize } from '../../../../reference/text/memoize.js';

/** The cells of one or more instructions. */
export type MachineCode = readonly bigint[];

function codeOf(isa: Isa, instruction: Instruction, valueFor: (operand: Operand) => bigint): MachineCode {
  return encodeInstruction(isa, { instruction, values: instruction.operands.map(valueFor) });
}

/** Runs one instruction in place of the program, and lists the registers and cells that it writes. */
function runAlone(
  program: Program,
  cells: MachineCode,
  at: bigint,
): { run: Run; writes: (Register | bigint)[] } {
  const { code } = program.isa;
  const writes: (Register | bigint)[] = [];
  const observer = {
    register: (register: Register) => writes.push(register),
    store: (_memory: unknown, address: bigint) => writes.push(address),
  };
  const alone = { ...program, segments: [{ memory: code, address: at, cells }], entry: at, end: code.size };
  return { run: emulate(alone, { steps: 1, observer }), writes };
}

/** The ISA's plain halt, if it has one. */
export function haltsOf({ isa }: Program): MachineCode[] {
  const halts = isa.instructions.filter((instruction) => traitsOf(instruction).onlyHalts);
  return halts.map((instruction) => codeOf(isa, instruction, () => 0n));
}

function jumpsCleanly(program: Program, cells: MachineCode, from: bigint, to: bigint): boolean {
  const { run, writes } = runAlone(program, cells, from);
  const goesOn = run.steps === 1 && run.ending !== 'fault' && run.ending !== 'halt';
  return goesOn && writes.length === 0 && run.machine.pc === to;
}

/** Instructions that go from one address to another and do nothing else, found by trying them on the reference. */
export function jumpsOf(program: Program, from: bigint, to: bigint): MachineCode[] {
  const simplestFirst = program.isa.instructions
    .filter(({ operands }) => operands.filter(({ type }) => type.kind === 'number').length === 1)
    .sort((a, b) => a.operands.length - b.operands.length);
  return simplestFirst.flatMap((instruction) => {
    const size = BigInt(instruction.size);
    const distances = [to, to - from, to - from - size];
    const numbers = new Set([...distances, ...distances.map((distance) => distance / size)]);
    const tried = [...numbers].map((number) =>
      codeOf(program.isa, instruction, ({ type }) => (type.kind === 'number' ? number : 0n)),
    );
    return tried.filter((cells) => jumpsCleanly(program, cells, from, to));
  });
}

/** Each arithmetic or logic instruction that can write this register, with 0 for its other operands. */
export function writesOf(program: Program, register: Register): MachineCode[] {
  const { isa } = program;
  const plain = isa.instructions.filter(
    (instruction) => !Object.values(traitsOf(instruction)).includes(true),
  );
  return plain.flatMap((instruction) => {
    const tried = instruction.operands
      .filter(({ type }) => type.kind === 'register')
      .map((chosen) => codeOf(isa, instruction, (each) => (each === chosen ? BigInt(register.index) : 0n)));
    const right = tried.find((cells) => runAlone(program, cells, 0n).writes.includes(register));
    return right ? [right] : [];
  });
}

/** A fuzzer asks for the same few words thousands of times. */
const wordsKnown = memoize((_: Isa) => new Map<string, bigint | undefined>());

/** The word for a line in which `{address}` stands for `address`. It is assembled at `at`, since a jump may be relative. */
export function wordFor(isa: Isa, template: string, address = 0, at = 0): bigint | undefined {
  return getOrAdd(wordsKnown(isa), `${at} ${address} ${template}`, () => {
    const lineFor = (target: number): string => template.replaceAll('{address}', String(target));
    // Each line before it only takes up a word. It names its own address, which a relative jump can always reach.
    const before = Array.from({ length: at }, (_, own) => lineFor(own));
    const program = tryAssembling(isa, [...before, lineFor(address)].join('\n'));
    const words = program ? wordsOf(program) : [];
    return words.length === at + 1 ? words.at(-1) : undefined;
  });
}
