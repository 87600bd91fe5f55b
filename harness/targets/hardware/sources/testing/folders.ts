import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { makeScratchFolder } from '../../../../system/processes/scratch.js';
import { findDesigns } from '../index.js';
import type { DesignSearchOptions, ScanOptions } from '../model.js';
import { scanFolder } from '../scan/scan.js';
import { stageDesign } from '../stage/stage.js';

export type Files = Record<string, string | Uint8Array>;

/** A folder that lasts as long as the test. */
export function folderWith(files: Files = {}): string {
  const scratch = makeScratchFolder('sources');
  onTestFinished(() => scratch.remove());
  for (const [name, content] of Object.entries(files)) {
    const path = join(scratch.path, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  return scratch.path;
}

/** Stages the best design under the module `top`. */
export function staged(files: Files, options: ScanOptions & DesignSearchOptions = {}) {
  const [design] = findDesigns(scanFolder(folderWith(files), options), [{ name: 'top' }], options);
  return stageDesign(design, folderWith());
}
