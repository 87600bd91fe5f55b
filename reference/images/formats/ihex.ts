import { hex } from '../../text/numbers.js';
import { refuse, unlessRefused } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import { ByteStore, bytesPerWord, runBytes, wordBytes } from '../bytes.js';
import { type Image, type ImageShape, WordStore } from '../image.js';
import { runsOf, textFile } from '../layout.js';
import {
  BANK_SIZE,
  DATA,
  type DataRecord,
  dataRecords,
  END,
  recordLine,
  UPPER_ADDRESS,
} from './ihex-records.js';

/** What a record's address counts. Quartus counts words, and writes each with its high byte first. */
export type AddressUnit = 'byte' | 'word';

const RECORD_BYTES = 16;
const ADDRESS_LIMIT = 2n ** 32n;
const SAMPLED_RECORDS = 4096;

/** Stops at a damaged record, which is for the reader to report. */
function firstRecords(source: Source): DataRecord[] {
  const records: DataRecord[] = [];
  unlessRefused(() => {
    for (const record of dataRecords(source)) if (records.push(record) === SAMPLED_RECORDS) break;
  });
  return records;
}

/** Goes by how each record meets the next: end to end in one unit, they overlap or gape in the other. */
export function addressUnit(source: Source, width: number): AddressUnit {
  const size = bytesPerWord(width);
  const records = firstRecords(source).sort((a, b) => a.address - b.address);
  if (size === 1 || records.some(({ data }) => data.length % size !== 0)) return 'byte';
  let leadOfWords = 0;
  for (const [index, { address, data }] of records.entries()) {
    const step = (records[index + 1]?.address ?? Number.POSITIVE_INFINITY) - address;
    if (step === data.length) leadOfWords -= 1;
    else if (step >= data.length / size && step < data.length) leadOfWords += 1;
  }
  if (leadOfWords !== 0) return leadOfWords > 0 ? 'word' : 'byte';
  return records.some(({ address }) => address % size !== 0) ? 'word' : 'byte';
}

/** Overlap is the sign of the wrong unit, so letting the later record win would misread the file. */
function checkNoConflict(records: DataRecord[]): void {
  let furthest: DataRecord | undefined;
  for (const record of records.sort((a, b) => a.address - b.address)) {
    const shared = furthest?.data.subarray(record.address - furthest.address) ?? [];
    if (record.data.some((byte, index) => index < shared.length && byte !== shared[index])) {
      refuse(record.place(), `this record overlaps the one on line ${furthest?.place().line}, and differs`);
    }
    if (record.data.length > shared.length) furthest = record;
  }
}

export function readIhex(source: Source, shape: ImageShape, unit: AddressUnit): Image {
  const unitBytes = unit === 'word' ? bytesPerWord(shape.width) : 1;
  const store = new ByteStore(new WordStore(shape), unit === 'word' ? 'big' : shape.byteOrder);
  const byByte: DataRecord[] = [];
  for (const { address, data, place } of dataRecords(source)) {
    if (data.length % unitBytes !== 0) {
      refuse(place(), `this record holds ${data.length} bytes, but a word takes ${unitBytes}`);
    }
    store.position = BigInt(address * unitBytes);
    for (const byte of data) store.put(BigInt(byte), place);
    byByte.push({ address: address * unitBytes, data, place });
  }
  checkNoConflict(byByte);
  return store.image();
}

export function writeIhex(image: Image, shape: ImageShape, unit: AddressUnit): Uint8Array {
  const size = bytesPerWord(shape.width);
  const [unitBytes, unitsPerRecord] = unit === 'word' ? [size, 1] : [1, RECORD_BYTES];
  const written: string[] = [];
  let bank = 0;
  for (const run of runsOf(image, shape)) {
    let bytes = unit === 'word' ? wordBytes(run.values, shape.width, 'big') : runBytes(run, image, shape);
    const first = run.first * BigInt(size / unitBytes);
    const last = first + BigInt(bytes.length / unitBytes) - 1n;
    if (last >= ADDRESS_LIMIT) refuse(undefined, `Intel HEX cannot hold the ${unit} address ${hex(last)}`);
    for (let address = Number(first); bytes.length > 0; ) {
      const offset = address % BANK_SIZE;
      if (address >>> 16 !== bank) {
        bank = address >>> 16;
        written.push(recordLine(UPPER_ADDRESS, 0, [bank >> 8, bank & 0xff]));
      }
      const units = Math.min(unitsPerRecord, BANK_SIZE - offset);
      written.push(recordLine(DATA, offset, bytes.subarray(0, units * unitBytes)));
      bytes = bytes.subarray(units * unitBytes);
      address += units;
    }
  }
  return textFile([...written, recordLine(END, 0)]);
}
