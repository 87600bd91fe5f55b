import type { ByteOrder } from '../model/isa.js';
import type { Image, ImageShape, LazyPlace, WordStore } from './image.js';
import { type AddressRun, paddedDepth } from './layout.js';

/** In a byte format each word takes whole bytes, and its spare high bits are 0. */
export function bytesPerWord(width: number): number {
  return Math.ceil(width / 8);
}

function shiftOfByte(index: number, size: number, byteOrder: ByteOrder): bigint {
  return BigInt(8 * (byteOrder === 'big' ? size - 1 - index : index));
}

/** Gathers bytes, given in any order, into the words of a store. */
export class ByteStore {
  readonly #store: WordStore;
  readonly #byteOrder: ByteOrder;
  readonly #size: number;
  #end = 0;

  constructor(store: WordStore, byteOrder: ByteOrder = store.shape.byteOrder) {
    this.#store = store;
    this.#byteOrder = byteOrder;
    this.#size = bytesPerWord(store.shape.width);
  }

  put(byteAddress: number, byte: number, place: LazyPlace): void {
    const address = BigInt(Math.floor(byteAddress / this.#size));
    const shift = shiftOfByte(byteAddress % this.#size, this.#size, this.#byteOrder);
    const otherBytes = (this.#store.words.get(address) ?? 0n) & ~(0xffn << shift);
    this.#store.put(address, otherBytes | (BigInt(byte) << shift), place);
    this.#end = Math.max(this.#end, byteAddress + 1);
  }

  image(): Image {
    const { words } = this.#store;
    return this.#end % this.#size === 0 ? { words } : { words, byteLength: this.#end };
  }
}

export function wordBytes(values: readonly bigint[], width: number, byteOrder: ByteOrder): Uint8Array {
  const size = bytesPerWord(width);
  const bytes = new Uint8Array(values.length * size);
  values.forEach((value, word) => {
    for (let index = 0; index < size; index++) {
      bytes[word * size + index] = Number((value >> shiftOfByte(index, size, byteOrder)) & 0xffn);
    }
  });
  return bytes;
}

/** The bytes of a run, without the filling of a word that the image ends inside. */
export function runBytes(
  { first, values }: AddressRun,
  { byteLength }: Image,
  shape: ImageShape,
): Uint8Array {
  const bytes = wordBytes(values, shape.width, shape.byteOrder);
  if (byteLength === undefined || paddedDepth(shape) !== undefined) return bytes;
  const size = bytesPerWord(shape.width);
  const kept = byteLength - Number(first) * size;
  const cutsOnlyFilling = kept > bytes.length - size && bytes.subarray(kept).every((byte) => byte === 0);
  return cutsOnlyFilling ? bytes.subarray(0, kept) : bytes;
}
