/** How much of each end of a stream is kept. */
export const KEPT_BYTES = 512 << 10;

/** The head and tail of a stream, in bounded memory however much is added. */
export class KeptOutput {
  #head = Buffer.alloc(0);
  /** A ring, made when the head is full. */
  #tail: Buffer | undefined;
  #total = 0;

  constructor(readonly endBytes: number = KEPT_BYTES) {}

  get cut(): boolean {
    return this.#total > 2 * this.endBytes;
  }

  add(chunk: Buffer): void {
    let done = this.#total < this.endBytes ? this.#addToHead(chunk) : 0;
    while (done < chunk.length) {
      this.#tail ??= Buffer.alloc(this.endBytes);
      const copied = chunk.copy(this.#tail, this.#total % this.endBytes, done);
      this.#total += copied;
      done += copied;
    }
  }

  text(encoding: BufferEncoding = 'utf8'): string {
    if (!this.#tail) return this.#head.toString(encoding, 0, this.#total);
    if (!this.cut) return Buffer.concat([this.#head, this.#tail], this.#total).toString(encoding);
    const oldest = this.#total % this.endBytes;
    const tail = Buffer.concat([this.#tail.subarray(oldest), this.#tail.subarray(0, oldest)]);
    const gap = `\n[... ${this.#total - 2 * this.endBytes} bytes left out ...]\n`;
    return this.#head.toString(encoding) + gap + tail.toString(encoding);
  }

  #addToHead(chunk: Buffer): number {
    const needed = Math.min(this.#total + chunk.length, this.endBytes);
    if (needed > this.#head.length)
      this.#head = Buffer.concat([this.#head], Math.min(2 * needed, this.endBytes));
    const copied = chunk.copy(this.#head, this.#total);
    this.#total += copied;
    return copied;
  }
}
