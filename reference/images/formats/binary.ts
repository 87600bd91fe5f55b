import { ByteStore, bytesPerWord, runBytes } from '../bytes.js';
import { type Image, type ImageShape, type LazyPlace, MOST_WORDS, refuseSize, WordStore } from '../image.js';
import { denseWords } from '../layout.js';

export function readBinary(bytes: Uint8Array, file: string, shape: ImageShape): Image {
  // Raw bytes have no lines, so the column counts them.
  function placeOf(offset: number): LazyPlace {
    return () => ({ file, line: 1, column: offset + 1, excerpt: '' });
  }
  const mostBytes = MOST_WORDS * bytesPerWord(shape.width);
  if (bytes.length > mostBytes) refuseSize(placeOf(mostBytes));
  const store = new ByteStore(new WordStore(shape));
  for (const [offset, byte] of bytes.entries()) store.put(BigInt(byte), placeOf(offset));
  return store.image();
}

export function writeBinary(image: Image, shape: ImageShape): Uint8Array {
  return runBytes({ first: 0n, values: denseWords(image, shape) }, image, shape);
}
