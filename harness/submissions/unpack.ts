import { closeSync, existsSync, mkdirSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { quote } from '../../reference/text/problems.js';
import { type Budget, describeSize } from './budget.js';
import { isLitter, isZipName, printable, safeParts, withoutZipEnding } from './names.js';
import { SubmissionError } from './submission-error.js';
import { contentsOf } from './zip-contents.js';
import { findDirectory, readEntries, type ZipEntry } from './zip-directory.js';
import { ZipFile } from './zip-file.js';

const DEEPEST_PATH = 40;
const HEAD_BYTES = 512;
const NAME_FAULTS: Readonly<Record<string, string>> = {
  ENAMETOOLONG: 'has too long a name',
  EILSEQ: 'has a name that this system cannot store',
  EEXIST: 'uses one name for both a file and a folder',
  EISDIR: 'uses one name for both a file and a folder',
  ENOTDIR: 'uses one name for both a file and a folder',
};

/** What gets renamed to `.zip`, by the text at an offset. */
const OTHER_FORMATS = [
  { format: 'RAR', offset: 0, text: 'Rar!' },
  { format: '7-Zip', offset: 0, text: '7z\xbc\xaf' },
  { format: 'gzip', offset: 0, text: '\x1f\x8b' },
  { format: 'tar', offset: 257, text: 'ustar' },
];

function whyUnreadable(zip: Buffer): string {
  if (zip.length === 0) return 'is empty';
  const has = (offset: number, text: string): boolean =>
    zip.toString('latin1', offset, offset + text.length) === text;
  if (has(0, 'PK')) return 'is damaged or cut short. Zip it and upload it again.';
  const other = OTHER_FORMATS.find(({ offset, text }) => has(offset, text));
  return other ? `is a ${other.format} archive, not a zip` : 'is not a zip archive';
}

export function listZip(zip: ZipFile, label: string, budget: Budget): ZipEntry[] {
  try {
    const directory = findDirectory(zip);
    budget.spendEntries(directory.count, label);
    return readEntries(zip, directory);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new SubmissionError(`${label} ${whyUnreadable(zip.read(0, Math.min(zip.length, HEAD_BYTES)))}`);
  }
}

/** Unpacks the zips of one submission. It makes only plain files and folders, so no path can lead out. */
export class Unpacker {
  /** What was left out, and why. */
  readonly notes: string[] = [];

  constructor(readonly budget: Budget) {}

  async unpack(archive: string, folder: string, label: string, depth = 1): Promise<void> {
    const { zipDepth, bytes } = this.budget.limits;
    if (depth > zipDepth) throw new SubmissionError(`${label} is nested past the limit of ${zipDepth} zips`);
    if (statSync(archive).size > bytes) {
      throw new SubmissionError(`${label} is larger than the limit of ${describeSize(bytes)}`);
    }
    const zip = new ZipFile(archive);
    let innerZips: Map<string, string>;
    try {
      innerZips = await this.#writeEntries(listZip(zip, label, this.budget), folder, label);
    } finally {
      zip.close();
    }
    for (const [path, innerLabel] of innerZips) await this.replaceWithFolder(path, innerLabel, depth + 1);
  }

  /** Puts a new folder, named after a zip, in its place. */
  async replaceWithFolder(zip: string, label: string, depth = 1): Promise<void> {
    const stem = safeParts(withoutZipEnding(basename(zip)))[0] ?? 'zip';
    let folder = join(dirname(zip), stem);
    for (let copy = 2; existsSync(folder); copy++) folder = join(dirname(zip), `${stem}-${copy}`);
    mkdirSync(folder);
    await this.unpack(zip, folder, label, depth);
    rmSync(zip, { force: true });
  }

  /** Returns the path and label of each zip among the entries. */
  async #writeEntries(entries: ZipEntry[], folder: string, label: string): Promise<Map<string, string>> {
    const wanted = entries
      .map((entry) => ({ entry, parts: safeParts(entry.name) }))
      .filter(({ parts }) => parts.length > 0 && !parts.some(isLitter));
    for (const { entry } of wanted) this.budget.spendBytes(entry.size, label);

    const innerZips = new Map<string, string>();
    for (const { entry, parts } of wanted) {
      const entryLabel = `${quote(printable(entry.name))} in ${label}`;
      if (entry.kind === 'special') {
        this.notes.push(`${entryLabel} was left out: it is a link or a device`);
        continue;
      }
      await this.writeEntry(entry, folder, parts, entryLabel);
      const path = join(folder, ...parts);
      if (entry.kind === 'file' && isZipName(basename(path))) innerZips.set(path, entryLabel);
    }
    return innerZips;
  }

  async writeEntry(entry: ZipEntry, folder: string, parts: string[], label: string): Promise<void> {
    if (parts.length > DEEPEST_PATH) {
      throw new SubmissionError(`${label} is nested past the limit of ${DEEPEST_PATH} folders`);
    }
    const path = join(folder, ...parts);
    try {
      // Folders that no entry lists take room too.
      for (let above = dirname(path); !existsSync(above); above = dirname(above)) {
        this.budget.spendEntries(1, label);
      }
      mkdirSync(entry.kind === 'folder' ? path : dirname(path), { recursive: true });
      if (entry.kind === 'folder') return;
      const file = openSync(path, 'w', entry.executable ? 0o755 : 0o644);
      try {
        for await (const piece of contentsOf(entry, label)) writeFileSync(file, piece);
      } finally {
        closeSync(file);
      }
    } catch (error) {
      const fault = NAME_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
      throw fault ? new SubmissionError(`${label} ${fault}`) : error;
    }
  }
}
