import type { Isa } from '../../reference/model/isa.js';
import type { Program } from '../../reference/model/program.js';
import type { Location, Problem } from '../../reference/text/problems.js';
import type { Source } from '../../reference/text/source.js';
import type { Visibility } from '../model/results.js';
import type { Expected, Init, Limit } from '../model/state.js';
import type { Bans } from '../model/target.js';

export interface Suite {
  name: string;
  description: string;
  file: string;
  /** How to name this suite on a command line. */
  argument: string;
  isBuiltIn?: boolean | undefined;
  isa: Isa;
  /** A description that extends `isa`, for which the programs are assembled anew. */
  variant?: Isa | undefined;
  tests: readonly Test[];
  warnings: readonly Problem[];
}

export interface Test {
  name: string;
  /** For a row of a table: a name without the row's values. */
  publicName: string | undefined;
  description: string;
  location: Location;
  points: number;
  /** The tests of a suite that share a group earn their points together or not at all. */
  group: string | undefined;
  visibility: Visibility;
  hint: string | undefined;
  tags: readonly string[];
  /** Tests of the same suite that must pass first. */
  requires: readonly Test[];
  /** For a cycle limit that has points of its own: the test whose run it times. */
  times?: Test | undefined;
  /** The test under its suite's own ISA and profile. */
  case: Case;
  /** Reads and assembles the test anew, for another profile. */
  caseFor(isa: Isa): Case;
}

/** What to run and what must come of it, with every name resolved. */
export type Case = RunnableCase | RefusedCase | InspectionCase;

export interface RunnableCase {
  kind: 'runnable';
  program: Program;
  /** Empty for a program that came as an image. */
  sources: readonly Source[];
  /** The path of that image. */
  image?: string | undefined;
  init: Init;
  limit: Limit;
  expected: Expected | 'reference';
}

/** A program that the assembler refuses with faults that the ISA defines. */
export interface RefusedCase {
  kind: 'refused';
  isa: Isa;
  sources: readonly Source[];
  problems: readonly Problem[];
  expectedFault: string;
}

/** A test of how the Verilog is written. It runs no program. */
export interface InspectionCase {
  kind: 'inspection';
  bans: Bans;
}
