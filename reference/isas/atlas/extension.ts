import type { Extension } from '../../model/extension.js';
import type { Isa } from '../../model/isa.js';
import type { Program } from '../../model/program.js';
import { Problems, quote, refuse } from '../../text/problems.js';
import { decodeText, type Source, sourceFromText } from '../../text/source.js';
import { assembleObject, RELOCATION_ADVICE } from './assemble.js';
import { readByteHex } from './byte-hex.js';
import { linkObjects } from './link.js';
import type { ObjectFile } from './object.js';
import { readObject, startsLikeObject } from './read-object.js';
import { writeObject } from './write-object.js';

/** Reports the problems of every input before linking any. */
function linkAll<T>(inputs: readonly T[], toObject: (input: T) => ObjectFile, isa: Isa): Program {
  const problems = new Problems();
  const objects = inputs.flatMap((input) => problems.attempt(() => toObject(input)) ?? []);
  problems.throwIfAny();
  return linkObjects(objects, isa);
}

/** An object whose magic number is damaged is still no source, and must not be read as one. */
function objectOrSource(bytes: Uint8Array, file: string, isa: Isa): ObjectFile {
  if (startsLikeObject(bytes) || /\.o$/i.test(file)) return readObject(bytes, file);
  const text = decodeText(bytes);
  return text.includes('\0') ? readObject(bytes, file) : assembleObject(sourceFromText(text, file), isa);
}

function objectFileOf([source, second]: readonly Source[], isa: Isa): Uint8Array {
  if (!source || second) {
    refuse(second?.locate(1, 1), 'an object is made from one source', 'Assemble each alone, then link them.');
  }
  const object = assembleObject(source, isa);
  const problems = new Problems();
  for (const { symbol, location } of object.assembled?.pinned ?? []) {
    problems.add(location, `an object cannot use the label ${quote(symbol)} here`, RELOCATION_ADVICE);
  }
  problems.throwIfAny();
  return writeObject(object);
}

export const atlas: Extension = {
  assemble: (sources, isa) => linkAll(sources, (source) => assembleObject(source, isa), isa),
  link: (files, isa) => linkAll(files, ({ bytes, file }) => objectOrSource(bytes, file, isa), isa),
  readImage: (bytes, file, isa) =>
    startsLikeObject(bytes) ? linkObjects([readObject(bytes, file)], isa) : readByteHex(bytes, file, isa),
  formats: { object: { kind: 'object', endings: ['.o'], write: objectFileOf } },
};
