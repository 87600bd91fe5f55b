import { tryAssembling } from '../../../reference/assembler/assemble.js';
import { printInstruction } from '../../../reference/disassembler/disassemble.js';
import { emulate, type Run } from '../../../reference/emulator/emulate.js';
import { builtInIsas } from '../../../reference/loading/load.js';
import type { Isa, Operand, Register } from '../../../reference/model/isa.js';
import { loadSuites } from '../../suites/find.js';
import { STARTER_PROGRAM } from './isa.js';

const MOST_LINES = 12;
const MOST_STEPS = 1000;
const MOST_ENDINGS = 16;

/** A short program that ends well, with its run on the reference. */
export interface Sample {
  text: string;
  run: Run;
  changed: Register[];
}

function smallValue({ type }: Operand): bigint {
  if (type.kind === 'number') return type.scale;
  if (type.kind === 'names') return [...type.names.values()][0] ?? 0n;
  if (type.kind === 'forms') return type.forms[0]?.encoding?.match ?? 0n;
  const usable = type.file.registers.find(({ isFixed, index }) => !isFixed && !type.except.has(index));
  return BigInt(usable?.index ?? 0);
}

function* builtInPrograms({ family }: Isa): Generator<string> {
  if (!builtInIsas().includes(family)) return;
  for (const { case: test } of loadSuites([family]).flatMap(({ tests }) => tests)) {
    if (test.kind !== 'runnable') continue;
    const [only, second] = test.sources;
    const standsAlone = test.init.registers.size + test.init.memory.size === 0;
    if (only && !second && standsAlone) yield only.text.trimEnd();
  }
}

/** One instruction, followed by anything without operands that might end a run. */
function* madeUpPrograms(isa: Isa): Generator<string> {
  const bare = [...isa.instructions, ...isa.pseudos].filter(({ operands }) => operands.length === 0);
  const endings = bare.slice(0, MOST_ENDINGS).map(({ syntaxes }) => `\n${syntaxes[0]?.text}`);
  for (const instruction of isa.instructions) {
    const text = printInstruction(
      isa,
      { instruction, values: instruction.operands.map(smallValue) },
      isa.pc.reset,
    );
    for (const ending of ['', ...endings]) yield text + ending;
  }
}

function* candidates(isa: Isa): Generator<string> {
  yield STARTER_PROGRAM;
  yield* builtInPrograms(isa);
  yield* madeUpPrograms(isa);
}

function tryProgram(isa: Isa, text: string): Sample | undefined {
  if (text.split('\n').length > MOST_LINES) return undefined;
  const program = tryAssembling(isa, text);
  if (!program || program.warnings.length > 0) return undefined;
  const run = emulate(program, { steps: MOST_STEPS });
  const { machine, ending } = run;
  if (ending === 'fault' || ending === 'step-limit' || machine.unportable.size > 0) return undefined;
  const changed = machine.isa.registers.filter(
    (each) => !each.isTransient && machine.read(each) !== each.reset,
  );
  return { text, run, changed };
}

/** Finds a program for any ISA, preferring one that changes a register. */
export function sampleProgram(isa: Isa): Sample | undefined {
  let idle: Sample | undefined;
  for (const text of candidates(isa)) {
    const sample = tryProgram(isa, text);
    if (sample && sample.changed.length > 0) return sample;
    idle ??= sample;
  }
  return idle;
}
