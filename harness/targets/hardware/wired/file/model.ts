import type { DocumentNode } from '../../../../../reference/documents/node.js';
import type { ByteOrder, Register } from '../../../../../reference/model/isa.js';
import type { Location } from '../../../../../reference/text/problems.js';

/** A hierarchical name below the top module. Its text has been checked, and is safe to put in Verilog. */
export interface Path {
  text: string;
  location: Location;
}

/** An input of the top module, or some bits of one. */
export interface Pin extends Path {
  port: string;
}

export interface Tie {
  pin: Pin;
  value: bigint;
}

/** In nanoseconds. */
export interface Clock {
  pin: Pin;
  period: number;
  startsHigh: boolean;
}

export interface Reset {
  pin: Pin;
  isActiveLow: boolean;
  cycles: number;
}

export interface ArrayPlace {
  path: Path;
  /** The bits of an element that are used, where the file says so. */
  width: number | undefined;
  order: ByteOrder | undefined;
}

export type Loading =
  | { kind: 'file'; name: string; format: 'readmemh' | 'readmemb' }
  | { kind: 'port'; address: Pin; data: Pin; enable: Pin; ties: Tie[] };

export interface RegisterPlace {
  name: string;
  /** Absent for the program counter. */
  register: Register | undefined;
  path: Path;
  /** Gets the register's number before `path` is read. */
  select: Path | undefined;
  ties: Tie[];
  isFlag: boolean;
  canPreset: boolean;
}

export interface EndSigns {
  instruction: Path | undefined;
  pc: { path: Path; scale: bigint; ahead: bigint } | undefined;
  signal: { path: Path; isActiveLow: boolean } | undefined;
  /** The cells of a piece of code that stores to one spare cell. */
  marker: { cells: readonly bigint[]; address: bigint; value: bigint; steps: number } | undefined;
  settle: number | undefined;
  ignoresFinish: boolean;
}

export interface Top {
  module: Path;
  file: DocumentNode | undefined;
  /** Names, and values as Verilog. */
  parameters: { name: Path; value: string }[];
}

/** What a target file says about a design with ports of its own. */
export interface Wiring {
  top: Top;
  clocks: Clock[];
  /** A clock that the design makes for itself. Cycles are counted on it, or else on the first of `clocks`. */
  ownClock: Path | undefined;
  resets: Reset[];
  ties: Tie[];
  memory: ArrayPlace | undefined;
  code: ArrayPlace | undefined;
  loading: Loading | undefined;
  registers: RegisterPlace[];
  input: { pin: Pin; strobe: Path | undefined } | undefined;
  output: { path: Path; strobe: Path | undefined } | undefined;
  end: EndSigns;
  cyclesPerInstruction: number;
}
