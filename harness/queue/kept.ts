import { join } from 'node:path';
import { keepScratchFolder, type ScratchFolder } from '../system/processes/scratch.js';
import { hashOf } from './content.js';
import type { JobDefinition } from './model.js';
import type { ContentStore } from './store.js';

/** Each copy has a parent of its own, since a sandbox hides what lies beside a job's folder. */
const FILES = 'files';

/** A worker's copies of its last job's folders. A folder keeps its path for just as long as its contents stay. */
export class KeptFolders {
  readonly #kept = new Map<string, ScratchFolder>();

  constructor(private readonly store: ContentStore) {}

  async fetch(wanted: JobDefinition['folders']): Promise<Record<string, string>> {
    const keyed = Object.entries(wanted).map(([name, files]) => ({
      name,
      files,
      key: hashOf(JSON.stringify([name, files])),
    }));
    this.keepOnly(keyed.map(({ key }) => key));
    const folders: Record<string, string> = {};
    for (const { name, files, key } of keyed) {
      const fill = (made: ScratchFolder): Promise<ScratchFolder> =>
        this.store.getFiles(files, join(made.path, FILES)).then(() => made);
      const scratch = this.#kept.get(key) ?? (await keepScratchFolder('job', fill));
      this.#kept.set(key, scratch);
      folders[name] = join(scratch.path, FILES);
    }
    return folders;
  }

  keepOnly(keys: readonly string[]): void {
    for (const [key, scratch] of this.#kept) {
      if (keys.includes(key)) continue;
      scratch.remove();
      this.#kept.delete(key);
    }
  }
}
