import type { Run } from '../emulator/emulate.js';
import type { RunOptions } from '../model/machine.js';
import type { Program } from '../model/program.js';

export type MutantKind =
  | 'operator'
  | 'signedness'
  | 'extension'
  | 'width'
  | 'constant'
  | 'operands'
  | 'dropped'
  | 'condition'
  | 'register'
  | 'reset'
  | 'exception'
  | 'stale-read'
  | 'load-stall'
  | 'squash'
  | 'forwarding';

/** A processor with one fault. */
export interface Mutant {
  /** The same for the same description, on any machine. */
  id: string;
  kind: MutantKind;
  /** Tells mistakes of one kind apart. It is the same for one mistake in different instructions. */
  mistake?: string;
  /** A run that executes none of these cannot show the fault. Empty where any run might. */
  instructions: readonly string[];
  /** Completes "a processor whose ...". */
  sentence: string;
  /** Whether the fault is one of a pipeline's timing. */
  isTiming: boolean;
  /** For a fault between two instructions: those that can come first, and how far before. */
  producer?: { instructions: readonly string[]; distance: number } | undefined;
  /** Whether a run that `reachOf` gave these marks for can show the fault. */
  isReached(marks: ReadonlySet<string>): boolean;
  /** As `emulate`, for a program that was assembled for the original ISA. */
  run(program: Program, options?: RunOptions): Run;
}
