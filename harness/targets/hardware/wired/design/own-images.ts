import type { StagedDesign } from '../../sources/index.js';
import type { Store } from './store.js';

const MODULE_OR_READ = /\bmodule\s+([\w$]+)|\$readmem[bh]\s*\(\s*(?:"([^"]*)"|[^,;]*)\s*,\s*([\w$]+)/g;

interface Read {
  module: string;
  /** Absent where the name comes through a parameter. */
  file: string | undefined;
  array: string;
}

function readsIn({ texts }: StagedDesign): Read[] {
  const reads: Read[] = [];
  let module = '';
  for (const [, name, file, array] of texts.flatMap(({ text }) => [...text.matchAll(MODULE_OR_READ)])) {
    module = name ?? module;
    if (array !== undefined) reads.push({ module, file: file?.replace(/^\.\//, ''), array });
  }
  return reads;
}

/**
 * Empty files in place of those that the design reads into the arrays which the bench loads. Some designs read
 * their own program again after reset, over the test's. Any other file, such as microcode, is left alone.
 */
export function blankOwnImages(staged: StagedDesign, stores: readonly Store[]): Record<string, string> {
  const reads = readsIn(staged);
  const fills = ({ module, array }: Read): boolean =>
    stores.some((store) => store.path.split('.').at(-1) === array && (store.module ?? module) === module);
  const blanked = staged.dataFiles.filter(({ name }) => {
    const named = reads.filter(({ file }) => file === name);
    const readers = named.length > 0 ? named : reads.filter(({ file }) => file === undefined);
    return readers.length > 0 && readers.every(fills);
  });
  return Object.fromEntries(blanked.map(({ name }) => [name, '']));
}
