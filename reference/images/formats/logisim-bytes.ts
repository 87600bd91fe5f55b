import { allOnes } from '../../text/numbers.js';
import type { Image, ImageShape, LazyPlace, WordStore } from '../image.js';

/** Logisim's byte forms are one stream of bits cut into words, so a byte may lie in several words. */
export class BitStream {
  /** The address of the next byte. */
  position = 0n;
  readonly #store: WordStore;
  readonly #byteOrder: ImageShape['byteOrder'];
  #end = 0n;

  constructor(store: WordStore, byteOrder: ImageShape['byteOrder']) {
    this.#store = store;
    this.#byteOrder = byteOrder;
  }

  put(byte: bigint, place: LazyPlace): void {
    const { width, depth } = this.#store.shape;
    const bigEndian = this.#byteOrder === 'big';
    for (let done = 0; done < 8; ) {
      const bit = this.position * 8n + BigInt(done);
      const address = bit / BigInt(width);
      const filled = Number(bit % BigInt(width));
      const count = Math.min(8 - done, width - filled);
      const bits = (byte >> BigInt(bigEndian ? 8 - done - count : done)) & allOnes(count);
      const shift = BigInt(bigEndian ? width - filled - count : filled);
      // Zeros that only round the last word up to a whole byte start no word of their own.
      const isFilling =
        done > 0 && bits === 0n && (count < width || (depth !== undefined && address >= depth));
      const others = (this.#store.words.get(address) ?? 0n) & ~(allOnes(count) << shift);
      if (!isFilling) this.#store.put(address, others | (bits << shift), place);
      done += count;
    }
    this.position += 1n;
    if (this.position > this.#end) this.#end = this.position;
  }

  image(): Image {
    const { words, shape } = this.#store;
    const sameBytes = shape.width % 8 === 0 && shape.byteOrder === this.#byteOrder;
    const endsInsideWord = (this.#end * 8n) % BigInt(shape.width) !== 0n;
    return sameBytes && endsInsideWord ? { words, byteLength: Number(this.#end) } : { words };
  }
}
