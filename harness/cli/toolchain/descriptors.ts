import { openSync, readSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { refuse } from '../../../reference/text/problems.js';
import { LARGEST_FILE } from '../../../reference/text/source.js';
import { writeOutput } from '../console.js';

// A run never yields to the event loop, so its input and output cannot go through Node's streams.

const CHUNK = 1 << 16;
const NEWLINE = 0x0a;
const PAUSE_MILLISECONDS = 2;
const QUIET_MILLISECONDS = 50;

/** Thrown when the reader of an output has left, as `head` does. */
export class ReaderGone extends Error {}

/** A descriptor may have been opened not to block, and then has to be asked again. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'ECONNRESET') throw new ReaderGone();
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);
    }
  }
}

/** Gathers small writes, unless a person is watching or they come slowly. */
export class Sink {
  readonly #isTerminal: boolean;
  #pending = '';
  #encoding: BufferEncoding = 'utf8';
  #flushedAt = 0;

  constructor(private readonly descriptor: number) {
    this.#isTerminal = isatty(descriptor);
  }

  static forFile(file: string): Sink {
    writeOutput(file, '');
    return new Sink(openSync(file, 'a'));
  }

  write(text: string, encoding: BufferEncoding = 'utf8'): void {
    if (encoding !== this.#encoding) this.flush();
    this.#encoding = encoding;
    this.#pending += text;
    const isDue = text.endsWith('\n') && performance.now() - this.#flushedAt > QUIET_MILLISECONDS;
    if (this.#isTerminal || isDue || this.#pending.length >= CHUNK) this.flush();
  }

  flush(): void {
    const bytes = Buffer.from(this.#pending, this.#encoding);
    this.#pending = '';
    for (let done = 0; done < bytes.length; )
      done += whenReady(() => writeSync(this.descriptor, bytes, done));
    this.#flushedAt = performance.now();
  }
}

/** Gives standard input in whole lines, so that no number or character is cut in two. */
export function standardInput(): () => Buffer | undefined {
  let hasEnded = false;
  let total = 0;
  return () => {
    const parts: Buffer[] = [];
    while (!hasEnded && parts.at(-1)?.at(-1) !== NEWLINE) {
      const buffer = Buffer.allocUnsafe(CHUNK);
      const length = whenReady(() => readSync(0, buffer));
      hasEnded = length === 0;
      total += length;
      if (total > LARGEST_FILE)
        refuse(undefined, `the input is over the limit of ${LARGEST_FILE / 2 ** 20} MiB`);
      if (length > 0) parts.push(Buffer.from(buffer.subarray(0, length)));
    }
    return parts.length > 0 ? Buffer.concat(parts) : undefined;
  };
}
