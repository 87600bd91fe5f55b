import type { SourceLine } from '../../model/program.js';
import type { Location, Problem } from '../../text/problems.js';

export const MAGIC = 'ATOB';
export const VERSION = 1;
export const TEXT = '.text';
/** The section of constants, which has no record and no bytes. */
export const ABSOLUTE = '.abs';

export interface ObjectSection {
  name: string;
  bytes: Uint8Array;
  location: Location;
}

export interface ObjectSymbol {
  name: string;
  value: number;
  /** Absent for an import. */
  section: string | undefined;
  isGlobal: boolean;
  location: Location;
}

export interface Relocation {
  section: string;
  /** Of the instruction's first byte. The byte after it is the one replaced. */
  offset: number;
  symbol: string;
  addend: number;
  location: Location;
}

/** What an ATOB file holds. Each location is a source line, or a byte of the file. */
export interface ObjectFile {
  sections: ObjectSection[];
  symbols: ObjectSymbol[];
  relocations: Relocation[];
  /** What only an object that comes straight from source knows. */
  assembled?: {
    /** With addresses that count from the start of the section. */
    lines: (SourceLine & { section: string })[];
    /** Uses of labels that no relocation can describe, which are right only while the label stays put. */
    pinned: { symbol: string; location: Location }[];
    warnings: readonly Problem[];
  };
}

export function inByteOrder(a: string, b: string): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}
