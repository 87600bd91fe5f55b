import type { Isa, Register } from '../../../../../reference/model/isa.js';
import type { MemoryArray } from '../../rig/arrays.js';
import { fillTemplate } from '../../target-file/registers.js';
import { generalRegisters } from '../probes/derive.js';
import type { ProbeSet } from '../probes/load.js';
import type { DiscoveryProbe } from '../probes/probe.js';
import type { Guess } from '../survey/guesses.js';
import type { Observation, SignalHistory, SignalSurvey } from '../survey/survey.js';
import { matchesOf, matchOf, registerMatches, staysAt } from './match.js';
import { bestPaths, commonTemplate, pathFor, spelling } from './naming.js';

/** Where registers were found, by their names. */
export type RegisterPaths = Map<string, string>;

export interface GeneralPaths {
  paths: RegisterPaths;
  template: string | undefined;
}

export interface ExtraPaths {
  paths: RegisterPaths;
  input: string | undefined;
  output: string | undefined;
}

export function historyAt({ histories }: Observation, path: string | undefined): SignalHistory | undefined {
  return histories.find(({ signal }) => signal.names.some((name) => name.path === path));
}

/** Whether something in the design takes the values of each register that the probe changes. */
export function runsProgram(observation: Observation, { changes }: DiscoveryProbe): boolean {
  return [...changes.values()]
    .filter(({ length }) => length > 1)
    .every((values) => matchesOf(observation, values).length > 0);
}

export function findGeneral(observation: Observation, { changes, program }: DiscoveryProbe): GeneralPaths {
  const registers = generalRegisters(program.isa);
  const changed = registers.filter(({ name }) => (changes.get(name)?.length ?? 0) > 1);
  const matches = new Map(
    changed.map((each) => [each, registerMatches(observation, each, changes.get(each.name) ?? [])]),
  );
  const template = commonTemplate(matches);
  const fixedPath = (register: Register): string | undefined => {
    const path = template && register.isFixed ? fillTemplate(template, register) : undefined;
    const history = historyAt(observation, path);
    return history && staysAt(history, register.reset) ? path : undefined;
  };
  const paths: RegisterPaths = new Map();
  for (const register of registers) {
    const path = pathFor(register, matches.get(register) ?? [], template) ?? fixedPath(register);
    if (path !== undefined) paths.set(register.name, path);
  }
  return { paths, template };
}

/** How many of the known registers that a probe changes do not take the values that they should. */
export function countWrong(
  observation: Observation,
  { changes }: DiscoveryProbe,
  paths: RegisterPaths,
): number {
  const isWrong = ([name, values]: [string, bigint[]]): boolean => {
    const history = historyAt(observation, paths.get(name));
    return history !== undefined && !matchOf(history, values);
  };
  return [...changes].filter(isWrong).length;
}

/** The array in which a probe's stores land. */
export function findData(
  observation: Observation,
  { trace }: DiscoveryProbe,
  candidates: readonly MemoryArray[],
): MemoryArray | undefined {
  const { machine } = trace.run;
  return candidates.find((array) => {
    const cells = observation.cellsIn(array);
    return trace.stored.every(
      (address) => (cells.get(address) ?? 0n) === machine.cellsOf(machine.isa.data).get(address),
    );
  });
}

/** Leaves out each signal that moved in a run which changes only general registers. */
function steadyOnly(observation: Observation, elsewhere: Observation): Observation {
  const isSteady = (_: SignalHistory, at: number): boolean =>
    new Set(elsewhere.histories[at]?.values.filter((value) => typeof value === 'bigint')).size <= 1;
  return { ...observation, histories: observation.histories.filter(isSteady) };
}

function specialPaths(observation: Observation, { changes }: DiscoveryProbe, isa: Isa): RegisterPaths {
  const general = generalRegisters(isa);
  const paths: RegisterPaths = new Map();
  for (const register of isa.registers.filter((each) => !general.includes(each))) {
    const values = changes.get(register.name);
    if (!values) continue;
    const hint = spelling(register.name);
    const matches = registerMatches(observation, register, values);
    // One value says too little, unless the name agrees.
    const [path] = bestPaths(matches, hint, values.length > 1 ? 'latest' : 'named');
    if (path !== undefined && (values.length > 1 || hint.test(path))) paths.set(register.name, path);
  }
  return paths;
}

function outputPath(observation: Observation, { trace }: DiscoveryProbe): string | undefined {
  const { output } = trace.run.machine;
  if (typeof output === 'string' || output.length < 2) return undefined;
  return bestPaths(matchesOf(observation, output), /out/i, 'latest')[0];
}

/**
 * Finds special registers and ports. A probe counts only if the general registers come out right too: a design
 * that put each half of a product in the other's register must not have the two names swapped to suit it.
 */
export async function findExtras(
  survey: SignalSurvey,
  guess: Guess,
  probes: ProbeSet,
  known: RegisterPaths,
): Promise<ExtraPaths> {
  const extras: ExtraPaths = { paths: new Map(), input: undefined, output: undefined };
  const elsewhere = await survey.observe(guess, probes.registers);
  for (const probe of probes.extras) {
    for (const input of probe.input === undefined ? [undefined] : survey.layout.dataInputs) {
      const observation = await survey.observe(guess, probe, input);
      if (countWrong(observation, probe, known) > 0) continue;
      const steady = steadyOnly(observation, elsewhere);
      for (const [name, path] of specialPaths(steady, probe, probe.program.isa)) extras.paths.set(name, path);
      extras.input ??= input;
      extras.output ??= outputPath(steady, probe);
      break;
    }
  }
  return extras;
}
