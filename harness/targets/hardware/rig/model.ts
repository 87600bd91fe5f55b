import type { Isa, Register } from '../../../../reference/model/isa.js';
import type { Location } from '../../../../reference/text/problems.js';
import type { BitRange } from '../simulators/index.js';
import type { MemoryArray } from './arrays.js';

/** The instance of a design that has one top module. Every `SignalPath` starts inside it. */
export const TOP_INSTANCE = 'assay_design';
/** In nanoseconds: long enough for a design to see a change, and shorter than any clock. */
export const INSTANT = 0.01;

/** A hierarchical name below the top module. Its text has been checked, and is safe to put in Verilog. */
export interface SignalPath {
  text: string;
  /** Where a target file gives it. */
  location?: Location | undefined;
}

/** One of the rig's `inputs`, or some bits of one. */
export type Pin = SignalPath;

export interface Parameter {
  name: SignalPath;
  value: bigint | string;
}

/** One module of the design. A port that is neither wired nor grounded is left open. */
export interface RigInstance {
  module: string;
  name: string;
  parameters: readonly Parameter[];
  /** From a port to one of the rig's `inputs` or `wires`. */
  wired: ReadonlyMap<string, string>;
  /** The inputs that are held at 0, with their widths. */
  grounded: ReadonlyMap<string, number>;
}

export interface Tie {
  pin: Pin;
  value: bigint;
}

/** Times are in nanoseconds. */
export interface Clock {
  pin: Pin;
  period: number;
  startsHigh: boolean;
}

export interface Reset {
  pin: Pin;
  isActiveLow: boolean;
  /** The time at which it is released. */
  end: number;
}

export type ActiveEdge = 'rising' | 'falling';

/** An array inside the design, which the bench fills and reads by its path. */
export interface ArrayAccess {
  kind: 'array';
  array: MemoryArray;
}

/** An image file that the design reads. */
export interface FileAccess {
  kind: 'file';
  name: string;
  format: 'readmemh' | 'readmemb';
}

/** Inputs through which the design takes one word in each cycle. */
export interface LoadPortAccess {
  kind: 'load-port';
  address: Pin;
  data: Pin;
  enable: Pin;
  ties: readonly Tie[];
}

/** A memory of the bench's own. The strings name the rig's `wires`. */
export interface PortAccess {
  kind: 'port';
  reads: 'combinational' | 'clocked';
  edge: ActiveEdge;
  address: string;
  readValue: string;
}

export interface DataPortAccess extends PortAccess {
  writeEnable: string;
  writeValue: string;
}

export type CodeAccess = ArrayAccess | FileAccess | LoadPortAccess | PortAccess;
export type DataAccess = ArrayAccess | DataPortAccess;

/** A register that a signal holds. Any value but 0 counts as 1 if it `isFlag`. */
export interface SignalAccess {
  kind: 'signal';
  name: string;
  /** Absent for the program counter. */
  register: Register | undefined;
  path: SignalPath;
  isFlag: boolean;
  canPreset: boolean;
}

/** A register that shows on `path` once its number is put on `select`. */
export interface SelectAccess extends Omit<SignalAccess, 'kind' | 'canPreset'> {
  kind: 'select';
  select: SignalPath;
  ties: readonly Tie[];
}

/** The wires of a register file's write port and of one read port. */
export interface RegfileWires {
  writeEnable: string;
  writeNumber: string;
  writeValue: string;
  readNumber: string;
  readValue: string;
}

/** A register file that is a module of its own. The bench stands between it and the processor. */
export interface RegfileAccess {
  kind: 'regfile-port';
  /** By number. */
  registers: readonly Register[];
  edge: ActiveEdge;
  processor: RegfileWires;
  regfile: RegfileWires & { clock: string };
  /** For this the register file must have a clock wire of its own, since the processor's is then held. */
  canPreset: boolean;
}

export type RegisterAccess = SignalAccess | SelectAccess | RegfileAccess;

export interface PcSign {
  kind: 'pc';
  path: SignalPath;
  scale: bigint;
  ahead: bigint;
}

/** A piece of code that is put after the program, and stores `value` to one spare cell. */
export interface MarkerSign {
  kind: 'marker';
  cells: readonly bigint[];
  address: bigint;
  value: bigint;
}

/** Instructions as assembly, in which `{address}` stands for an address. */
export interface StoringEpilogue {
  kind: 'stores';
  nop: bigint;
  store: string;
  jump: string | undefined;
}

export interface HaltingEpilogue {
  kind: 'halts';
  halt: bigint;
  /** The wire that the processor then raises. */
  halted: string;
}

/** Instructions that the bench feeds to the fetch port once the design leaves the program. */
export interface EpilogueSign {
  kind: 'epilogue';
  epilogue: StoringEpilogue | HaltingEpilogue;
}

export type EndSign =
  | { kind: 'instruction'; path: SignalPath }
  | PcSign
  | { kind: 'signal'; path: SignalPath; isActiveLow: boolean }
  | MarkerSign
  | EpilogueSign;

/** The clock cycles that a run is allowed. */
export interface CycleBudget {
  perInstruction: number;
  /** For a pipeline to fill and drain. */
  spare: number;
  /** From the end to the reading of the state. Without it, the sign of the end decides. */
  settle: number | undefined;
  /** Each of these instructions gets `cycles` more, and a run that has one settles for `drain` more. */
  slow?: { instructions: ReadonlySet<string>; cycles: number; drain: number } | undefined;
}

/** How the bench drives a design and finds its state. A preset, a target file and discovery each give one. */
export interface Rig {
  isa: Isa;
  instances: readonly RigInstance[];
  /** The wires that the bench drives. Each is 0 unless a clock, a reset, a tie or a port says otherwise. */
  inputs: ReadonlyMap<string, BitRange>;
  /** Whether the inputs are declared as 0, as in a course's wrapper, or change from `x` to 0 at time 0. */
  inputsStart: 'low' | 'unknown';
  /** The other wires between the instances and the bench, with their widths. */
  wires: ReadonlyMap<string, number>;
  clocks: readonly Clock[];
  /** A clock that the design makes for itself. Cycles are counted on it, or else on the first of `clocks`. */
  ownClock?: SignalPath | undefined;
  resets: readonly Reset[];
  /** The time at which arrays are first loaded and the resets become active. */
  resetStart: number;
  ties: readonly Tie[];
  /** The program goes in by each of these. There may be none if it shares the data's array. */
  code: readonly CodeAccess[];
  data: DataAccess | undefined;
  registers: readonly RegisterAccess[];
  input?: { pin: Pin; strobe: SignalPath | undefined } | undefined;
  output?: { path: SignalPath; strobe: SignalPath | undefined } | undefined;
  /** All of these must show. */
  end: readonly EndSign[];
  /** What the design's own `$finish` does: the state is read there, it is ignored, or it breaks the run off. */
  onFinish: 'read' | 'ignore' | 'break';
  budget: CycleBudget;
}

/** The first item of one kind. */
export function ofKind<Item extends { kind: string }, Kind extends Item['kind']>(
  items: readonly Item[],
  kind: Kind,
): Extract<Item, { kind: Kind }> | undefined {
  return items.find((item): item is Extract<Item, { kind: Kind }> => item.kind === kind);
}

/** The design's own name for a wire, for messages. */
export function portOn({ instances }: Rig, wire: string): string {
  const [port = wire] = instances.flatMap(({ wired }) => [...wired]).find(([, each]) => each === wire) ?? [];
  return port;
}
