import { Machine } from '../../../../../reference/model/machine.js';
import { BuildFailure, type Found } from '../../../../model/target.js';
import type { VerilogContext } from '../../context.js';
import { buildSimulation, parseFound, type Simulation } from '../../simulators/index.js';
import type { Design } from '../../sources/index.js';
import { fileOf, hexFile } from '../../wired/bench/job.js';
import { standInText } from '../../wired/design/choose.js';
import { BENCH, INSTANCE } from '../../wired/design/elaborate.js';
import { interceptFinish } from '../../wired/design/finish.js';
import type { Hierarchy } from '../../wired/design/hierarchy.js';
import { blankOwnImages } from '../../wired/design/own-images.js';
import { type Store, toCells, toElements } from '../../wired/design/store.js';
import { USUAL_PERIOD } from '../../wired/file/read.js';
import { linesOf } from '../../wired/run/changes.js';
import type { Probe } from '../probes/probe.js';
import { type Layout, surveyBench } from './bench.js';
import { ownClockOf, signalsToWatch, storesFor, type Watched } from './candidates.js';
import { controlsOf, dataInputsOf, type Guess, ROLES } from './guesses.js';

const CYCLES_PER_STEP = 50;
const SPARE_STEPS = 4;
/** A design that freezes costs seconds in each run, so it is not given many. */
const MOST_FAILED_RUNS = 3;
const MOST_REBUILDS = 4;

/** The values that a signal took, with no repeats, and the cycle in which each was first seen. */
export interface History {
  signal: Watched;
  values: Found[];
  cycles: number[];
}

export interface Observation {
  histories: History[];
  cellsIn(store: Store): Map<bigint, Found>;
}

export function layoutOf(design: Design, hierarchy: Hierarchy, { isa }: VerilogContext): Layout {
  return {
    module: design.roots[0]?.name ?? '',
    inputs: hierarchy.inputs,
    controls: controlsOf(hierarchy.inputs),
    dataInputs: dataInputsOf(hierarchy.inputs),
    ownClock: ownClockOf(hierarchy),
    codeStores: storesFor(hierarchy, isa, isa.code),
    dataStores: storesFor(hierarchy, isa, isa.data),
    watched: signalsToWatch(hierarchy, isa),
  };
}

function withoutRefused(layout: Layout, messages: string): Layout {
  const stem = (path: string): string => path.replace(/\[\d+\]$/, '');
  const named = messages.matchAll(
    new RegExp(`${INSTANCE}\\.((?:[\\w$]+(?:\\[[^\\]]*\\])?\\.)*[\\w$]+)`, 'g'),
  );
  const refused = new Set(Array.from(named, ([, path = '']) => path.replace(/\['sd(\d+)\]/g, '[$1]')));
  const isKept = ({ path }: { path: string }): boolean => !refused.has(stem(path));
  return {
    ...layout,
    codeStores: layout.codeStores.filter(isKept),
    dataStores: layout.dataStores.filter(isKept),
    watched: layout.watched.filter(({ names }) => names.every(isKept)),
  };
}

function resetEnd({ roles, resetCycles }: Guess): number {
  const all = [...roles.values()];
  const slowest = USUAL_PERIOD * (all.some((role) => role.startsWith('slow')) ? 2 : 1);
  return all.some((role) => role.startsWith('reset')) ? resetCycles * slowest + USUAL_PERIOD / 4 : 0;
}

/** One build of a design in which every likely signal is watched, and whose inputs each run can drive differently. */
export class Survey {
  /** Why runs did not complete. */
  readonly failures: string[] = [];
  readonly #seen = new Map<string, Observation>();

  private constructor(
    readonly layout: Layout,
    private readonly simulation: Simulation,
  ) {}

  /** Icarus lists an array of several dimensions as if it had one, so what the compiler then refuses is left out. */
  static async open(design: Design, first: Layout, context: VerilogContext): Promise<Survey> {
    let layout = first;
    for (let rebuilds = 0; ; rebuilds++) {
      const bench = surveyBench(layout) + standInText(design);
      try {
        const request = { design: interceptFinish(design), bench, tops: [BENCH] };
        return new Survey(layout, await buildSimulation(request, { ...context, simulator: 'icarus' }));
      } catch (error) {
        const isOurs = error instanceof BuildFailure && error.details.includes(`${INSTANCE}.`);
        if (!isOurs || rebuilds === MOST_REBUILDS) throw error;
        layout = withoutRefused(layout, error.details);
      }
    }
  }

  get isExhausted(): boolean {
    return this.failures.length >= MOST_FAILED_RUNS;
  }

  /** `input` is the data input that gets the probe's input value. */
  async observe(guess: Guess, probe: Probe, input?: string): Promise<Observation> {
    const { controls, dataInputs, codeStores } = this.layout;
    const cycles = CYCLES_PER_STEP * (probe.trace.run.steps + SPARE_STEPS);
    const store = codeStores.indexOf(guess.code);
    const roles = controls.map((pin) => ROLES.indexOf(guess.roles.get(pin) ?? 'low'));
    const values = dataInputs.map((name) => (name === input ? (probe.input ?? 0n) : 0n));
    const cells = new Machine(probe.program).cellsOf(probe.program.isa.code).entries();
    const files = {
      ...blankOwnImages(this.simulation.staged, [guess.code]),
      [fileOf('settings')]: hexFile([cycles, resetEnd(guess), store, ...roles, ...values].entries()),
      [fileOf(`code${store}`)]: hexFile(toElements(guess.code, cells)),
    };
    const key = JSON.stringify(files);
    const observation = this.#seen.get(key) ?? (await this.#run(files, cycles));
    this.#seen.set(key, observation);
    return observation;
  }

  close(): Promise<void> {
    return this.simulation.close();
  }

  /** A run that breaks off still shows what happened until then. */
  async #run(files: Record<string, string>, cycles: number): Promise<Observation> {
    const { stop, message, record } = await this.simulation.run({ files, cycles });
    if (stop !== 'complete') this.failures.push(message);
    const lines = linesOf(record);
    const histories = this.layout.watched.map((signal): History => ({ signal, values: [], cycles: [] }));
    for (const [number, cycle, digits = ''] of lines('value')) {
      const [history, value] = [histories[Number(number)], parseFound(digits)];
      if (!history || history.values.at(-1) === value) continue;
      history.values.push(value);
      history.cycles.push(Number(cycle));
    }
    const cellsIn = (store: Store): Map<bigint, Found> => {
      const dumped = lines(`store${this.layout.dataStores.indexOf(store)}`);
      return toCells(store, new Map(dumped.map(([element, bits = '']) => [Number(element), bits])));
    };
    return { histories, cellsIn };
  }
}
