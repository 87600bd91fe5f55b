import type { DraftLine } from '../../../reference/generator/drafts/draft.js';
import type { InstructionVariant } from '../../../reference/generator/drafts/variants.js';
import { validProgramOf } from '../../../reference/generator/generate.js';
import type { Repertoire } from '../../../reference/generator/learning/repertoire.js';
import type { Register } from '../../../reference/model/isa.js';
import { getOrAdd, memoize } from '../../../reference/text/memoize.js';
import { toSigned } from '../../../reference/text/numbers.js';

const doublers = memoize((_: Repertoire) => new Map<Register, DraftLine | undefined>());

function findDoubler(repertoire: Repertoire, register: Register): DraftLine | undefined {
  const three = repertoire.constants.get(register.file)?.set(register, 3n) ?? [];
  const onItself = (variant: InstructionVariant): DraftLine => ({
    variant,
    values: variant.slots.map(() => BigInt(register.index)),
  });
  return [...repertoire.effects.keys()]
    .filter(({ slots }) => slots.length > 0 && slots.every(({ type }) => type.kind === 'register'))
    .map(onItself)
    .find((line) => {
      const lines = [...three, line, line, ...repertoire.halts.slice(0, 1)];
      return (
        validProgramOf(repertoire, { lines, input: undefined })?.reference.machine.read(register) === 12n
      );
    });
}

/** Lines that give a register a value. One too wide for any immediate is doubled into place, and loses its low bits. */
export function linesThatSet(repertoire: Repertoire, register: Register, value: bigint): DraftLine[] {
  const constants = repertoire.constants.get(register.file);
  const exact = constants?.set(register, value);
  if (exact || !constants) return exact ?? [];
  const doubler = getOrAdd(doublers(repertoire), register, () => findDoubler(repertoire, register));
  for (let shift = 1; doubler && shift < register.width; shift++) {
    const high = constants.set(register, toSigned(value, register.width) >> BigInt(shift));
    if (high) return [...high, ...new Array<DraftLine>(shift).fill(doubler)];
  }
  return [];
}
