import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { LARGEST_FILE, readBytes } from '../../../../../reference/text/source.js';
import { isClosedString, literalArgument } from '../inspect/paths.js';
import type { SourceIndex, SourcePlace } from '../model.js';
import type { Locator } from '../places.js';
import { Library } from '../scan/library.js';
import { Tokens } from '../scan/tokens.js';

const MOST_FILES = 64;
const PLAIN_PATH = /^(\.\/)?(\w[\w .+-]{0,99}\/){0,8}\w[\w .+-]{0,99}$/;
const READS_MEMORY = /^\$readmem[bh]$/;

export interface DataFile {
  /** Where the staged design looks for it, relative to the run folder. */
  name: string;
  /** Its real path. */
  path: string;
}

/** Finds the files that `$readmemh` and `$readmemb` name inside the submission. */
export class DataFiles {
  readonly #index: SourceIndex;
  readonly #library: Library;
  readonly #found = new Map<string, DataFile>();

  constructor(index: SourceIndex) {
    this.#index = index;
    this.#library = new Library(index.tree);
  }

  get list(): DataFile[] {
    return [...this.#found.values()];
  }

  /** Returns the text with a plain name in place of each path that would not work from a run folder. */
  relink(text: string, locate: Locator): string {
    if (!text.includes('$readmem')) return text;
    const tokens = new Tokens(text, 'keep attributes');
    let [result, copied] = ['', 0];
    tokens.words.forEach((word, at) => {
      const literal = READS_MEMORY.test(word) ? literalArgument(tokens, at) : undefined;
      if (literal === undefined) return;
      const start = (tokens.offsets[at + 2] as number) + 1;
      const name = this.#add(literal, locate(start));
      if (name === undefined) return;
      result += text.slice(copied, start) + name;
      copied = start + literal.length;
    });
    return result + text.slice(copied);
  }

  /** A path that reaches `$readmemh` through a parameter can be any string in the design. */
  addNamedAnywhere(text: string, locate: Locator): void {
    const { words, offsets } = new Tokens(text, 'keep attributes');
    words.forEach((word, at) => {
      const literal = isClosedString(word) ? word.slice(1, -1) : '';
      if (PLAIN_PATH.test(literal)) this.#add(literal, locate(offsets[at] as number));
    });
  }

  #add(literal: string, namedAt: SourcePlace): string | undefined {
    const known = this.#found.get(literal);
    if (known || this.#found.size >= MOST_FILES) return known?.name;
    const match = this.#library.find(literal, namedAt.file);
    const path = this.#index.tree.files.get(match?.file ?? '');
    if (path === undefined) return undefined;
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? Infinity) > LARGEST_FILE) return undefined;
    const name = PLAIN_PATH.test(literal) ? posix.normalize(literal) : `data-file-${this.#found.size}.mem`;
    this.#found.set(literal, { name, path });
    return name;
  }
}

/** Files that are in the run folder already, such as the bench's own, are left as they are. */
export function copyDataFiles(files: readonly DataFile[], runFolder: string): void {
  for (const { name, path } of files) {
    const target = join(runFolder, name);
    if (existsSync(target)) continue;
    try {
      mkdirSync(dirname(target), { recursive: true });
    } catch (error) {
      // The design uses one name for both a file and a folder, and will be told that the file is missing.
      if (['EEXIST', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) continue;
      throw error;
    }
    writeFileSync(target, readBytes(path));
  }
}
