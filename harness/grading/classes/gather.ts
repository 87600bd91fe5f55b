import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Budget, SUBMISSION_LIMITS } from '../../system/archives/budget.js';
import { Unpacker } from '../../system/archives/unpack.js';
import { makeScratchFolder } from '../../system/processes/scratch.js';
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
  const scratch = makeScratchFolder('hand-in');
  try {
    const folder = join(scratch.path, 'submission');
    mkdirSync(folder);
    const unpacker = new Unpacker(new Budget(SUBMISSION_LIMITS));
    for (const { item, name } of parts) await item.copyInto(folder, name, unpacker);
    return { folder, close: scratch.remove };
  } catch (error) {
    scratch.remove();
    throw error;
  }
}
