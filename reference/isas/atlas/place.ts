import { refuse } from '../../text/problems.js';
import { ABSOLUTE, inByteOrder, type ObjectFile, type ObjectSection, TEXT } from './object.js';

/** An object, with the address in the image at which each of its sections starts. */
export interface PlacedObject {
  object: ObjectFile;
  bases: Map<string, number>;
}

export interface Placement {
  objects: PlacedObject[];
  image: Uint8Array;
  textEnd: number;
}

/** An object's sections, with an empty one wherever only a symbol names it. */
function sectionsOf({ sections, symbols }: ObjectFile): ObjectSection[] {
  const byName = new Map(sections.map((section) => [section.name, section]));
  for (const { section: name, location } of symbols) {
    if (name === undefined || name === ABSOLUTE || byName.has(name)) continue;
    byName.set(name, { name, bytes: new Uint8Array(), location });
  }
  return [...byName.values()];
}

function inImageOrder(a: string, b: string): number {
  return Number(b === TEXT) - Number(a === TEXT) || inByteOrder(a, b);
}

/** Lays out `.text` and then the other sections by name, each joined in the order of the files. */
export function placeSections(files: readonly ObjectFile[], memorySize: bigint): Placement {
  const objects = files.map((object): PlacedObject => ({ object, bases: new Map() }));
  const parts = objects
    .flatMap(({ object, bases }) => sectionsOf(object).map((section) => ({ ...section, bases })))
    .sort((a, b) => inImageOrder(a.name, b.name));
  let end = 0;
  let textEnd = 0;
  for (const { name, bytes, location, bases } of parts) {
    bases.set(name, end);
    end += bytes.length;
    if (name === TEXT) textEnd = end;
    if (end > memorySize) refuse(location, `this section does not fit: the memory holds ${memorySize} bytes`);
  }
  return { objects, image: Buffer.concat(parts.map(({ bytes }) => bytes)), textEnd };
}
