import { closeSync, existsSync, mkdirSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Budget, describeSize, SUBMISSION_LIMITS } from './budget.js';
import {
  DOCUMENT,
  isArchiveName,
  isLitter,
  isTarName,
  isZipName,
  labelOf,
  safeParts,
  withoutArchiveEnding,
} from './names.js';
import { SubmissionError } from './submission-error.js';
import { type ArchiveMember, readTar } from './tar.js';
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

/** Archives get renamed, so each is known by the text at an offset. */
const FORMATS = [
  { format: 'zip', offset: 0, text: 'PK\x03\x04' },
  { format: 'RAR', offset: 0, text: 'Rar!' },
  { format: '7-Zip', offset: 0, text: '7z\xbc\xaf' },
  { format: 'gzip', offset: 0, text: '\x1f\x8b' },
  { format: 'tar', offset: 257, text: 'ustar' },
];

type Members = Iterable<ArchiveMember> | AsyncIterable<ArchiveMember>;

function headOf(zip: ZipFile): string {
  return zip.read(0, Math.min(zip.length, HEAD_BYTES)).toString('latin1');
}

function formatOf(head: string): string | undefined {
  return FORMATS.find(({ offset, text }) => head.startsWith(text, offset))?.format;
}

function whyUnreadable(head: string): string {
  if (head === '') return 'is empty';
  if (head.startsWith('PK')) return 'is damaged or cut short. Zip it and upload it again.';
  const format = formatOf(head);
  return format ? `is a ${format} archive, not a zip` : 'is not a zip archive';
}

/** Nothing for a path that names no file, or litter. */
function wantedParts(name: string): string[] | undefined {
  const parts = safeParts(name);
  return parts.length > 0 && !parts.some(isLitter) ? parts : undefined;
}

function labelIn(archive: string, name: string): string {
  return `${labelOf(name)} in ${archive}`;
}

export function listZip(zip: ZipFile, label: string, budget: Budget): ZipEntry[] {
  try {
    const directory = findDirectory(zip);
    budget.spendEntries(directory.count, label);
    return readEntries(zip, directory);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new SubmissionError(`${label} ${whyUnreadable(headOf(zip))}`);
  }
}

/** Unpacks the zips and tars of one submission. It makes only plain files and folders, so no path can lead out. */
export class Unpacker {
  /** What was left out, and why. */
  readonly notes: string[] = [];

  constructor(readonly budget = new Budget(SUBMISSION_LIMITS)) {}

  async unpack(archive: string, folder: string, label: string, depth = 1): Promise<void> {
    const { zipDepth, bytes } = this.budget.limits;
    if (depth > zipDepth) throw new SubmissionError(`${label} is nested past the limit of ${zipDepth} zips`);
    if (statSync(archive).size > bytes) {
      throw new SubmissionError(`${label} is larger than the limit of ${describeSize(bytes)}`);
    }
    const file = new ZipFile(archive);
    let files: Map<string, string>;
    try {
      files = await this.#writeMembers(this.#membersOf(file, archive, label), folder, label);
    } finally {
      file.close();
    }
    // A tar that lies in a project is usually a tool or a backup, and not the work.
    const holdsOnlyArchives = [...files.keys()]
      .map((path) => basename(path))
      .every((name) => isArchiveName(name) || DOCUMENT.test(name));
    const isOpened = holdsOnlyArchives ? isArchiveName : isZipName;
    for (const [path, innerLabel] of files) {
      if (isOpened(basename(path))) await this.replaceWithFolder(path, innerLabel, depth + 1);
    }
  }

  /** Puts a new folder, named after a zip, in its place. */
  async replaceWithFolder(zip: string, label: string, depth = 1): Promise<void> {
    const stem = safeParts(withoutArchiveEnding(basename(zip)))[0] ?? 'zip';
    let folder = join(dirname(zip), stem);
    for (let copy = 2; existsSync(folder); copy++) folder = join(dirname(zip), `${stem}-${copy}`);
    mkdirSync(folder);
    await this.unpack(zip, folder, label, depth);
    rmSync(zip, { force: true });
  }

  #membersOf(file: ZipFile, path: string, label: string): Members {
    const format = formatOf(headOf(file));
    const isOldTar = format === undefined && file.length > 0 && isTarName(basename(path));
    if (format === 'gzip' || format === 'tar' || isOldTar)
      return readTar(path, format === 'gzip', label, this.budget);
    const entries = listZip(file, label, this.budget).filter(({ name }) => wantedParts(name));
    for (const { size } of entries) this.budget.spendBytes(size, label);
    return entries.map((entry) => ({ ...entry, contents: contentsOf(entry, labelIn(label, entry.name)) }));
  }

  /** Returns the path and label of each file. */
  async #writeMembers(members: Members, folder: string, label: string): Promise<Map<string, string>> {
    const files = new Map<string, string>();
    for await (const member of members) {
      const parts = wantedParts(member.name);
      if (!parts) continue;
      const ownLabel = labelIn(label, member.name);
      if (member.kind === 'special') this.notes.push(`${ownLabel} was left out: it is a link or a device`);
      else await this.#write(member, folder, parts, ownLabel);
      if (member.kind === 'file') files.set(join(folder, ...parts), ownLabel);
    }
    return files;
  }

  writeEntry(entry: ZipEntry, folder: string, parts: string[], label: string): Promise<void> {
    return this.#write({ ...entry, contents: contentsOf(entry, label) }, folder, parts, label);
  }

  async #write(entry: ArchiveMember, folder: string, parts: string[], label: string): Promise<void> {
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
        for await (const piece of entry.contents) writeFileSync(file, piece);
      } finally {
        closeSync(file);
      }
    } catch (error) {
      const fault = NAME_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
      throw fault ? new SubmissionError(`${label} ${fault}`) : error;
    }
  }
}
