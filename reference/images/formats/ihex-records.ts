import { hex, hexDigits } from '../../text/numbers.js';
import { quote, refuse } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import type { LazyPlace } from '../image.js';
import { endPlace, type ImageToken, lines, placeAt, refuseToken } from '../text.js';

export const DATA = 0;
export const END = 1;
const SEGMENT = 2;
export const UPPER_ADDRESS = 4;
export const BANK_SIZE = 0x10000;

/** The data bytes of each other type of record. Types 3 and 5 give a start address, which an image lacks. */
const FIXED_LENGTHS: ReadonlyMap<number, number> = new Map([
  [END, 0],
  [SEGMENT, 2],
  [3, 4],
  [UPPER_ADDRESS, 2],
  [5, 4],
]);

/** Count, address, type and checksum. */
const FRAME_BYTES = 5;

export interface DataRecord {
  /** In bytes or in words: the file does not say. */
  address: number;
  data: Uint8Array;
  place: LazyPlace;
}

function checksumOf(bytes: Uint8Array): number {
  return -bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

function checkedBytes(source: Source, line: ImageToken): Buffer {
  const digits = line.text.trimEnd().slice(1);
  const placeOfDigit = (index: number): LazyPlace => placeAt(source, line.offset + 1 + index);
  if (!line.text.startsWith(':')) refuseToken(line, 'a record that starts with ":"');
  const stray = digits.search(/[^0-9a-f]/i);
  if (stray >= 0) refuse(placeOfDigit(stray)(), `${quote(digits.charAt(stray))} is not a hex digit`);

  const bytes = Buffer.from(digits, 'hex');
  const wanted = 2 * (FRAME_BYTES + (bytes[0] ?? 0));
  if (digits.length !== wanted) {
    refuse(line.place(), `this record should have ${wanted} hex digits, but has ${digits.length}`);
  }
  const found = BigInt(bytes.at(-1) ?? 0);
  const checksum = BigInt(checksumOf(bytes.subarray(0, -1)));
  if (found !== checksum) {
    refuse(placeOfDigit(wanted - 2)(), `the checksum is ${hex(found, 8)}, but should be ${hex(checksum, 8)}`);
  }
  return bytes;
}

/** The data records up to the end record, with their full addresses. What follows that is not read. */
export function* dataRecords(source: Source): Generator<DataRecord> {
  let base = 0;
  for (const line of lines(source)) {
    const bytes = checkedBytes(source, line);
    const type = bytes.readUInt8(3);
    const data = bytes.subarray(4, -1);
    if (type === DATA) {
      if (data.length > 0) yield { address: base + bytes.readUInt16BE(1), data, place: line.place };
      continue;
    }
    const name = `record type ${hexDigits(BigInt(type), 8)}`;
    const length = FIXED_LENGTHS.get(type) ?? refuse(line.place(), `there is no ${name}`);
    if (data.length !== length) refuse(line.place(), `${name} takes ${length} bytes, not ${data.length}`);
    if (type === END) return;
    if (type === SEGMENT) base = data.readUInt16BE(0) * 16;
    if (type === UPPER_ADDRESS) base = data.readUInt16BE(0) * BANK_SIZE;
  }
  refuse(endPlace(source)(), 'the end record ":00000001FF" is missing', 'The file may have been cut short.');
}

export function recordLine(type: number, offset: number, data: Uint8Array | number[] = []): string {
  const bytes = Uint8Array.of(data.length, offset >> 8, offset & 0xff, type, ...data);
  const digits = Buffer.from([...bytes, checksumOf(bytes)]).toString('hex');
  return `:${digits.toUpperCase()}`;
}
