import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Unpacker } from '../../system/archives/unpack.js';
import { fillScratchFolder } from '../../system/processes/scratch.js';
import type { HandIn } from './model.js';

export interface Gathered {
  /** It may be the user's own folder, so never write in it. */
  folder: string;
  close(): void;
}

/** Brings what a student handed in into one folder, with its zips still closed. A SubmissionError is its fault. */
export async function gather({ parts }: HandIn): Promise<Gathered> {
  const [first] = parts;
  if (parts.length === 1 && first?.name === '' && first.item.path !== undefined) {
    return { folder: first.item.path, close: (): void => {} };
  }
  const scratch = await fillScratchFolder('hand-in', async (path) => {
    mkdirSync(join(path, 'submission'));
    const unpacker = new Unpacker();
    for (const { item, name } of parts) await item.copyInto(join(path, 'submission'), name, unpacker);
  });
  return { folder: join(scratch.path, 'submission'), close: scratch.remove };
}
