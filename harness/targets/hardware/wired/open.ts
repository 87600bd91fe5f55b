import type { DocumentNode } from '../../../../reference/documents/node.js';
import { refuse } from '../../../../reference/text/problems.js';
import { BuildFailure, type Job, type Outcome, type Session } from '../../../model/target.js';
import { MachineError } from '../../../system/processes/machine-error.js';
import { findBanned } from '../banned/find.js';
import type { VerilogContext } from '../context.js';
import { buildSimulation } from '../simulators/index.js';
import type { Definition, Design } from '../sources/index.js';
import { benchText } from './bench/bench.js';
import { chooseDesign, standInText } from './design/choose.js';
import { BENCH, elaborate, INSTANCE } from './design/elaborate.js';
import { interceptFinish } from './design/finish.js';
import { fitWiring } from './design/fit.js';
import type { Hierarchy } from './design/hierarchy.js';
import { blankOwnImages } from './design/own-images.js';
import type { Wiring } from './file/model.js';
import { readWiring } from './file/read.js';
import { outcomeOf } from './run/outcome.js';
import { planJob } from './run/plan.js';

/** Another simulator may take a design that Icarus does not, or be the only one installed. */
async function hierarchyOf(
  design: Design,
  { top }: Wiring,
  context: VerilogContext,
): Promise<Hierarchy | undefined> {
  try {
    return await elaborate(design, top.parameters, context);
  } catch (error) {
    const isOfIcarus = error instanceof BuildFailure || error instanceof MachineError;
    if (isOfIcarus && context.simulator !== 'icarus') return undefined;
    throw error;
  }
}

/** Builds the bench for a design whose names are known, if they could be had. */
export async function openDesign(
  wiring: Wiring,
  design: Design,
  hierarchy: Hierarchy | undefined,
  context: VerilogContext,
): Promise<Session> {
  const top = design.modules.get(wiring.top.module.text) as Definition;
  const fitted = fitWiring(wiring, context.isa, top, hierarchy);
  const request = {
    design: interceptFinish(design),
    bench: benchText(fitted) + standInText(design),
    tops: [BENCH],
    instances: [`${BENCH}.${INSTANCE}`],
  };
  const simulation = await buildSimulation(request, context).catch((error: unknown) => {
    // The design is not to blame for a path that only the compiler could find fault with.
    if (error instanceof BuildFailure && error.details.includes(`${INSTANCE}.`)) {
      const details = error.details.replaceAll(`${INSTANCE}.`, '');
      refuse(wiring.top.module.location, 'a path in this file cannot be used in the design', details);
    }
    throw error;
  });

  const stores = [fitted.codeStore, fitted.dataStore].flatMap((store) => store ?? []);
  const blanks = blankOwnImages(simulation.staged, stores);

  async function run(job: Job): Promise<Outcome> {
    const plan = planJob(job, fitted);
    if (typeof plan === 'string') return { kind: 'unsupported', message: plan };
    const result = await simulation.run({
      files: { ...blanks, ...plan.files },
      cycles: plan.cycleLimit,
      waves: job.waves,
    });
    return outcomeOf(result, job, fitted, plan);
  }
  return { run, findBanned: (bans) => findBanned(simulation.staged, bans), close: () => simulation.close() };
}

/** Opens a design with ports of its own, as a target file with `top` describes it. */
export async function openWired(root: DocumentNode, context: VerilogContext): Promise<Session> {
  const wiring = readWiring(root, context.isa);
  const design = chooseDesign(context.index, wiring.top);
  for (const choice of design.choices) context.options.note(choice);
  return openDesign(wiring, design, await hierarchyOf(design, wiring, context), context);
}
