import { createHash } from 'node:crypto';
import type { LineOrigin, ModuleDefinition } from '../model.js';
import { makeLocator } from '../places.js';
import { hasLogic, readInstances } from './body.js';
import { readHeader } from './ports.js';
import { isName, Tokens } from './tokens.js';

const KINDS = new Map<string, ModuleDefinition['kind']>([
  ['module', 'module'],
  ['macromodule', 'module'],
  ['primitive', 'primitive'],
  ['package', 'package'],
  ['interface', 'interface'],
  ['program', 'program'],
]);

interface Span {
  kind: ModuleDefinition['kind'];
  from: number;
  nameAt: number;
  to: number;
  closed: boolean;
}

function findSpans(tokens: Tokens): Span[] {
  const { words } = tokens;
  const count = (kind: string): number => words.filter((word) => (KINDS.get(word) ?? word) === kind).length;
  // A module inside a module is nested only if the ends add up; otherwise an `endmodule` was forgotten.
  const mayNest = count('module') === count('endmodule');
  const spans: Span[] = [];
  let open: Span | undefined;
  let depth = 0;
  for (let at = 0; at < words.length; at++) {
    const kind = KINDS.get(tokens.at(at));
    const nameAt = /^(automatic|static)$/.test(kind ? tokens.at(at + 1) : '') ? at + 2 : at + 1;
    if (kind && isName(tokens.at(nameAt)) && (!open || kind === 'module')) {
      if (open?.kind === 'module' && mayNest) {
        depth++;
        continue;
      }
      if (open) open.to = at;
      open = { kind, from: at, nameAt, to: words.length, closed: false };
      spans.push(open);
    } else if (open && tokens.at(at).startsWith('end') && tokens.at(at) === `end${open.kind}`) {
      if (depth-- > 0) continue;
      Object.assign(open, { to: tokens.at(at + 1) === ':' ? at + 3 : at + 1, closed: true });
      [open, depth] = [undefined, 0];
    }
  }
  return spans;
}

/** Lists the modules, primitives, packages and interfaces in one file's preprocessed text. */
export function readDefinitions(
  unit: string,
  text: string,
  origins: readonly LineOrigin[],
): ModuleDefinition[] {
  const tokens = new Tokens(text, 'drop attributes');
  const locate = makeLocator(text, origins);
  return findSpans(tokens).map(({ kind, from, nameAt, to: after, closed }) => {
    // A semicolon after the end is an error that belongs to this definition, and goes where it goes.
    const to = Math.min(tokens.at(after) === ';' ? after + 1 : after, tokens.words.length);
    const { ports, body } = readHeader(tokens, nameAt, to);
    const instances = readInstances(tokens, body, to, locate);
    const start = tokens.offsets[from] as number;
    return {
      kind,
      name: tokens.at(nameAt),
      ...locate(start),
      ports,
      instances,
      empty: kind === 'module' && instances.length === 0 && !hasLogic(tokens, body, to),
      closed,
      fingerprint: createHash('sha256').update(tokens.words.slice(from, to).join(' ')).digest('hex'),
      unit,
      start: startWithAttributes(text, tokens, from),
      end: tokens.end(to - 1),
    };
  });
}

/** Attributes before a definition belong to it. They are the text that the tokens leave out. */
function startWithAttributes(text: string, tokens: Tokens, from: number): number {
  const gapStart = from === 0 ? 0 : tokens.end(from - 1);
  const gap = text.slice(gapStart, tokens.offsets[from]);
  return gapStart + gap.length - gap.trimStart().length;
}
