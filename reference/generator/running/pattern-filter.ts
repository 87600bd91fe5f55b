import { type DraftLine, isSameLine } from '../drafts/draft.js';
import type { LineStep } from './machine.js';
import { casePattern, consumerKind, LONGEST_HAZARD, nameOf, producedBy, WRITE_TO } from './patterns.js';

const RELATION = /^(.+?) (\d) after (.+)$/;
const CASE = /^(.+?) \(/;

/** For each distance, what must not have come that many steps before. */
type Causes = (Set<string> | undefined)[];

/** Patterns to keep clear of. They are taken apart once, so that most steps are cleared without being described. */
export class PatternFilter {
  readonly #patterns: ReadonlySet<string>;
  /** The instructions of which some case is avoided. */
  readonly #withCases = new Set<string>();
  readonly #causes = new Map<string, Causes>();
  readonly #watchesWrites: boolean;

  constructor(
    patterns: Iterable<string> | undefined,
    private readonly nop: DraftLine | undefined,
  ) {
    this.#patterns = new Set(patterns);
    this.#watchesWrites = [...this.#patterns].some((pattern) => pattern.startsWith(WRITE_TO));
    for (const pattern of this.#patterns) {
      const [, name] = CASE.exec(pattern) ?? [];
      if (name !== undefined) this.#withCases.add(name);
      const [, later, distance, earlier] = RELATION.exec(pattern) ?? [];
      if (later === undefined || earlier === undefined) continue;
      const causes = this.#causes.get(later) ?? [];
      causes[Number(distance)] = new Set(causes[Number(distance)]).add(earlier);
      this.#causes.set(later, causes);
    }
  }

  /** Whether a step, from `first` on, is of an instruction, a case, a dependence or a pair that is to be avoided. */
  isBroken(steps: readonly LineStep[], first = 0): boolean {
    if (this.#patterns.size === 0) return false;
    for (let index = first; index < steps.length; index++) {
      const step = steps[index];
      if (!step || isSameLine(step.line, this.nop)) continue;
      if (this.#isAvoided(step) || this.#followsCause(steps, step, index)) return true;
    }
    return false;
  }

  #isAvoided(step: LineStep): boolean {
    const name = nameOf(step);
    if (this.#patterns.has(name)) return true;
    const mayBeCase =
      this.#withCases.has(name) || (this.#watchesWrites && step.writes.some(({ isFixed }) => isFixed));
    return mayBeCase && this.#patterns.has(casePattern(step));
  }

  #followsCause(steps: readonly LineStep[], step: LineStep, index: number): boolean {
    const pairs = this.#causes.get(nameOf(step));
    const dependences = this.#causes.get(consumerKind(step));
    if (!pairs && !dependences) return false;
    for (let distance = 1; distance <= Math.min(LONGEST_HAZARD, index); distance++) {
      const earlier = steps[index - distance];
      if (!earlier || isSameLine(earlier.line, this.nop)) continue;
      if (pairs?.[distance]?.has(nameOf(earlier))) return true;
      const causes = dependences?.[distance];
      if (!causes) continue;
      for (const register of step.reads) if (causes.has(producedBy(earlier, register) ?? '')) return true;
    }
    return false;
  }
}
