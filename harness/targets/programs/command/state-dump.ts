import { type ImageFormat, readImage } from '../../../../reference/images/images.js';
import { splitValue } from '../../../../reference/model/cells.js';
import { InputError } from '../../../../reference/text/problems.js';
import { decodeText } from '../../../../reference/text/source.js';
import { PC } from '../../../model/state.js';
import { isObject } from '../process/protocol.js';
import { Unreadable } from './patterns.js';
import { readNumber, type StateRecord } from './record.js';
import type { CommandSettings } from './settings.js';

type Dump = NonNullable<CommandSettings['dump']>;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?[\d.][\d.eE+-]*/g;

/** JSON's own reading would round a 64-bit number, so long ones become strings first. */
function parseExactly(text: string): unknown {
  const exact = (token: string): string =>
    /^-?\d{16,40}$/.test(token)
      ? `"${token.startsWith('-') ? '-' : ''}0x${BigInt(token.replace('-', '')).toString(16)}"`
      : token;
  try {
    return JSON.parse(text.replace(STRING_OR_NUMBER, exact));
  } catch {
    throw new Unreadable('the dump is not JSON');
  }
}

function follow(root: unknown, path: string): unknown {
  const step = (value: unknown, key: string): unknown =>
    isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return path === '.' ? root : path.split('.').reduce(step, root);
}

export function readJsonDump(bytes: Uint8Array, paths: Dump, record: StateRecord): void {
  const { radix, addressRadix } = record.rules;
  const numberOf = (value: unknown): bigint => {
    if (typeof value === 'string') return readNumber(value, radix);
    if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value as number | boolean);
    throw new Unreadable('the dump holds a value that is no whole number');
  };
  const root = parseExactly(decodeText(bytes));
  const [registers, memory, pc] = [paths.registers, paths.memory, paths.pc].map((path) => follow(root, path));
  if (pc !== undefined) record.setRegister(PC, () => numberOf(pc));
  if (Array.isArray(registers) || isObject(registers)) {
    for (const [key, value] of Object.entries(registers)) {
      record.setRegister(/^\d+$/.test(key) ? record.registerAt(Number(key)) : key, () => numberOf(value));
    }
  }
  if (Array.isArray(memory)) record.setCells(0n, memory.map(numberOf));
  else if (!isObject(memory)) return;
  else
    for (const [key, row] of Object.entries(memory))
      record.setCells(readNumber(key, addressRadix), [row].flat().map(numberOf));
  record.hasMemoryListing = true;
}

export function readImageDump(bytes: Uint8Array, format: ImageFormat, record: StateRecord): void {
  const { data, code, wordWidth } = record.isa;
  const { byteOrder } = data;
  const perWord = data === code ? wordWidth / data.width : 1;
  const shape = { width: data.width * perWord, byteOrder, depth: data.size / BigInt(perWord) };
  try {
    const { words } = readImage(bytes, 'dump', shape, format);
    for (const [index, word] of words)
      record.setCells(index * BigInt(perWord), splitValue(word, perWord, data.width, byteOrder));
    if (words.size > 0) record.hasMemoryListing = true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Unreadable(`the dump is no ${format} image: ${error.problems[0]?.message}`);
  }
}
