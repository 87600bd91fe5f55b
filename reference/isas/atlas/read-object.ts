import { type Location, quote, refuse } from '../../text/problems.js';
import {
  ABSOLUTE,
  MAGIC,
  type ObjectFile,
  type ObjectSection,
  type ObjectSymbol,
  type Relocation,
  TEXT,
  VERSION,
} from './object.js';

const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
/** A label may stand in one of these while it is empty, and then the public assembler writes no record. */
const STANDARD_SECTIONS = [TEXT, '.data', '.bss'];

/** Reads fields in order. Bytes have no lines, so the column of a location counts them. */
class ObjectReader {
  #offset = 0;
  readonly #bytes: Buffer;

  constructor(
    bytes: Uint8Array,
    private readonly file: string,
  ) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get location(): Location {
    return { file: this.file, line: 1, column: this.#offset + 1, excerpt: '' };
  }

  get left(): number {
    return this.#bytes.length - this.#offset;
  }

  take(count: number, what: string): Buffer {
    if (count > this.left) {
      corrupt(this.location, `the object is truncated: ${what} takes ${count} bytes, with ${this.left} left`);
    }
    this.#offset += count;
    return this.#bytes.subarray(this.#offset - count, this.#offset);
  }

  unsigned(what: string): number {
    return this.take(4, what).readUInt32LE();
  }

  counted(what: string): Buffer {
    return this.take(this.unsigned(`the length of ${what}`), what);
  }

  flag(what: string): boolean {
    const { location } = this;
    const value = this.take(1, what).readUInt8();
    return value <= 1 ? value === 1 : corrupt(location, `${what} is ${value}, and must be 0 or 1`);
  }

  text(what: string): string {
    const { location } = this;
    const bytes = this.counted(what);
    try {
      return UTF8.decode(bytes);
    } catch {
      return corrupt(location, `${what} is not valid UTF-8`);
    }
  }

  /** A count that is too great runs into the end of the file, and never makes a long list. */
  list<T>(count: number, readOne: (reader: ObjectReader) => T): T[] {
    const records: T[] = [];
    while (records.length < count) records.push(readOne(this));
    return records;
  }
}

function corrupt(location: Location, message: string): never {
  return refuse(location, `${message} (at byte offset ${location.column - 1})`);
}

function readSection(reader: ObjectReader): ObjectSection {
  const { location } = reader;
  const name = reader.text("a section's name");
  reader.unsigned("a section's start");
  return { name, bytes: reader.counted("a section's data"), location };
}

function readSymbol(reader: ObjectReader): ObjectSymbol {
  const { location } = reader;
  const name = reader.text("a symbol's name");
  const value = reader.unsigned("a symbol's value");
  const section = reader.flag("a symbol's section flag") ? reader.text("a symbol's section") : undefined;
  return { name, value, section, isGlobal: reader.flag("a symbol's binding"), location };
}

function readRelocation(reader: ObjectReader): Relocation {
  const { location } = reader;
  const offset = reader.unsigned("a relocation's offset");
  const symbol = reader.text("a relocation's symbol");
  const addend = reader.take(4, "a relocation's addend").readInt32LE();
  return { offset, symbol, addend, section: reader.text("a relocation's section"), location };
}

function checkRecords({ sections, symbols, relocations }: ObjectFile): void {
  const lengths = new Map<string, number>();
  for (const { name, bytes, location } of sections) {
    if (lengths.has(name)) corrupt(location, `the section ${quote(name)} has two records`);
    if (name === ABSOLUTE) corrupt(location, `${ABSOLUTE} holds constants, and cannot have a record`);
    lengths.set(name, bytes.length);
  }
  for (const { name, value, section, location } of symbols) {
    if (section === undefined || section === ABSOLUTE || lengths.has(section)) continue;
    if (value === 0 && STANDARD_SECTIONS.includes(section)) continue;
    corrupt(location, `the symbol ${quote(name)} is in the missing section ${quote(section)}`);
  }
  for (const { offset, section, location } of relocations) {
    const length =
      lengths.get(section) ?? corrupt(location, `a relocation is in the missing section ${quote(section)}`);
    if (offset + 2 > length) {
      corrupt(location, `a relocation at ${offset} is outside the ${length} bytes of ${quote(section)}`);
    }
  }
}

/** A text that happens to start with the same letters goes on with a printable character. */
export function startsLikeObject(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 4)).toString('latin1') === MAGIC && (bytes[4] ?? 0) < 9;
}

export function readObject(bytes: Uint8Array, file: string): ObjectFile {
  const reader = new ObjectReader(bytes, file);
  const start = reader.location;
  if (reader.take(4, 'the magic number').toString('latin1') !== MAGIC) {
    corrupt(start, `this is no Atlas object: it does not start with the magic number "${MAGIC}"`);
  }
  const versionAt = reader.location;
  const version = reader.unsigned('the version');
  if (version !== VERSION) corrupt(versionAt, `the version is ${version}, and only ${VERSION} is known`);
  const sectionCount = reader.unsigned('the count of sections');
  const symbolCount = reader.unsigned('the count of symbols');
  const relocationCount = reader.unsigned('the count of relocations');
  const object = {
    sections: reader.list(sectionCount, readSection),
    symbols: reader.list(symbolCount, readSymbol),
    relocations: reader.list(relocationCount, readRelocation),
  };
  if (reader.left > 0) corrupt(reader.location, `${reader.left} bytes follow the last record`);
  checkRecords(object);
  return object;
}
