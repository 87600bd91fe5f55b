import { markedProcesses, type ProcessRow, readProcessTable } from './process-table.js';

export interface Usage {
  cpuSeconds: number;
  memoryBytes: number;
}

const SHORTEST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 1000;
/** On a machine with thousands of processes, sampling still takes only about a twentieth of a core. */
const PAUSE_PER_SAMPLE_TIME = 20;
const MOST_SWEEPS = 20;

const watched = new Set<ProcessTree>();
let sampling = false;

/** One reading of the process table serves every child. */
async function sample(): Promise<void> {
  const began = performance.now();
  const trees = [...watched];
  const table = trees.length > 0 ? await readProcessTable() : [];
  for (const tree of trees) if (watched.has(tree) && table.length > 0) tree.update(table);
  sampling = false;
  if (watched.size > 0) scheduleSample((performance.now() - began) * PAUSE_PER_SAMPLE_TIME);
}

function scheduleSample(pauseMs: number): void {
  if (sampling) return;
  sampling = true;
  setTimeout(sample, Math.min(Math.max(pauseMs, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS)).unref();
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has already gone.
  }
}

/** A child that leads its own process group, with everything that it starts. */
export class ProcessTree {
  #members = new Map<number, ProcessRow>();
  #departedCpuSeconds = 0;
  #cpuSeconds = 0;

  /** `mark` is text in the child's environment, by which descendants that leave the group are found. */
  constructor(
    private readonly root: number,
    private readonly mark: string | undefined,
    private readonly onUsage: (usage: Usage) => void,
  ) {
    watched.add(this);
    scheduleSample(0);
  }

  update(table: readonly ProcessRow[]): void {
    const members = this.#findMembers(table);
    for (const before of this.#members.values()) {
      // Linux adds a child's time to the parent that waited for it.
      const inherited = process.platform === 'linux' && this.#members.has(before.parent);
      if (!members.has(before.pid) && !inherited) this.#departedCpuSeconds += before.cpuSeconds;
    }
    this.#members = members;

    let cpuSeconds = this.#departedCpuSeconds;
    let memoryBytes = 0;
    for (const member of members.values()) {
      cpuSeconds += member.cpuSeconds;
      memoryBytes += member.memoryBytes();
    }
    this.#cpuSeconds = Math.max(this.#cpuSeconds, cpuSeconds);
    this.onUsage({ cpuSeconds: this.#cpuSeconds, memoryBytes });
  }

  /** Synchronous, so that it can run as we exit. Only the first call acts: ids are used again. */
  kill(): void {
    if (!watched.delete(this)) return;
    kill(-this.root);
    for (const { pid, group } of this.#members.values()) if (group !== this.root) kill(pid);
    if (this.mark === undefined) return;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      const strays = markedProcesses(this.root, this.mark);
      if (strays.length === 0) return;
      for (const pid of strays) kill(pid);
    }
  }

  #findMembers(table: readonly ProcessRow[]): Map<number, ProcessRow> {
    const members = new Map<number, ProcessRow>();
    const belongs = ({ pid, parent, group }: ProcessRow): boolean =>
      group === this.root || members.has(parent) || this.#members.get(pid)?.group === group;
    for (let known = -1; known < members.size; ) {
      known = members.size;
      for (const row of table) if (belongs(row)) members.set(row.pid, row);
    }
    return members;
  }
}
