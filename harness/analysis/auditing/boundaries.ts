import { matches, operandValues } from '../../../reference/description/fields.js';
import { emulate } from '../../../reference/emulator/emulate.js';
import type { Instruction, Isa, Operand, Register } from '../../../reference/model/isa.js';
import type { Observer } from '../../../reference/model/machine.js';
import { type Goal, inputsOf } from '../../../reference/mutants/goals.js';
import { memoize } from '../../../reference/text/memoize.js';
import { allOnes, signedRange, toUnsigned } from '../../../reference/text/numbers.js';
import type { Job } from '../../model/target.js';

/** Of a long run, only the start is looked at. */
const MOST_STEPS = 20_000;

type BoundaryNames = ReadonlyMap<bigint, string>;

function wordEdges(width: number): BoundaryNames {
  const top = 1n << BigInt(width - 1);
  return new Map([
    [top, 'the most negative'],
    [top - 1n, 'the most positive'],
    [allOnes(width), 'all ones'],
    [0n, '0'],
  ]);
}

function registerWidth({ type }: Operand): number | undefined {
  if (type.kind === 'register') return type.file.width;
  const inner = type.kind === 'forms' ? type.forms.flatMap(({ operands }) => operands) : [];
  return inner.map(registerWidth).find((width) => width !== undefined);
}

function edgesOf(operand: Operand): BoundaryNames {
  const { type, field } = operand;
  const width = registerWidth(operand);
  if (width !== undefined) return wordEdges(width);
  if (type.kind !== 'number' || !field) return new Map();
  const [least, greatest] = type.isSigned ? signedRange(field.width) : [0n, allOnes(field.width)];
  const edges = new Map([[greatest * type.scale, 'at its greatest']]);
  if (type.isSigned) edges.set(least * type.scale, 'at its least').set(-type.scale, `${-type.scale}`);
  return edges.set(0n, '0');
}

function markOf({ name }: Instruction, operand: Operand, edge: string): string {
  return `${name} with ${operand.name} ${edge}`;
}

/** The edges of each register that an instruction computes with, and of each immediate. */
export function boundaryGoals(isa: Isa): Goal[] {
  return isa.instructions.flatMap((instruction) =>
    inputsOf(isa, instruction).flatMap(({ operand }) =>
      [...edgesOf(operand).values()].map((edge) => {
        const mark = markOf(instruction, operand, edge);
        return { words: mark, mark };
      }),
    ),
  );
}

/** What an operand stands for: a number, or what its register holds. A form with more parts is an address. */
function valueIn({ type }: Operand, value: bigint, held: (register: Register) => bigint): bigint | undefined {
  if (type.kind === 'register') {
    const register = type.file.registers[Number(value)];
    return register && held(register);
  }
  if (type.kind !== 'forms') return value;
  const form = type.forms.find((each) => matches(each, value));
  const [only, second] = form?.operands ?? [];
  return form && only && !second ? valueIn(only, operandValues(form, value)[0] ?? 0n, held) : undefined;
}

/** The marks of the edges that a test's run comes to. */
export function boundaryMarks({ program, init, limit }: Job): Set<string> {
  const { isa } = program;
  const marks = new Set<string>();
  const written = new Map(init.registers);
  const held = (register: Register): bigint => written.get(register) ?? register.reset;
  const edges = memoize(edgesOf);
  const observer: Observer = {
    register: (register, value) => written.set(register, value),
    instruction: (_, decoded) => {
      if (!decoded) return;
      for (const { operand, slot } of inputsOf(isa, decoded.instruction)) {
        const [value, width] = [valueIn(operand, decoded.values[slot] ?? 0n, held), registerWidth(operand)];
        const edge =
          value === undefined ? undefined : edges(operand).get(width ? toUnsigned(value, width) : value);
        if (edge) marks.add(markOf(decoded.instruction, operand, edge));
      }
    },
  };
  emulate(program, { ...init, steps: Math.min(limit.steps, MOST_STEPS), observer });
  return marks;
}
