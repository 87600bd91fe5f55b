import { Fault } from '../../behaviour/operations.js';
import { Bail, type Builder, known, knownTruth, not, testOf, type Value } from '../values/value.js';
import { getLocal, setLocal, type WasmCode } from '../wasm/code.js';
import type { Frame } from './frame.js';

/** A step as a tree. Each list of actions ends with one of the last three kinds. */
export type Action =
  | { kind: 'code'; code: WasmCode }
  | { kind: 'if'; test: WasmCode; actions: Action[] }
  | { kind: 'goto'; target: bigint }
  /** To the address in the local `pc`. */
  | { kind: 'leave' }
  /** Nothing has changed yet, and the plain path takes the whole step. */
  | { kind: 'bail' };

const BAIL: Action = { kind: 'bail' };
const LONGEST_REPEATED_CODE = 16;
const LONGEST_UPPER = 600;
const MOST_PATHS = 48;
const MOST_WORK = 4000;

interface Fork {
  decisions: boolean[];
  actions: Action[];
}

function isBail(error: unknown): boolean {
  return error instanceof Bail || error instanceof Fault;
}

/**
 * One way through a step. At a test that only the run can settle it goes on as if the test failed, and notes a
 * fork. The step is then translated again for that fork, with the decisions that lead to it.
 */
export class StepPath implements Builder {
  actions: Action[] = [];
  readonly forks: Fork[] = [];
  readonly decisions: boolean[] = [];
  readonly #settled = new Map<string, boolean>();
  #temporaries = 0;
  #work = 0;
  #speculations = 0;

  constructor(
    readonly frame: Frame,
    private readonly given: readonly boolean[],
  ) {}

  get isSpeculating(): boolean {
    return this.#speculations > 0;
  }

  spend(): void {
    this.frame.work++;
    if (++this.#work > MOST_WORK) throw new Bail();
  }

  emit(code: WasmCode): void {
    this.actions.push({ kind: 'code', code });
  }

  /** Works a value out now, and keeps it. */
  keep(value: Value): Value {
    const upper = value.upper && value.upper.length > LONGEST_UPPER ? this.#hold(value.upper) : value.upper;
    const test = value.test && value.test.length < 4 * LONGEST_REPEATED_CODE ? value.test : undefined;
    return { ...value, code: this.#hold(value.code), upper, test };
  }

  share(value: Value): Value {
    const isShort = value.code.length <= LONGEST_REPEATED_CODE && (value.upper?.length ?? 0) <= LONGEST_UPPER;
    return isShort || known(value) !== undefined ? value : this.keep(value);
  }

  /** Whether a condition holds, if its range or an earlier test on this path says. */
  outcome(condition: Value): boolean | undefined {
    return knownTruth(condition) ?? this.#settled.get(String(testOf(condition)));
  }

  require(condition: Value): void {
    const outcome = this.outcome(condition);
    if (outcome) return;
    if (outcome === false || this.isSpeculating) throw new Bail();
    this.#settled.set(String(testOf(condition)), true);
    this.actions.push({ kind: 'if', test: testOf(not(condition)), actions: [BAIL] });
  }

  decide(condition: Value): boolean {
    const outcome = this.outcome(condition);
    if (outcome !== undefined) return outcome;
    if (this.isSpeculating) throw new Bail();
    const test = testOf(condition);
    const given = this.given[this.decisions.length];
    if (given === undefined) {
      const actions: Action[] = [];
      this.forks.push({ decisions: [...this.decisions, true], actions });
      this.actions.push({ kind: 'if', test, actions });
    } else {
      // The path that this one forks from has all the code so far.
      this.actions = [];
    }
    this.decisions.push(given ?? false);
    this.#settled.set(String(test), given ?? false);
    return given ?? false;
  }

  /** Translates what may run whether it is needed or not. It gives nothing if that would take a test. */
  speculate<T>(translate: () => T): T | undefined {
    const { length } = this.actions;
    this.#speculations++;
    try {
      return translate();
    } catch (error) {
      if (!isBail(error) || this.#speculations > 1) throw error;
      this.actions.length = length;
      return undefined;
    } finally {
      this.#speculations--;
    }
  }

  #hold(code: WasmCode): WasmCode {
    const local = this.frame.temporary(this.#temporaries++);
    this.emit([...code, ...setLocal(local)]);
    return getLocal(local);
  }
}

/** Translates every path through a step. Those past a limit are left to the plain path. */
export function explore(frame: Frame, translate: (path: StepPath) => void): Action[] {
  const root: Fork = { decisions: [], actions: [] };
  const forks = [root];
  for (const [index, { decisions, actions }] of forks.entries()) {
    const path = new StepPath(frame, decisions);
    try {
      if (index >= MOST_PATHS) throw new Bail();
      translate(path);
    } catch (error) {
      if (!isBail(error)) throw error;
      path.actions.push(BAIL);
    }
    actions.push(...path.actions);
    forks.push(...path.forks);
  }
  return root.actions;
}
