import { posix } from 'node:path';
import { addTo } from '../../../../../reference/text/group-by.js';
import type { SourceIndex, SourceUnit } from '../model.js';
import { nearest } from '../places.js';
import { isName, Tokens } from '../scan/tokens.js';

const STARTS_WITH_DECLARATION = /^\s*(typedef|parameter|localparam|function)\b/;

function declaredNames({ text }: SourceUnit): string[] {
  const tokens = new Tokens(text, 'drop attributes');
  const names: string[] = [];
  let inFunction = false;
  for (let at = 0; at < tokens.words.length; at = tokens.after(at)) {
    const [word, next] = [tokens.at(at), tokens.at(at + 1)];
    if (!inFunction && isName(word) && [';', '=', '('].includes(next)) names.push(word);
    if (word === 'endfunction') inFunction = false;
    else if (next === '(' && isName(word)) inFunction = true;
  }
  return names;
}

/**
 * SystemVerilog projects often keep shared types in a file that nothing includes, and compile it first.
 * Returns the files of that kind which declare something that the design's own files mention.
 */
export function sharedDeclarations(index: SourceIndex, design: readonly SourceUnit[]): SourceUnit[] {
  const included = new Set(design.flatMap(({ origins }) => origins.map(({ file }) => file)));
  const includedNames = new Set([...included].map((file) => posix.basename(file)));
  const copies = new Map<string, string[]>();
  for (const { file, text, definitions } of index.units.values()) {
    const name = posix.basename(file);
    const onlyDeclares = definitions.length === 0 && STARTS_WITH_DECLARATION.test(text);
    if (onlyDeclares && /\.sv$/i.test(name) && !includedNames.has(name)) addTo(copies, name, file);
  }
  if (copies.size === 0) return [];
  const mentioned = new Set(design.flatMap(({ text }) => new Tokens(text, 'drop attributes').words));
  return [...copies.values()]
    .map((files) => index.units.get(nearest(design[0]?.file ?? '', files) as string) as SourceUnit)
    .filter((unit) => declaredNames(unit).some((name) => mentioned.has(name)));
}
