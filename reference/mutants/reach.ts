import type { Program } from '../assembler/program.js';
import type { Statement } from '../behaviour/tree.js';
import type { Isa } from '../description/model.js';
import type { RunOptions } from '../emulator/emulate.js';
import { ownersOf } from './behaviour/owners.js';
import { statementSites } from './behaviour/sites.js';
import { groupsOf } from './pipeline/groups.js';
import { MARKS } from './pipeline/mutants.js';
import { runPipelined, type Timing } from './pipeline/pipeline.js';
import { runOn, withDevices, withRoutines } from './transplant.js';
import { deviceCall } from './trees/build.js';
import { rewriter } from './trees/rewrite.js';

const PROBE = 'reach probe';

interface Probed {
  isa: Isa;
  marks: string[];
}

const known = new WeakMap<Isa, Probed>();

function probed(isa: Isa): Probed {
  const sites = ownersOf(isa).flatMap(statementSites);
  const numbers = new Map<Statement, number>(sites.map(({ statement }, index) => [statement, index]));
  const rewrite = rewriter({
    statement: (node, original) => {
      const number = numbers.get(original);
      return number === undefined ? [node] : [deviceCall(PROBE, number), node];
    },
  });
  return { isa: withRoutines(isa, rewrite), marks: sites.map(({ mark }) => mark) };
}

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

/** Marks for the instructions, statements and hazards that a run comes to. `Mutant.isReached` reads them. */
export function reachOf(program: Program, options: RunOptions = {}): Set<string> {
  const probes = known.get(program.isa) ?? probed(program.isa);
  known.set(program.isa, probes);
  const marks = new Set<string>();
  const probe = (number: bigint): bigint => {
    marks.add(probes.marks[Number(number)] ?? '');
    return 0n;
  };
  const isa = withDevices(probes.isa, () => ({ [PROBE]: probe }));
  runOn(isa, program, {
    ...options,
    observer: { instruction: (_, decoded) => marks.add(decoded?.instruction.name ?? '') },
  });
  if (program.isa.isPipelined)
    runPipelined(noting(program.isa, marks), program, { ...options, observer: undefined });
  return marks;
}
