import type { Source } from '../text/source.js';
import type { Isa } from './isa.js';
import type { Machine } from './machine.js';
import type { Devices, Output } from './ports.js';
import type { Program } from './program.js';

/** The devices of one run. */
export interface Peripherals {
  devices: Devices;
  /** Stands in for what was written to the ports, as the text of a screen does. */
  output?(): Output;
}

/** An image is made from a whole program, and an object file from sources that may lack some names. */
export type OwnFormat = { endings: readonly string[] } & (
  | { kind: 'image'; write(program: Program): Uint8Array }
  | { kind: 'object'; write(sources: readonly Source[], isa: Isa): Uint8Array }
);

/** What is peculiar to one ISA and cannot be said in its description, which names it under `extension`. */
export interface Extension {
  /** Functions that behaviour may call, with the names of their parameters. */
  devices?: Record<string, readonly string[]>;
  /** Gives those functions for one run. They may throw a `Fault`. */
  attach?(machine: Machine): Peripherals;
  /** The faults that devices raise, and those that the assembler gives before the run. */
  faults?: readonly string[];
  /** A suite's list of inputs is lines of text, so that it may hold floats and words. */
  readsLines?: boolean;
  /** Stands in for `assembleSources`, whose stages it may use. */
  assemble?(sources: readonly Source[], isa: Isa): Program;
  /** Reads an image format of the ISA's own. It gives nothing for a file in another format. */
  readImage?(bytes: Uint8Array, file: string, isa: Isa): Program | undefined;
  /** Formats of the ISA's own that the toolchain can write, by name. */
  formats?: Record<string, OwnFormat>;
  /** Links object files, and any sources among them. */
  link?(files: readonly { file: string; bytes: Uint8Array }[], isa: Isa): Program;
  /** A program as source text, for an ISA with no machine code to disassemble. */
  print?(program: Program): string;
}
