import type { Isa } from '../../model/isa.js';
import { filledEnd, type Program, programOfSegments } from '../../model/program.js';
import { refuse } from '../../text/problems.js';

/** An executable is its entry address, low byte first, and then the bytes to load at 0. */
const HEADER_BYTES = 8;

export function writeExecutable(program: Program): Uint8Array {
  const bytes = Buffer.alloc(HEADER_BYTES + Number(filledEnd(program, program.isa.code)));
  bytes.writeBigUInt64LE(program.entry);
  for (const { address, cells } of program.segments) {
    bytes.set(cells.map(Number), HEADER_BYTES + Number(address));
  }
  return bytes;
}

/** A file is taken as an executable if it starts with an address inside itself, which no text does. */
export function readExecutable(bytes: Uint8Array, file: string, isa: Isa): Program | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const entry = Buffer.from(bytes.subarray(0, HEADER_BYTES)).readBigUInt64LE();
  const end = BigInt(bytes.length - HEADER_BYTES);
  if (entry > end) return undefined;
  const start = { file, line: 1, column: 1, excerpt: '' };
  if (end === 0n) refuse(start, 'the executable has a header and no program');
  if (end > isa.code.size) refuse(start, `the program has ${end} bytes, but memory holds ${isa.code.size}`);
  const cells = Array.from(bytes.subarray(HEADER_BYTES), (byte) => BigInt(byte));
  const program = programOfSegments(isa, [{ memory: isa.code, address: 0n, cells }], { start: 0n, end });
  const symbols = new Map(entry === 0n ? [] : [[isa.assembly.entryLabel ?? 'main', entry]]);
  return { ...program, entry, symbols };
}
