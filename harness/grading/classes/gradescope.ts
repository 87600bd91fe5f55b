import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import type { Student } from '../../model/class.js';
import { Unpacker } from '../../system/archives/unpack.js';
import { inScratchFolder } from '../../system/processes/scratch.js';
import type { ClassItem } from './items.js';
import type { HandIn, LayoutMatch } from './model.js';

export const METADATA = 'submission_metadata.yml';
const FOLDER = /^submission_\d+$/;
/** An entry starts at the margin, and its list of submitters runs to the next key of its own depth. */
const ENTRY = /^["']?(submission_\d+)["']?:.*\n((?:[ \t].*\n|\r?\n)*)/gm;
const SUBMITTERS = /^( +):submitters:.*\n(?:\1[ -].*\n)*/m;

function studentsIn(entry: string): Student[] {
  const text = (value: unknown): string | undefined =>
    typeof value === 'string' && value !== '' ? value : undefined;
  try {
    const listed = parse(SUBMITTERS.exec(entry)?.[0] ?? '', { schema: 'failsafe', logLevel: 'error' });
    return (listed[':submitters'] as Record<string, unknown>[]).map((each) => ({
      name: text(each[':name']),
      email: text(each[':email']),
      sid: text(each[':sid']),
    }));
  } catch {
    return [];
  }
}

/** The file also holds every earlier result, and is far too large to parse whole. */
async function readSubmitters(metadata: ClassItem): Promise<Map<string, Student[]>> {
  return inScratchFolder('metadata', async (folder) => {
    await metadata.copyInto(folder, METADATA, new Unpacker());
    const text = `${readFileSync(join(folder, METADATA), 'utf8').replaceAll('\r\n', '\n')}\n`;
    return new Map(
      Array.from(text.matchAll(ENTRY), ([, name = '', entry = '']) => [name, studentsIn(entry)]),
    );
  });
}

export async function sortGradescope(items: readonly ClassItem[]): Promise<LayoutMatch> {
  const metadata = items.find(({ name, isFolder }) => name === METADATA && !isFolder);
  if (!metadata) return { handIns: [], rest: [...items] };
  const submitters = await readSubmitters(metadata);
  const isSubmission = ({ name, isFolder }: ClassItem): boolean => isFolder && FOLDER.test(name);
  const handIns = items.filter(isSubmission).map(
    (item): HandIn => ({
      name: item.name,
      students: submitters.get(item.name) ?? [],
      isLate: false,
      parts: [{ item, name: '' }],
      holdsUploads: false,
    }),
  );
  return { handIns, rest: items.filter((item) => item !== metadata && !isSubmission(item)) };
}
