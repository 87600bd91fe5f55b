// fflate's own reader shows neither file modes nor checksums, and trusts stated sizes, so the
// directory is read here. The layouts are those of PKWARE's APPNOTE.TXT, sections 4.3 and 4.5.
import { decodeName } from './names.js';

export interface ZipEntry {
  name: string;
  kind: 'file' | 'folder' | 'special';
  executable: boolean;
  encrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packed: Buffer;
}

export interface ZipDirectory {
  count: number;
  offset: number;
}

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_BYTES = 22;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_END_RECORD = 0x06064b50;
const DIRECTORY_RECORD = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const ZIP64_FIELD = 0x0001;
const UNICODE_PATH_FIELD = 0x7075;
const SEE_ZIP64 = 0xffffffff;

const UNIX_HOSTS = [3, 19];
const TYPE_BITS = 0o170000;
const FOLDER_TYPE = 0o040000;
/** `zip` marks what it read from a pipe as one, though it holds ordinary data. */
const FILE_TYPES = [0, 0o100000, 0o010000];
const DOS_FOLDER = 0x10;

// Damage is reported as a RangeError, as Buffer itself reports a read past the end.
function expectRecord(zip: Buffer, offset: number, signature: number): void {
  if (zip.readUInt32LE(offset) !== signature) throw new RangeError('no record where one should be');
}

function slice(zip: Buffer, offset: number, length: number): Buffer {
  if (offset + length > zip.length) throw new RangeError('data runs past the end');
  return zip.subarray(offset, offset + length);
}

function read64(bytes: Buffer, offset: number): number {
  return Number(bytes.readBigUInt64LE(offset));
}

/** The last end record that stands right after its directory. Any other is in a comment or an inner zip. */
export function findDirectory(zip: Buffer): ZipDirectory {
  let end = zip.length - END_RECORD_BYTES + 1;
  while (end > 0) {
    end = zip.lastIndexOf(END_RECORD, end - 1);
    if (end < 0) break;
    const locator = end - ZIP64_LOCATOR_BYTES;
    if (locator >= 0 && zip.readUInt32LE(locator) === ZIP64_LOCATOR) {
      const record = read64(zip, locator + 8);
      expectRecord(zip, record, ZIP64_END_RECORD);
      return { count: read64(zip, record + 32), offset: read64(zip, record + 48) };
    }
    const offset = zip.readUInt32LE(end + 16);
    if (offset + zip.readUInt32LE(end + 12) === end) return { count: zip.readUInt16LE(end + 10), offset };
  }
  throw new RangeError('no directory');
}

function extraField(extra: Buffer, id: number): Buffer | undefined {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
  }
  return undefined;
}

function kindOf(name: string, mode: number, attributes: number): ZipEntry['kind'] {
  const type = mode & TYPE_BITS;
  if (/[/\\]$/.test(name) || type === FOLDER_TYPE || attributes & DOS_FOLDER) return 'folder';
  return FILE_TYPES.includes(type) ? 'file' : 'special';
}

function readEntry(zip: Buffer, at: number): ZipEntry {
  expectRecord(zip, at, DIRECTORY_RECORD);
  const plainName = slice(zip, at + 46, zip.readUInt16LE(at + 28));
  const extra = slice(zip, at + 46 + plainName.length, zip.readUInt16LE(at + 30));
  const unicodeName = extraField(extra, UNICODE_PATH_FIELD)?.subarray(5);
  const name = decodeName(unicodeName?.length ? unicodeName : plainName);

  // The Zip64 field holds just the values that did not fit, in this order.
  const wide = extraField(extra, ZIP64_FIELD);
  let wideValues = 0;
  const readSize = (offset: number): number => {
    const value = zip.readUInt32LE(at + offset);
    return value === SEE_ZIP64 && wide ? read64(wide, 8 * wideValues++) : value;
  };
  const size = readSize(24);
  const packedSize = readSize(20);
  const header = readSize(42);

  expectRecord(zip, header, LOCAL_HEADER);
  const data = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  const mode = UNIX_HOSTS.includes(zip.readUInt8(at + 5)) ? zip.readUInt16LE(at + 40) : 0;
  return {
    name,
    kind: kindOf(name, mode, zip.readUInt8(at + 38)),
    executable: (mode & 0o111) !== 0,
    encrypted: (zip.readUInt16LE(at + 8) & 1) !== 0,
    method: zip.readUInt16LE(at + 10),
    checksum: zip.readUInt32LE(at + 16),
    size,
    packed: slice(zip, data, packedSize),
  };
}

export function readEntries(zip: Buffer, { count, offset }: ZipDirectory): ZipEntry[] {
  const entries: ZipEntry[] = [];
  for (let at = offset; entries.length < count; ) {
    entries.push(readEntry(zip, at));
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  // Entries that share their data are a way to make a small archive take hours.
  const packedBytes = entries.reduce((sum, { packed }) => sum + packed.length, 0);
  if (packedBytes > zip.length) throw new RangeError('entries overlap');
  return entries;
}
