import { encode } from '../../../../../reference/description/fields.js';
import { emulate } from '../../../../../reference/emulator/emulate.js';
import { splitValue } from '../../../../../reference/model/cells.js';
import type { Instruction } from '../../../../../reference/model/isa.js';
import type { Program } from '../../../../../reference/model/program.js';

/** The cells of one or more instructions. */
export type Code = readonly bigint[];

function codeOf({ isa }: Program, { encoding, operands, size }: Instruction, number: bigint): Code {
  const values = operands.map(({ type }) => (type.kind === 'number' ? number : 0n));
  const word = encoding ? encode(encoding, operands, values) : 0n;
  return splitValue(word, size, isa.code.width, isa.code.byteOrder);
}

/** The ISA's plain halt, if it has one. */
export function haltsOf(program: Program): Code[] {
  return program.isa.instructions
    .filter(({ behaviourText }) => /^\s*halt\(\);?\s*$/.test(behaviourText))
    .map((instruction) => codeOf(program, instruction, 0n));
}

function jumpsCleanly(program: Program, cells: Code, from: bigint, to: bigint): boolean {
  const segments = [{ memory: program.isa.code, address: from, cells }];
  let hasEffect = false;
  const note = (): void => {
    hasEffect = true;
  };
  const alone = { ...program, segments, entry: from, end: program.isa.code.size };
  const { machine, ending, steps } = emulate(alone, { steps: 1, observer: { register: note, store: note } });
  return steps === 1 && !hasEffect && ending !== 'fault' && ending !== 'halt' && machine.pc === to;
}

/** Instructions that go from one address to another and do nothing else, found by trying them on the reference. */
export function jumpsOf(program: Program, from: bigint, to: bigint): Code[] {
  const simplestFirst = program.isa.instructions
    .filter(({ operands }) => operands.filter(({ type }) => type.kind === 'number').length === 1)
    .sort((a, b) => a.operands.length - b.operands.length);
  return simplestFirst.flatMap((instruction) => {
    const size = BigInt(instruction.size);
    const distances = [to, to - from, to - from - size];
    const numbers = new Set([...distances, ...distances.map((distance) => distance / size)]);
    const tried = [...numbers].map((number) => codeOf(program, instruction, number));
    return tried.filter((cells) => jumpsCleanly(program, cells, from, to));
  });
}
