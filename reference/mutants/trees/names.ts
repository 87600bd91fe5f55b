import type { Routine } from '../../behaviour/tree.js';
import type { DocumentNode } from '../../documents/node.js';
import { parseDocument } from '../../documents/parse.js';
import { Problems } from '../../text/problems.js';
import { readSource } from '../../text/source.js';

const DECLARED_NAME = /(?:\b(?:const|let)\s+|,\s*)([A-Za-z_]\w*)\s*(?:=(?!=)|of\b)/g;

interface Written {
  name: string;
  text: string;
}

/** By the line and column at which each body begins. */
type Functions = Map<string, Written>;

const functionsByFile = new Map<string, Functions>();

function readFunctions(file: string): Functions {
  const problems = new Problems();
  const root = problems.attempt(() => parseDocument(readSource(file), problems));
  const layers: DocumentNode[] = root ? [root, ...root.entriesOf('profiles').map(({ value }) => value)] : [];
  const functions: Functions = new Map();
  for (const { key, value } of layers.flatMap((layer) => layer.entriesOf('functions'))) {
    if (value.isNull) continue;
    const { line, column } = value.source().locate(1, 1);
    functions.set(`${line}:${column}`, { name: key.text.replace(/\(.*/s, '').trim(), text: value.text });
  }
  return functions;
}

/** A checked routine keeps no name and no text, so they are looked up where it was written. */
export function writtenFunction({ location: { file, line, column } }: Routine): Written {
  const functions = functionsByFile.get(file) ?? readFunctions(file);
  functionsByFile.set(file, functions);
  return functions.get(`${line}:${column}`) ?? { name: `function${line}`, text: '' };
}

/** The names of a routine's locals, by slot. */
export function localNames(routine: Routine, text: string): string[] {
  const declared = [...text.replace(/\/\/.*/g, '').matchAll(DECLARED_NAME)].map(([, name = '']) => name);
  const names = [...routine.parameters, ...declared];
  return Array.from({ length: routine.localCount }, (_, slot) => names[slot] ?? `local${slot}`);
}
