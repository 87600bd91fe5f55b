import { isUtf8 } from 'node:buffer';
import { copyFileSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../../reference/text/group-by.js';
import { copyFolder, surveyFolder } from '../../system/archives/folder.js';
import { decodeName, isLitter, labelOf, safeParts } from '../../system/archives/names.js';
import { SubmissionError } from '../../system/archives/submission-error.js';
import type { Unpacker } from '../../system/archives/unpack.js';
import type { ZipEntry } from '../../system/archives/zip-directory.js';

/** A file or folder of a class, on the disk or in the class's zip. */
export interface ClassItem {
  name: string;
  isFolder: boolean;
  /** Where it is on the disk, if a string can say so. */
  path?: string | undefined;
  children(): ClassItem[];
  /** Copies it into a folder under a new name. A folder with no name gives just its contents. */
  copyInto(folder: string, name: string, unpacker: Unpacker): Promise<void>;
}

function sorted(items: ClassItem[]): ClassItem[] {
  return items.filter(({ name }) => !isLitter(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** A link at the top of a class was made by staff, and is followed. A broken one is left to fail alone. */
function isFolderOnDisk(source: Buffer): boolean {
  try {
    return statSync(source).isDirectory();
  } catch {
    return true;
  }
}

/** `source` is in bytes, since a name that is not UTF-8 does not survive as a string. */
export function diskItem(name: string, source: Buffer): ClassItem {
  const isFolder = isFolderOnDisk(source);
  const child = (bytes: Buffer): ClassItem =>
    diskItem(decodeName(bytes), Buffer.concat([source, Buffer.from('/'), bytes]));
  return {
    name,
    isFolder,
    path: isUtf8(source) ? source.toString() : undefined,
    children: () => (isFolder ? sorted(readdirSync(source, { encoding: 'buffer' }).map(child)) : []),
    async copyInto(folder, newName, unpacker): Promise<void> {
      if (isFolder) return copyFolder(surveyFolder(source), [], join(folder, newName), unpacker);
      const stats = statSync(source);
      if (!stats.isFile()) throw new SubmissionError(`${labelOf(name)} is not an ordinary file`);
      unpacker.budget.spendBytes(stats.size, labelOf(name));
      copyFileSync(source, join(folder, newName));
    },
  };
}

interface ZippedEntry {
  entry: ZipEntry;
  /** Its path below the item. */
  parts: string[];
}

function isFile({ entry, parts }: ZippedEntry): boolean {
  return parts.length === 0 && entry.kind !== 'folder';
}

function zippedChildren(within: readonly ZippedEntry[]): ClassItem[] {
  const below = within.flatMap(({ entry, parts: [name, ...parts] }) =>
    name === undefined ? [] : { name, entry, parts },
  );
  // An archive can hold two files of one name, and each may be a student's.
  const files = below.filter(isFile).map((file) => zippedItem(file.name, [file]));
  const inFolders = below.filter((each) => !isFile(each));
  const folders = [...groupBy(inFolders, ({ name }) => name)].map(([name, own]) => zippedItem(name, own));
  return sorted([...files, ...folders]);
}

function zippedItem(name: string, within: readonly ZippedEntry[]): ClassItem {
  return {
    name,
    isFolder: !within.some(isFile),
    children: () => zippedChildren(within),
    async copyInto(folder, newName, unpacker): Promise<void> {
      mkdirSync(folder, { recursive: true });
      for (const { entry, parts } of within) {
        const place = [...safeParts(newName), ...parts];
        if (place.length === 0 || place.some(isLitter) || entry.kind === 'special') continue;
        const label = labelOf(place.join('/'));
        unpacker.budget.spendEntries(1, label);
        unpacker.budget.spendBytes(entry.size, label);
        await unpacker.writeEntry(entry, folder, place, label);
      }
    },
  };
}

/** The top of a zip. Nothing is unpacked until an item is copied, so each student has a budget of their own. */
export function zipItem(name: string, entries: readonly ZipEntry[]): ClassItem {
  const placed = entries.map((entry) => ({ entry, parts: safeParts(entry.name) }));
  return zippedItem(
    name,
    placed.filter(({ parts }) => parts.length > 0),
  );
}
