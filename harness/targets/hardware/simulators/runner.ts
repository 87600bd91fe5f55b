import { MachineError } from '../../../system/processes/machine-error.js';
import { runProcess } from '../../../system/processes/run.js';
import { inScratchFolder } from '../../../system/processes/scratch.js';
import { type ForkingCommand, ForkServer } from './forking/server.js';
import { LARGEST_MEMORY, LARGEST_OUTPUT, loadingSeconds, STALL_SECONDS, wallSecondsFor } from './limits.js';
import type { Executable, RunRequest, SimulationResult, SimulationSettings } from './model.js';
import { LARGEST_RECORD } from './record.js';
import { planRun } from './single-run.js';

/** One simulation, in a process and a folder of its own. */
export async function runFresh(
  { command, file, staged }: Executable,
  request: RunRequest,
  settings: SimulationSettings,
): Promise<SimulationResult> {
  const { input, progressFile, cpuSeconds, prepare, conclude } = planRun(staged, request, settings);
  return inScratchFolder('run', async (folder) => {
    prepare(folder);
    const result = await runProcess({
      command,
      cwd: folder,
      input,
      limits: {
        cpuSeconds,
        wallSeconds: wallSecondsFor(cpuSeconds),
        memoryBytes: LARGEST_MEMORY,
        outputBytes: LARGEST_OUTPUT,
        fileBytes: LARGEST_RECORD,
      },
      progress: { file: progressFile, stallCpuSeconds: STALL_SECONDS, startCpuSeconds: loadingSeconds(file) },
      sandbox: { box: settings.sandbox, readable: [file], hidden: settings.options.hidden },
    });
    if (result.stop === 'not-started') throw new MachineError(`cannot start the simulator: ${result.stderr}`);
    return conclude(folder, result);
  });
}

/** Runs tests in copies of a simulator that has already loaded the design, or else in fresh processes. */
export class SimulationRunner {
  readonly #idle: ForkServer[] = [];
  readonly #all = new Set<ForkServer>();
  /** The ways to fork that have not failed, the best first. */
  #forkings: readonly ForkingCommand[];
  #isClosed = false;

  constructor(
    private readonly executable: Executable,
    forkings: readonly ForkingCommand[],
    private readonly settings: SimulationSettings,
  ) {
    // The tests of one server share a sandbox, where a design that writes files could leave one for the next.
    const writesFiles = executable.staged.findings.some(({ kind }) => kind === 'file-write');
    this.#forkings = writesFiles || process.env.ASSAY_FORK === 'off' ? [] : forkings;
  }

  async run(request: RunRequest): Promise<SimulationResult> {
    const server = this.#idle.pop() ?? (await this.#start());
    const result = server && (await this.#runOn(server, request));
    if (result) return result;
    if (this.#isClosed)
      return { stop: 'ended-early', message: 'the run was called off', record: [], log: '' };
    return runFresh(this.executable, request, this.settings);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#idle.length = 0;
    await Promise.allSettled([...this.#all].map((server) => server.stop()));
  }

  async #start(): Promise<ForkServer | undefined> {
    const [forking] = this.#forkings;
    if (!forking || this.#isClosed) return undefined;
    const server = await ForkServer.start(forking, this.executable.file, this.settings);
    if (server && !this.#isClosed) {
      this.#all.add(server);
      return server;
    }
    this.#forkings = this.#forkings.filter((other) => other !== forking);
    await server?.stop();
    return this.#start();
  }

  async #runOn(server: ForkServer, request: RunRequest): Promise<SimulationResult | undefined> {
    const result = await server.run(planRun(this.executable.staged, request, this.settings));
    if (result && !this.#isClosed) this.#idle.push(server);
    else {
      await server.stop();
      this.#all.delete(server);
    }
    return result;
  }
}
