import { BuildFailure, type Job, type Outcome, type Session } from '../../../model/target.js';
import { findBanned } from '../banned/find.js';
import type { VerilogContext } from '../context.js';
import { buildSimulation, type Simulation } from '../simulators/index.js';
import { type Design, findDesigns, formatMessage } from '../sources/index.js';
import { type Bench, loadBench } from './bench.js';
import { describeEdges, edgeCandidates } from './edges.js';
import type { Edges } from './inputs.js';
import { INSTANCES, rootsOf, type Wiring, wireDesign } from './ports.js';
import { countMistakes } from './probe.js';
import { runJob } from './run.js';
import { BENCH_TOP, benchText, settledVariable } from './text/top.js';

interface Candidate {
  design: Design;
  wiring: Wiring;
}

interface Choice extends Candidate {
  simulation: Simulation;
  edges: Edges;
  mistakes: number;
}

/** Why a submission is not for the standard bench. */
export interface Misfit {
  reasons: readonly string[];
  /** All that is wrong is that it lacks a module or a port. */
  isIncomplete: boolean;
}

/** Tries each candidate until one gets the probes right. Of equals, the likelier is kept. */
async function choose(candidates: Candidate[], bench: Bench, context: VerilogContext): Promise<Choice> {
  const timings = edgeCandidates(context.index, bench);
  const isInDoubt = candidates.length * timings.length > 1;
  const instances = INSTANCES.map((name) => `${BENCH_TOP}.${name}`);
  const settled = settledVariable(bench, timings);
  const built: Simulation[] = [];
  let best: Choice | undefined;
  let failure: BuildFailure | undefined;
  try {
    for (const candidate of candidates) {
      const { design, wiring } = candidate;
      const request = {
        design,
        bench: benchText(bench, wiring.instances),
        tops: [BENCH_TOP],
        instances,
        settled,
      };
      const simulation = await buildSimulation(request, context).catch((error: unknown) => {
        if (!(error instanceof BuildFailure)) throw error;
        failure ??= error;
      });
      if (!simulation) continue;
      built.push(simulation);
      for (const edges of timings) {
        const run = (job: Job): Promise<Outcome> => runJob(job, simulation, bench, edges);
        const toBeat = best?.mistakes ?? Infinity;
        const mistakes = isInDoubt ? await countMistakes(run, bench, toBeat) : 0;
        if (mistakes < toBeat) best = { ...candidate, simulation, edges, mistakes };
      }
      if (best?.mistakes === 0) break;
    }
  } finally {
    for (const simulation of built) if (simulation !== best?.simulation) await simulation.close();
  }
  if (!best) throw failure;
  if (failure) {
    const [firstLine] = failure.details.split('\n');
    context.options.note(`Passed over another design in the folder, since ${failure.message}: ${firstLine}`);
  }
  return best;
}

function reportChoice({ design, wiring, edges }: Choice, candidates: number, context: VerilogContext): void {
  const trial =
    candidates > 1 && `The folder holds ${candidates} likely designs; probe programs chose this one`;
  for (const note of [trial, ...design.choices, ...wiring.notes, describeEdges(edges)]) {
    if (note) context.options.note(note);
  }
}

/** Opens a submission under the ISA's standard bench, if it has one and the design has its ports. */
export async function openStandard(context: VerilogContext): Promise<Session | Misfit> {
  const { isa, index } = context;
  if (isa.bench === undefined) return { reasons: [], isIncomplete: false };
  const bench = loadBench(isa.bench, isa);
  const designs = findDesigns(index, rootsOf(bench), { usualPlaces: bench.usualPlaces });
  const all = designs.map((design) => ({ design, wiring: wireDesign(design, bench) }));
  const candidates = all.filter(({ wiring }) => wiring.misfits.length === 0);
  if (candidates.length === 0) {
    const { design, wiring } = all[0] as Candidate;
    // A processor with the standard ports was meant for this bench, and no other way will find its registers.
    if (wiring.misfits.length === 1 && !design.modules.has(bench.modules.regfile)) {
      throw new BuildFailure('the design is not complete', design.missing.map(formatMessage).join('\n'));
    }
    return { reasons: wiring.misfits, isIncomplete: !wiring.hasOwnClocks };
  }
  const choice = await choose(candidates, bench, context);
  reportChoice(choice, candidates.length, context);
  return {
    run: (job) => runJob(job, choice.simulation, bench, choice.edges),
    findBanned: (bans) => findBanned(choice.simulation.staged, bans),
    close: () => choice.simulation.close(),
  };
}
