import type { ByteOrder, Memory } from './isa.js';

export const STANDARD_ESCAPES = Object.entries({
  n: '\n',
  t: '\t',
  r: '\r',
  0: '\0',
  '\\': '\\',
  '"': '"',
  "'": "'",
});

export interface DataDirective {
  kind: 'data';
  width: number | undefined;
  byteOrder?: ByteOrder | undefined;
  /** A value that does not fit keeps its low bits, and is no error. */
  truncates: boolean;
  /** Whether strings are taken, an item for each character, and whether a zero follows each. */
  strings: 'none' | 'plain' | 'terminated';
  /** A string gives the bytes of its UTF-8, even where each character would fit in one item. */
  isUtf8?: boolean;
  floatWidth?: number | undefined;
  /** The sections in which the first operand is a name for the data. */
  namedIn: readonly string[];
}

export type Directive =
  | DataDirective
  | { kind: 'section'; name: string | undefined }
  | { kind: 'origin' | 'space' | 'align' | 'align-power' | 'constant' | 'ignore' | 'end' };

export interface Section {
  name: string;
  memory: Memory;
  /** With none, it follows the section before it in the same memory. */
  start?: bigint | undefined;
  size?: bigint | undefined;
  holdsCode: boolean;
}

/** The lexical rules and directives of an assembly language. */
export interface AssemblyRules {
  comments: readonly string[];
  blockComment: readonly [open: string, close: string] | undefined;
  separator: string | undefined;
  /** A line that ends in a comma goes on in the next. */
  continuesAfterComma: boolean;
  commasAreOptional: boolean;
  registerPrefix: string;
  registerPrefixIsOptional: boolean;
  /** May stand before any number, as `#` does in many languages. */
  numberPrefix: string | undefined;
  /** By prefix, in lower case. */
  radixes: ReadonlyMap<string, number>;
  leadingZeroIsOctal: boolean;
  /** Whether `_` may stand between digits. */
  hasUnderscores: boolean;
  hasExpressions: boolean;
  hasCharacters: boolean;
  /** What each character after a backslash stands for. */
  escapes: ReadonlyMap<string, string>;
  /** Escapes that two digits follow, with the radix of each. */
  numericEscapes: ReadonlyMap<string, number>;
  labels: { ignoreCase: boolean; colonIsOptional: boolean; lastWins: boolean; avoidKeywords: boolean };
  /** A run starts at this label, if the program has it. */
  entryLabel: string | undefined;
  printsUpperCase: boolean;
  /** An instruction must stand at a multiple of this. */
  instructionAlignment: bigint;
  /** The first is the default, and holds the code. */
  sections: readonly [Section, ...Section[]];
  directives: ReadonlyMap<string, Directive>;
}
