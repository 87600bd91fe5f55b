import type { Statement } from '../behaviour/tree.js';
import { decodeWord } from '../decoder/decode.js';
import type { Run } from '../emulator/emulate.js';
import type { Isa } from '../model/isa.js';
import type { RunOptions } from '../model/machine.js';
import type { Program } from '../model/program.js';
import { memoize } from '../text/memoize.js';
import { allStatementSites } from './behaviour/sites.js';
import { outcomeMark } from './goals.js';
import { runOn, withDevices, withRoutines } from './patch.js';
import { groupsOf } from './pipeline/groups.js';
import { MARKS } from './pipeline/mutants.js';
import { runPipelined, type Timing } from './pipeline/pipeline.js';
import { deviceCall } from './trees/build.js';
import { rewriter } from './trees/rewrite.js';

const PROBE = 'reach probe';

interface Probed {
  isa: Isa;
  marks: string[];
}

const probed = memoize((isa: Isa): Probed => {
  const sites = new Map(allStatementSites(isa).map(({ statement, mark }) => [statement, mark]));
  const marks: string[] = [];
  const probe = (mark: string): Statement => deviceCall(PROBE, marks.push(mark) - 1);
  const rewrite = rewriter({
    statement: (node, original) => {
      const mark = sites.get(original);
      if (mark === undefined) return [node];
      if (node.kind !== 'if') return [probe(mark), node];
      const whenTrue = [probe(outcomeMark(mark, true)), ...node.whenTrue];
      const whenFalse = [probe(outcomeMark(mark, false)), ...node.whenFalse];
      return [probe(mark), { ...node, whenTrue, whenFalse }];
    },
  });
  return { isa: withRoutines(isa, rewrite), marks };
});

/** A sound pipeline that only takes notes. */
function noting(isa: Isa, marks: Set<string>): Timing {
  const { names } = groupsOf(isa);
  return {
    forwards: ({ producer, consumer, distance, write }): undefined => {
      const reader = names[consumer.id] ?? '';
      marks.add(MARKS.read(write, reader));
      if (write === 'real') marks.add(MARKS.pair(names[producer.id] ?? '', reader, distance));
    },
    runsSlot: (jump) => {
      marks.add(MARKS.taken(jump));
      return false;
    },
  };
}

/** `endsWhen` may end a run at an instruction, such as a halt, whose behaviour then never runs. */
function endingInstruction({ ending, machine }: Run): string | undefined {
  const { isa, pc, program } = machine;
  const size = Math.min(...isa.instructions.map((instruction) => instruction.size));
  const isInside = pc + BigInt(size) <= program.end && program.end <= isa.code.size;
  if (ending !== 'end-of-program' || !isa.isEncoded || !isInside) return undefined;
  return decodeWord(isa, machine.fetch(pc, size), size)?.instruction.name;
}

/** Marks for the instructions, statements and hazards that a run comes to. `Mutant.isReached` reads them. */
export function reachOf(program: Program, options: RunOptions = {}): Set<string> {
  const probes = probed(program.isa);
  const marks = new Set<string>();
  const probe = (number: bigint): void => void marks.add(probes.marks[Number(number)] ?? '');
  const isa = withDevices(probes.isa, () => ({ [PROBE]: probe }));
  const run = runOn(isa, program, {
    ...options,
    observer: { instruction: (_, decoded) => marks.add(decoded?.instruction.name ?? '') },
  });
  // A register's hook may run only when the final state is read.
  for (const register of isa.registers) run.machine.read(register);
  const last = endingInstruction(run);
  if (last) marks.add(last).add(`${last}/1`);
  if (program.isa.isPipelined)
    runPipelined(noting(program.isa, marks), program, { ...options, observer: undefined });
  return marks;
}
