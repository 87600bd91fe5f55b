import type { ByteOrder } from '../model/isa.js';
import { allOnes } from '../text/numbers.js';
import type { Image, ImageShape, LazyPlace, WordStore } from './image.js';
import { type AddressRun, paddedDepth } from './layout.js';

/** In a byte format each word takes whole bytes, and its spare high bits are 0. */
export function bytesPerWord(width: number): number {
  return Math.ceil(width / 8);
}

/**
 * Gathers bytes, given in any order, into the words of a store. They are one stream of bits, of which each word takes
 * `wordBits`. That is whole bytes in every format but Logisim's, where a byte may lie in several words.
 */
export class ByteStore {
  /** The address of the next byte. */
  position = 0n;
  #end = 0n;

  constructor(
    private readonly store: WordStore,
    private readonly byteOrder = store.shape.byteOrder,
    private readonly wordBits = 8 * bytesPerWord(store.shape.width),
  ) {}

  put(byte: bigint, place: LazyPlace): void {
    const { store, wordBits } = this;
    const { depth } = store.shape;
    const bigEndian = this.byteOrder === 'big';
    const size = BigInt(wordBits);
    let [address, filled] = [(this.position * 8n) / size, Number((this.position * 8n) % size)];
    for (let done = 0; done < 8; address++, filled = 0) {
      const count = Math.min(8 - done, wordBits - filled);
      const mask = count === 8 ? 0xffn : allOnes(count);
      const bits = count === 8 ? byte : (byte >> BigInt(bigEndian ? 8 - done - count : done)) & mask;
      const shift = BigInt(bigEndian ? wordBits - filled - count : filled);
      // Zeros that only round the last word up to a whole byte start no word of their own.
      const isFilling =
        done > 0 && bits === 0n && (count < wordBits || (depth !== undefined && address >= depth));
      const others = (store.words.get(address) ?? 0n) & ~(mask << shift);
      if (!isFilling) store.put(address, others | (bits << shift), place);
      done += count;
    }
    this.position += 1n;
    if (this.position > this.#end) this.#end = this.position;
  }

  image(): Image {
    const { words, shape } = this.store;
    const sameBytes = this.wordBits % 8 === 0 && shape.byteOrder === this.byteOrder;
    const endsInsideWord = (this.#end * 8n) % BigInt(this.wordBits) !== 0n;
    return sameBytes && endsInsideWord ? { words, byteLength: Number(this.#end) } : { words };
  }
}

export function wordBytes(values: readonly bigint[], width: number, byteOrder: ByteOrder): Uint8Array {
  const size = bytesPerWord(width);
  const bytes = new Uint8Array(values.length * size);
  const shifts = Array.from({ length: size }, (_, at) =>
    BigInt(8 * (byteOrder === 'big' ? size - 1 - at : at)),
  );
  let next = 0;
  for (const value of values) for (const shift of shifts) bytes[next++] = Number((value >> shift) & 0xffn);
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
