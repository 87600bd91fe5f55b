import type { Routine } from '../behaviour/tree.js';
import type { Range } from '../text/numbers.js';
import type { Location } from '../text/problems.js';
import type { AssemblyRules } from './assembly.js';
import type { Extension } from './extension.js';

export type ByteOrder = 'big' | 'little';

/** A checked description. Every tool is derived from this, and none looks at the YAML again. */
export interface Isa {
  /** A built-in id, or the file's name without its extension. */
  id: string;
  name: string;
  description: string;
  file: string;
  /** The id of the description at the root of all that this one extends. */
  family: string;
  /** The profiles in force, joined by commas. */
  profile: string | undefined;
  profiles: ReadonlyMap<string, string>;
  constants: ReadonlyMap<string, bigint>;
  registerFiles: readonly RegisterFile[];
  /** Every register that a suite can name, in order. */
  registers: readonly Register[];
  memories: readonly Memory[];
  code: Memory;
  /** The memory that a suite's `memory` means. */
  data: Memory;
  pc: { width: number; reset: bigint };
  /** False where programs have no machine code, and so no `words` and no image. */
  isEncoded: boolean;
  /** Implementations are pipelines, and so can have faults of timing. */
  isPipelined: boolean;
  /** The width of an item of `words`, and of a word of an image. */
  wordWidth: number;
  /** The image format that the toolchain writes when nothing says otherwise. */
  imageFormat: string;
  formats: ReadonlyMap<string, Format>;
  instructions: readonly Instruction[];
  pseudos: readonly Pseudo[];
  assembly: AssemblyRules;
  run: RunRules;
  io: Io;
  /** Every fault that a run, or the assembler before it, can give. */
  faults: ReadonlySet<string>;
  extension: Extension;
  /** The file that describes the standard Verilog bench. */
  bench: string | undefined;
  /** The same ISA with other constants, for programs that choose their own width or sizes. */
  specialise(constants: ReadonlyMap<string, bigint>): Isa;
}

/** What `output()` appends: a character by its code point, a character for each byte, or a number. */
export type Io = 'none' | 'text' | 'bytes' | 'numbers';

export interface RegisterFile {
  id: number;
  name: string;
  width: number;
  isSingle: boolean;
  registers: Register[];
  /** Names and aliases, in lower case. */
  indexes: ReadonlyMap<string, number>;
}

export interface Register {
  name: string;
  /** As the disassembler prints it, without the ISA's prefix. */
  spelling: string;
  file: number;
  index: number;
  width: number;
  reset: bigint;
  /** It always holds its reset value. */
  isFixed: boolean;
  /** Its final value means nothing, so `expect: reference` leaves it out. */
  isTransient: boolean;
  /** Gives what a read sees, from `stored`. */
  read?: Routine | undefined;
  /** Runs in place of a write, with `value` and `stored`. What it gives, if anything, is stored. */
  write?: Routine | undefined;
}

export interface Memory {
  id: number;
  name: string;
  size: bigint;
  width: number;
  byteOrder: ByteOrder;
  /** The fault for an address past the end. With none, addresses wrap. */
  outsideFault: string | undefined;
}

export interface RunRules {
  /** Tested before each instruction. */
  endsWhen: Routine;
  atStart: Routine | undefined;
  beforeEach: Routine | undefined;
  afterEach: Routine | undefined;
  /** Runs for a `word` that matches no instruction. */
  undefined: Routine;
}

/** Runs of bits, the most significant first. */
export interface Field {
  name: string;
  slices: readonly { low: number; width: number }[];
  width: number;
}

export interface Format {
  name: string;
  width: number;
  fields: ReadonlyMap<string, Field>;
}

export interface Encoding {
  format: Format;
  /** The bits that identify the instruction, and their values. */
  mask: bigint;
  match: bigint;
  /** What the assembler writes in the bits that execution ignores. */
  filler: bigint;
}

export interface RegisterType {
  kind: 'register';
  file: RegisterFile;
  except: ReadonlySet<number>;
}

export interface NumberType {
  kind: 'number';
  isSigned: boolean;
  /** Stands in for the range of the field. */
  range: Range | undefined;
  /** A value that fits only with the other signedness. `warn` takes it, with a warning, unless it is decimal. */
  patterns: 'refuse' | 'accept' | 'warn';
  /** The field holds the value divided by this. */
  scale: bigint;
  /** Gives the address, from `pc` and `next`, that a label is counted from. */
  relativeTo: Routine | undefined;
  /** For a relative operand: a plain number is an address, as a label is, and not the offset itself. */
  numberIsAddress: boolean;
  sign: 'any' | 'required' | 'refused';
  /** Only a label is taken, and no plain number. */
  needsLabel?: boolean;
  /** The width of the float that a number with a point becomes. */
  floatWidth: number | undefined;
}

export interface NamesType {
  kind: 'names';
  /** In lower case. The first name of a value is the one printed. */
  names: ReadonlyMap<string, bigint>;
  takesNumbers: boolean;
}

/** An operand with several shapes, such as addressing modes. Its value is the bits of its encoding. */
export interface FormsType {
  kind: 'forms';
  forms: readonly Form[];
}

export type OperandType = RegisterType | NumberType | NamesType | FormsType;

export interface Operand {
  name: string;
  type: OperandType;
  /** Absent in a pseudo-instruction, and where there is no encoding. */
  field: Field | undefined;
  /** Gives the value, from the other operands, for a syntax that leaves this one out. */
  fallback: Routine | undefined;
}

/** `operand` is an index into the form's operands. */
export type Element =
  | { kind: 'literal'; text: string; isSpaced: boolean }
  | { kind: 'operand'; operand: number; isSpaced: boolean };

export interface Syntax {
  text: string;
  /** Text and suffix operands, written with no space between. Empty for a form of an operand. */
  mnemonic: readonly Element[];
  elements: readonly Element[];
}

/** Something that can be written in assembly: an instruction, a pseudo-instruction or a shape of an operand. */
export interface Form {
  syntaxes: readonly Syntax[];
  operands: readonly Operand[];
  encoding: Encoding | undefined;
  location: Location;
}

export interface Instruction extends Form {
  name: string;
  /** Its parameters are the operands, in order. */
  behaviour: Routine;
  behaviourText: string;
  /** Cells of the code memory. */
  size: number;
  endsOnJumpToSelf: boolean;
}

/** Text, an operand as it was written, or a value worked out from the operands and `pc`. */
export type TemplatePart = string | { operand: number } | { value: Routine };

export interface ExpansionStep {
  when: Routine | undefined;
  action: 'emit' | 'error' | 'warning';
  template: readonly TemplatePart[];
  text: string;
}

export interface Pseudo extends Form {
  name: string;
  steps: readonly ExpansionStep[];
}

/** An instruction with the values of its operands. */
export interface Decoded {
  instruction: Instruction;
  values: readonly bigint[];
}
