import { MAGIC, type ObjectFile, VERSION } from './object.js';

function integer(value: number): Uint8Array {
  const bytes = Buffer.alloc(4);
  if (value < 0) bytes.writeInt32LE(value);
  else bytes.writeUInt32LE(value);
  return bytes;
}

function counted(bytes: Uint8Array): Uint8Array {
  return Buffer.concat([integer(bytes.length), bytes]);
}

function text(value: string): Uint8Array {
  return counted(Buffer.from(value));
}

function flag(isSet: boolean): Uint8Array {
  return Uint8Array.of(isSet ? 1 : 0);
}

export function writeObject({ sections, symbols, relocations }: ObjectFile): Uint8Array {
  const header = [VERSION, sections.length, symbols.length, relocations.length].map(integer);
  const parts = [Buffer.from(MAGIC), ...header];
  for (const { name, bytes } of sections) parts.push(text(name), integer(0), counted(bytes));
  for (const { name, value, section, isGlobal } of symbols) {
    parts.push(text(name), integer(value), flag(section !== undefined));
    if (section !== undefined) parts.push(text(section));
    parts.push(flag(isGlobal));
  }
  for (const { offset, symbol, addend, section } of relocations) {
    parts.push(integer(offset), text(symbol), integer(addend), text(section));
  }
  return Buffer.concat(parts);
}
