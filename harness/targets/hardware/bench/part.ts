import type { Output } from '../../../../reference/model/ports.js';
import type { Found, Outcome, Write } from '../../../model/target.js';
import type { PlannedTest } from '../planning/plan.js';
import type { BenchRecord } from './record.js';

/** What one feature adds to the bench, as lines of Verilog for each place in it. None holds anything of a test. */
export interface BenchText {
  /** The numbers that differ from test to test. The bench knows each as `assay_NAME`. */
  numbers?: readonly string[];
  /** Outside the bench's module. */
  before?: string[];
  /** Variables, and wires that depend only on the parts before this one. */
  declarations?: string[];
  /** Instances, assignments and processes. These may use the declarations of any part. */
  logic?: string[];
  /** At time 0, before the test is known. */
  setUp?: string[];
  /** Reads the test's files. Its numbers have just been read. */
  read?: string[];
  /** Fills the design's memories, each time that `reset` calls `assay_load`. */
  load?: string[];
  /** From time 0 until reset has ended. */
  reset?: string[];
  /** Once reset has ended, before cycles are counted. These may take time. */
  start?: string[];
  /** Just before each rising edge of the run. One of these ends the run by setting `assay_done`. */
  sample?: string[];
  /** After the run, with the clocks stopped. */
  report?: string[];
}

/** What the bench is given for one test. None of it is an expected value. */
export interface BenchInputs {
  numbers?: Record<string, bigint | number>;
  files?: Record<string, string>;
}

/** Makes further runs that decide the outcome of a test, given that of the first. */
export type FollowUp = (
  outcome: Outcome,
  simulate: (test: PlannedTest) => Promise<Outcome>,
) => Promise<Outcome>;

/** What the parts have read from the record of one run. */
export interface Reading {
  registers: Map<string, Found>;
  /** Every cell that it leaves out is 0. */
  memory?: Map<bigint, Found>;
  output?: Output;
  writes: Write[];
  /** The program writes some place that the bench does not watch. */
  missesWrites?: boolean;
  /** The cycle of the last change of a place that the test expects. */
  lastChange: number;
  notes: string[];
  /** The outcome if the run did not reach its end. */
  failure?: { kind: 'limit' | 'broke'; message: string };
  /** The outcome if it did, and yet its state cannot be judged. */
  objection?: Outcome;
  followUp?: FollowUp;
}

/** One whole feature of the bench. */
export interface BenchPart {
  text?: BenchText;
  /** Why this feature, or the want of it, keeps the test from running. */
  lacks?(test: PlannedTest): string | undefined;
  inputs?(test: PlannedTest): BenchInputs;
  /** The record may break off anywhere. */
  read?(record: BenchRecord, test: PlannedTest, reading: Reading): void;
}

/** One sign of the end of a program. Its strings are Verilog conditions. */
export interface EndPart extends BenchPart {
  /** Must hold for the whole time of settling. */
  shows: string;
  /** Must hold as well at the end of that time. */
  firm?: string;
  /** The end will never show now, so there is no need to wait for the limit. */
  givesUp?: string;
  /** What the bench waits for, in words. */
  awaited: string;
}
