import { assemble } from '../../../../reference/assembler/assemble.js';
import { emulate } from '../../../../reference/emulator/emulate.js';
import { builtInIsas } from '../../../../reference/loading/load.js';
import type { Isa } from '../../../../reference/model/isa.js';
import { unlessRefused } from '../../../../reference/text/problems.js';
import { expectedOf, wantedBy } from '../../../model/expectation.js';
import type { Job } from '../../../model/target.js';
import { NO_INIT, NOTHING, probeJob } from '../../../model/target.js';
import { loadSuites } from '../../../suites/find.js';
import type { RunnableCase } from '../../../suites/model.js';
import { readsState, whyUnsupported } from './abilities.js';
import type { CommandSettings } from './settings.js';

const PROBE_STEPS = 5000;

type ProbeProgram = Pick<RunnableCase, 'program' | 'sources' | 'init'>;

/** Assembles the target file's own probes, or refuses them. */
export function ownProbes({ root }: CommandSettings, isa: Isa): ProbeProgram[] {
  return root.itemsOf('probes').map((item) => ({
    program: assemble(isa, item.source()),
    sources: [item.source()],
    init: NO_INIT,
  }));
}

function* builtInProbes(isa: Isa): Generator<ProbeProgram> {
  if (!builtInIsas().includes(isa.family)) return;
  // A variant of the ISA may lack an instruction that one of these tests uses.
  for (const { tests } of unlessRefused(() => loadSuites([isa.family])) ?? []) {
    for (const test of tests) {
      const chosen = unlessRefused(() => test.caseFor(isa));
      if (chosen?.kind === 'runnable') yield chosen;
    }
  }
}

/** Short programs that end normally, each asking for as much of the state as this command can show. */
export function* probeJobs(settings: CommandSettings, isa: Isa): Generator<Job> {
  const own = ownProbes(settings, isa);
  for (const { program, sources, init } of own.length > 0 ? own : builtInProbes(isa)) {
    const reference = emulate(program, { ...init, steps: PROBE_STEPS });
    const { machine, ending } = reference;
    if (ending === 'step-limit' || ending === 'fault' || machine.unportable.size > 0) continue;
    const output = settings.output.from !== 'none' && machine.output.length > 0;
    if (!output && !readsState(settings)) continue;
    const all = wantedBy(expectedOf(reference));
    const { showRegister, showCell } = settings.templates;
    const registers = showRegister ? all.registers : [];
    const memory = showCell ? all.memory.slice(-4) : [];
    const wanted = { ...NOTHING, registers, memory, output };
    const written = program.lowering ? [program.lowering.source] : sources;
    const job = probeJob(program, reference, PROBE_STEPS, { sources: written, init, wanted });
    if (whyUnsupported(settings, job) === undefined) yield job;
  }
}
