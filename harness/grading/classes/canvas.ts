import type { ClassItem } from './items.js';
import type { HandIn, LayoutMatch } from './model.js';

/** `<name>[_LATE]_<user>_<file>_<original name>`. With anonymous grading the user is not the gradebook's. */
const NAMED =
  /^(?<name>.*?)(?<late>_LATE|_late)?_(?<user>\d+)_(?:(?<file>\d+)_(?<original>.+)|(?:text|link)\.html)$/s;
const ANONYMOUS =
  /^(?<late>LATE_)?anon_(?<user>[A-Za-z0-9]+)_(?:(?<file>\d+)_(?<original>.+)|(?:text|link)\.html)$/s;
/** A re-upload gains a counter before an ending: `cpu-1.v`, `a.tar-1.gz`, `a-1.b.c`, `Makefile-2`. */
const COUNTER = /(?<=.)-\d{1,3}(?=(\.[A-Za-z]\w*)*$)/;

interface Upload {
  item: ClassItem;
  original: string;
}

/** Gives each file its first name back, unless that would make two of them one. */
function restoreNames(uploads: readonly Upload[]): HandIn['parts'] {
  const plain = uploads.map(({ original }) => original.replace(COUNTER, ''));
  const isAlone = (names: readonly string[], name: string): boolean =>
    names.indexOf(name) === names.lastIndexOf(name);
  const names = uploads.map(({ original }, index) => {
    const restored = plain[index] as string;
    return isAlone(plain, restored) ? restored : original;
  });
  return uploads.map(({ item }, index) => {
    const name = names[index] as string;
    return { item, name: isAlone(names, name) && !/^\.\.?$/.test(name) ? name : item.name };
  });
}

/** Canvas puts every student's files side by side. */
export function sortCanvas(items: readonly ClassItem[]): LayoutMatch {
  const byUser = new Map<string, { handIn: HandIn; uploads: Upload[] }>();
  const rest: ClassItem[] = [];
  for (const item of items) {
    const fields = (ANONYMOUS.exec(item.name) ?? NAMED.exec(item.name))?.groups;
    // Canvas leaves only word characters in a name, and in lower case.
    if (!fields || /[A-Z\s.]/.test(fields.name ?? '')) {
      rest.push(item);
      continue;
    }
    const { name, user, late, original } = fields;
    const key = `${name ?? 'anon'}_${user}`;
    const students = name === undefined ? [] : [{ name, canvasId: user }];
    const found = byUser.get(key) ?? {
      handIn: { name: key, students, isLate: false, parts: [], holdsUploads: true },
      uploads: [] as Upload[],
    };
    byUser.set(key, found);
    found.handIn.isLate ||= late !== undefined;
    found.uploads.push({ item, original: original ?? 'entry.html' });
  }
  const handIns = [...byUser.values()].map(({ handIn, uploads }) => ({
    ...handIn,
    parts: restoreNames(uploads),
  }));
  return { handIns, rest };
}
