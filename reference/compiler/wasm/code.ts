/** Bytes of WebAssembly. */
export type WasmCode = readonly number[];

export const TYPE = { i32: 0x7f, i64: 0x7e, none: 0x40 };

export const OP = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  select: 0x1b,
};

export const I32 = { eqz: 0x45, ne: 0x47, geS: 0x4e, sub: 0x6b, and: 0x71, or: 0x72, wrap: 0xa7 };

export const I64 = {
  eqz: 0x50,
  eq: 0x51,
  ltS: 0x53,
  ltU: 0x54,
  add: 0x7c,
  sub: 0x7d,
  mul: 0x7e,
  divS: 0x7f,
  divU: 0x80,
  remS: 0x81,
  remU: 0x82,
  and: 0x83,
  or: 0x84,
  xor: 0x85,
  shl: 0x86,
  shrS: 0x87,
  shrU: 0x88,
  fromI32: 0xad,
  fromSignedI32: 0xac,
};

/** Loads and stores of an i64, by their size in bytes. Loads fill with zeros. */
const ACCESSES: Record<number, { load: number; store: number }> = {
  1: { load: 0x31, store: 0x3c },
  2: { load: 0x33, store: 0x3d },
  4: { load: 0x35, store: 0x3e },
  8: { load: 0x29, store: 0x37 },
};

export function isAccessSize(bytes: number): boolean {
  return bytes in ACCESSES;
}

/** Takes its address from the stack, and for a store then its value. */
export function access(kind: 'load' | 'store', bytes: number, offset: number): WasmCode {
  const opcodes = ACCESSES[bytes];
  if (!opcodes) throw new Error(`WebAssembly has no access of ${bytes} bytes.`);
  return [opcodes[kind], 0, ...unsignedLeb(offset)];
}

export function unsignedLeb(value: number): WasmCode {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsignedLeb(value >>> 7)];
}

function signedLeb(value: bigint): WasmCode {
  const low = Number(value & 0x7fn);
  return value >= -0x40n && value < 0x40n ? [low] : [low | 0x80, ...signedLeb(value >> 7n)];
}

export function i32(value: number): WasmCode {
  return [0x41, ...signedLeb(BigInt(value))];
}

export function i64(value: bigint): WasmCode {
  return [0x42, ...signedLeb(BigInt.asIntN(64, value))];
}

export function getLocal(index: number): WasmCode {
  return [0x20, ...unsignedLeb(index)];
}

export function setLocal(index: number): WasmCode {
  return [0x21, ...unsignedLeb(index)];
}
