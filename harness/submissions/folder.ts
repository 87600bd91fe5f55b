import { copyFileSync, mkdirSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { quote } from '../../reference/text/problems.js';
import { isWithin } from '../processes/installation.js';
import { isLitter, isZipName, printable } from './names.js';
import type { Unpacker } from './unpack.js';

/** What may lie beside a zip without being the work itself. */
const DOCUMENT = /^\.|^readme$|\.(pdf|docx?|odt|rtf|txt|md|html?|png|jpe?g)$/i;

/** Paths are relative to the folder. */
export interface FolderSurvey {
  files: string[];
  /** Links that lead out or nowhere, pipes and devices: reading one could leak a secret or hang. */
  unsafe: string[];
}

function linkTarget(path: string, root: string): 'file' | 'folder' | 'unsafe' {
  try {
    const target = realpathSync(path);
    if (!isWithin(target, root)) return 'unsafe';
    return statSync(target).isDirectory() ? 'folder' : 'file';
  } catch {
    return 'unsafe';
  }
}

export function surveyFolder(folder: string): FolderSurvey {
  const root = realpathSync(folder);
  const survey: FolderSurvey = { files: [], unsafe: [] };
  const folders = [''];
  for (const within of folders) {
    for (const entry of readdirSync(join(root, within), { withFileTypes: true })) {
      if (isLitter(entry.name) || entry.name === '.git') continue;
      const path = join(within, entry.name);
      // A name that is not UTF-8 comes back altered, and cannot be opened under that name.
      if (entry.name.includes('\ufffd')) continue;
      const target = entry.isSymbolicLink() ? linkTarget(join(root, path), root) : undefined;
      if (entry.isDirectory()) folders.push(path);
      else if (entry.isFile() || target === 'file') survey.files.push(path);
      else if (target !== 'folder') survey.unsafe.push(path);
    }
  }
  return { files: survey.files.sort(), unsafe: survey.unsafe.sort() };
}

/** The zips of a folder that holds no other work, as a course platform's download does. */
function wrappedZips({ files }: FolderSurvey): string[] {
  const work = files.filter((path) => !DOCUMENT.test(basename(path)));
  return work.every((path) => isZipName(basename(path))) ? work : [];
}

export function usableInPlace(survey: FolderSurvey): boolean {
  return survey.unsafe.length === 0 && wrappedZips(survey).length === 0;
}

export async function copyFolder(
  from: string,
  to: string,
  survey: FolderSurvey,
  unpacker: Unpacker,
): Promise<void> {
  const labelOf = (path: string): string => quote(printable(path));
  const zips = new Set(wrappedZips(survey));
  for (const path of survey.unsafe) {
    unpacker.notes.push(
      `${labelOf(path)} was left out: it is a device, or a link to nothing in the submission`,
    );
  }
  for (const path of survey.files) {
    unpacker.budget.spendEntries(1, labelOf(path));
    mkdirSync(dirname(join(to, path)), { recursive: true });
    if (zips.has(path)) continue;
    const stats = statSync(join(from, path));
    unpacker.budget.spendBytes(stats.size, labelOf(path));
    if (stats.isFile()) copyFileSync(join(from, path), join(to, path));
  }
  for (const path of zips) {
    await unpacker.unpack(join(from, path), unpacker.folderFor(join(to, path)), labelOf(path));
  }
}
