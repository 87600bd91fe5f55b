import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { findProgram } from './find-program.js';
import { makeScratchFolder } from './scratch.js';

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;

/** Our ends of a child's standard streams. */
export interface ChildStreams {
  stdin: Writable | null;
  stdout: Readable;
  stderr: Readable;
}

export interface Pipes {
  ours: ChildStreams;
  /** The child's ends, to be closed here once it has them. */
  theirs: [number, number, number];
}

function fromChild(fifo: string): [Readable, number] {
  const fd = openSync(fifo, O_RDONLY | O_NONBLOCK);
  const theirs = openSync(fifo, O_WRONLY);
  return [new Socket({ fd, readable: true, writable: false }), theirs];
}

function toChild(fifo: string): [Writable, number] {
  // Each end waits for the other, unless a reader is there already.
  const standIn = openSync(fifo, O_RDONLY | O_NONBLOCK);
  const fd = openSync(fifo, O_WRONLY);
  const theirs = openSync(fifo, O_RDONLY);
  closeSync(standIn);
  return [new Socket({ fd, readable: false, writable: true }), theirs];
}

/** A named pipe whose writer has left would make `/dev/stdin` wait for ever, so whole input is a file. */
function wholeInput(file: string, input: string | Uint8Array): [null, number] {
  writeFileSync(file, input);
  return [null, openSync(file, O_RDONLY)];
}

/**
 * Node gives a child sockets, which Linux cannot open again as `/dev/stdout`. These are real pipes.
 * With no `input`, standard input stays open to us. Gives nothing where they are needless or cannot be made.
 */
export function openPipes(input: string | Uint8Array | undefined): Pipes | undefined {
  const mkfifo = process.platform === 'linux' ? findProgram('mkfifo', '/') : undefined;
  if (mkfifo === undefined) return undefined;
  const scratch = makeScratchFolder('pipes');
  const at = (name: string): string => join(scratch.path, name);
  try {
    if (spawnSync(mkfifo, ['in', 'out', 'err'].map(at), { stdio: 'ignore' }).status !== 0) return undefined;
    const [stdin, theirIn] = input === undefined ? toChild(at('in')) : wholeInput(at('input'), input);
    const [stdout, theirOut] = fromChild(at('out'));
    const [stderr, theirErr] = fromChild(at('err'));
    return { ours: { stdin, stdout, stderr }, theirs: [theirIn, theirOut, theirErr] };
  } finally {
    scratch.remove();
  }
}
