import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Redis } from 'ioredis';
import { isInside } from '../../reference/text/folders.js';
import { MachineError } from '../system/processes/machine-error.js';
import { PREFIX } from './connection.js';
import { type HashedFile, hashOf, type LocalFile, piecesOf } from './content.js';

/** Content lasts only while a sender renews it, so none is left behind and nothing need be counted. */
export const CONTENT_SECONDS = 180;

function contentKey(hash: string): string {
  return `${PREFIX}:content:${hash}`;
}

/** Bytes in Redis, by their hash. Workers need no other disk in common. */
export class ContentStore {
  constructor(private readonly redis: Redis) {}

  /** Gives the hashes that are not there. */
  async renew(hashes: Iterable<string>): Promise<Set<string>> {
    const all = [...hashes];
    const renewed = await Promise.all(
      all.map((hash) => this.redis.expire(contentKey(hash), CONTENT_SECONDS)),
    );
    return new Set(all.filter((_hash, index) => renewed[index] === 0));
  }

  async put(bytes: Buffer): Promise<string> {
    const hash = hashOf(bytes);
    await this.redis.set(contentKey(hash), bytes, 'EX', CONTENT_SECONDS);
    return hash;
  }

  /** Sends only what the server lacks. */
  async putFiles(files: readonly LocalFile[]): Promise<void> {
    const lacking = await this.renew(new Set(files.flatMap(({ pieces }) => pieces)));
    for (const { pieces, source } of files) {
      if (!pieces.some((hash) => lacking.has(hash))) continue;
      for (const piece of piecesOf(source)) lacking.delete(await this.put(piece));
    }
  }

  async get(hash: string): Promise<Buffer> {
    const bytes = await this.redis.getBuffer(contentKey(hash));
    if (bytes && hashOf(bytes) === hash) return bytes;
    throw new MachineError(`a file of the job is ${bytes ? 'damaged in' : 'gone from'} the queue`);
  }

  /** It makes only plain files, and only inside the folder. */
  async getFiles(files: readonly HashedFile[], folder: string): Promise<void> {
    mkdirSync(folder, { recursive: true });
    for (const { path, isExecutable, pieces } of files) {
      const file = join(folder, path);
      if (!isInside(folder, file)) throw new MachineError('a file of the job is outside its folder');
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, '', { mode: isExecutable ? 0o755 : 0o644 });
      for (const hash of pieces) appendFileSync(file, await this.get(hash));
    }
  }
}
