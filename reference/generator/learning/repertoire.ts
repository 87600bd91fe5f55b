import { tryAssembling } from '../../assembler/assemble.js';
import { decodeWord } from '../../decoder/decode.js';
import { joinCells } from '../../model/cells.js';
import type { Instruction, Isa, Register } from '../../model/isa.js';
import { cellsIn } from '../../model/program.js';
import { getOrAdd, memoize } from '../../text/memoize.js';
import { codeStart } from '../drafts/build.js';
import type { DraftLine } from '../drafts/draft.js';
import { listingOf } from '../drafts/print.js';
import { type InstructionVariant, unpackValues, variantsOf } from '../drafts/variants.js';
import { type Rng, sampleSeeded } from '../rng.js';
import { UndoableMachine } from '../running/machine.js';
import { ConstantLoader } from './constants.js';
import { type Effects, type Jump, observeEffects } from './effects.js';
import { choicesFor, isOrdinary } from './numbers.js';

const NOP_SPELLINGS = ['nop', 'noop'];
const NOP_TRIALS = 12;

export interface UsableInstruction {
  name: string;
  usual: readonly Effects[];
  special: readonly Effects[];
}

/** All that the generator has learnt of an ISA. */
export interface Repertoire {
  /** For an ISA whose programs choose their own sizes, this has the choices of one that says nothing. */
  isa: Isa;
  /** The instructions that may be used. */
  instructions: readonly UsableInstruction[];
  effects: ReadonlyMap<InstructionVariant, Effects>;
  /** For each register, the variants that read it without naming it. */
  readers: ReadonlyMap<Register, readonly Effects[]>;
  /** The variants that load, store or use a device, without jumping. */
  loaders: readonly Effects[];
  storers: readonly Effects[];
  senders: readonly Effects[];
  jumps: readonly Jump[];
  halts: readonly DraftLine[];
  nop: DraftLine | undefined;
  /** Hardware may lose its first instruction to reset, so programs start with the ISA's own `nop` if it has one. */
  opening: readonly DraftLine[];
  /** By register file. */
  constants: ReadonlyMap<number, ConstantLoader>;
  /** Registers that an operand can name and that some instruction also uses unnamed. */
  implicit: readonly Register[];
  /** The assembler translates or adds to what it is given, so what it makes of the text is what must run. */
  needsAssembler: boolean;
}

const learnt = memoize((_isa: Isa) => new Map<string, Repertoire>());

function spelledNop(isa: Isa, variants: readonly InstructionVariant[]): DraftLine | undefined {
  for (const text of NOP_SPELLINGS) {
    const assembled = tryAssembling(isa, text);
    const program = assembled?.lowering?.original ?? assembled;
    // Where a label needs no colon, an unknown word is a label and gives nothing.
    if (!program || program.end === codeStart(isa)) continue;
    const cells = [...cellsIn(program, isa.code).values()];
    for (const variant of variants) {
      const { size } = variant.instruction;
      const word = joinCells(cells.slice(0, size), isa.code.width, isa.code.byteOrder);
      const decoded = isa.isEncoded ? decodeWord(isa, word, size) : program.instructions?.get(codeStart(isa));
      const values = decoded && unpackValues(variant, decoded);
      if (values) return { variant, values };
    }
  }
  return undefined;
}

/** Some ISAs call an instruction `nop` although it sets flags. */
function changesNothing(isa: Isa, line: DraftLine, rng: Rng): boolean {
  const machine = new UndoableMachine(isa, 0);
  return Array.from({ length: NOP_TRIALS }).every(() => {
    for (const register of isa.registers.filter(isOrdinary))
      machine.force(register, rng.bits(register.width));
    const before = String(machine.stored);
    const step = machine.perform(line, line.values as bigint[], codeStart(isa));
    const isQuiet =
      step.address === undefined && step.target === undefined && !step.usesDevice && !step.halts;
    return isQuiet && step.isPortable && step.fault === undefined && String(machine.stored) === before;
  });
}

function plainestLine(variant: InstructionVariant): DraftLine {
  return { variant, values: variant.slots.map((slot) => choicesFor(slot)[0] ?? 0n) };
}

/** Machine code can always be written as data. Where there is none, the assembler may refuse some forms. */
function canBeWritten(isa: Isa, variant: InstructionVariant): boolean {
  if (variant.slots.some((slot) => choicesFor(slot).length === 0)) return false;
  return isa.isEncoded || listingOf(isa, [plainestLine(variant)]) !== undefined;
}

function buildRepertoire(given: Isa, isAllowed: (instruction: Instruction) => boolean, rng: Rng): Repertoire {
  const empty = tryAssembling(given, '');
  const isa = (empty?.lowering?.original ?? empty)?.isa ?? given;
  const variants = isa.instructions.flatMap((instruction) => variantsOf(instruction, isa));
  const allowed = variants.filter((variant) => isAllowed(variant.instruction) && canBeWritten(isa, variant));
  const effects = observeEffects(isa, allowed, rng);
  const files = new Set(
    allowed.flatMap(({ slots }) =>
      slots.flatMap(({ type }) => (type.kind === 'register' ? [type.file] : [])),
    ),
  );
  const implicit = new Set(effects.flatMap((each) => [...each.implicit]));
  const constants = new Map<number, ConstantLoader>();
  for (const { id, registers } of files) {
    const model = registers.find((each) => each.index > 0 && isOrdinary(each) && !implicit.has(each));
    if (model) constants.set(id, new ConstantLoader(isa, model, effects, rng));
  }
  const spelled = spelledNop(isa, variants);
  const nop = spelled && changesNothing(isa, spelled, rng) ? spelled : undefined;
  const straight = effects.filter(({ isJump, variant }) => !isJump && !variant.isSpecial);
  const jumps = effects.flatMap((each) => each.jumps);
  const isUsual = ({ line }: Jump): boolean => !line.variant.isSpecial;
  return {
    isa,
    instructions: isa.instructions.flatMap((instruction) => {
      const own = effects.filter(({ variant }) => variant.instruction === instruction);
      const special = own.filter(({ variant }) => variant.isSpecial);
      const usual = own.length > special.length ? own.filter(({ variant }) => !variant.isSpecial) : own;
      return own.length > 0 ? [{ name: instruction.name, usual, special }] : [];
    }),
    effects: new Map(effects.map((each) => [each.variant, each])),
    readers: new Map(
      [...implicit].map((register) => [
        register,
        effects.filter(({ implicitReads, variant }) => implicitReads.has(register) && !variant.isSpecial),
      ]),
    ),
    loaders: straight.filter(({ usesMemory, stores }) => usesMemory && !stores),
    storers: straight.filter(({ stores }) => stores),
    senders: straight.filter(({ usesDevice }) => usesDevice),
    jumps: jumps.some(isUsual) ? jumps.filter(isUsual) : jumps,
    halts: effects.flatMap(({ halts }) => halts),
    nop:
      nop ??
      straight.map(({ variant }) => plainestLine(variant)).find((line) => changesNothing(isa, line, rng)),
    opening: nop ? [nop] : [],
    constants,
    implicit: [...files].flatMap(({ registers }) => registers.filter((each) => implicit.has(each))),
    needsAssembler: empty?.lowering !== undefined,
  };
}

/** Studies an ISA, once. `names` are the instructions that may be used: by default, all. */
export function repertoireOf(isa: Isa, names?: readonly string[]): Repertoire {
  const isAllowed = ({ name }: Instruction): boolean => names?.includes(name) ?? true;
  const study = () => sampleSeeded(0, 1, (rng) => buildRepertoire(isa, isAllowed, rng))[0] as Repertoire;
  return getOrAdd(learnt(isa), JSON.stringify(names ?? null), study);
}
