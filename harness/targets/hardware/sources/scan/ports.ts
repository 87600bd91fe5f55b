import type { ModulePort } from '../model.js';
import { isName, type Tokens } from './tokens.js';

const TYPE_WIDTHS = new Map(
  Object.entries({ integer: 32, int: 32, byte: 8, shortint: 16, longint: 64, time: 64 }),
);
const PLAIN_TYPES = new Set(['logic', 'bit', 'var']);

function isDirection(word: string): word is 'input' | 'output' | 'inout' {
  return word === 'input' || word === 'output' || word === 'inout';
}

function rangeWidth(tokens: Tokens, open: number): number | undefined {
  const range = tokens.words.slice(open + 1, tokens.after(open) - 1).join('');
  const [, left, less = '0', right] = /^(\d+)(?:-(\d+))?:(\d+)$/.exec(range) ?? [];
  return left === undefined ? undefined : Math.abs(Number(left) - Number(less) - Number(right)) + 1;
}

/** Reads `output reg [3:0] q = 0`. A bare name has the direction and width of the port before it. */
function readPort(
  tokens: Tokens,
  [from, to]: [number, number],
  previous?: ModulePort,
): ModulePort | undefined {
  const parts: number[] = [];
  for (let at = from; at < to && tokens.at(at) !== '='; at = tokens.after(at)) parts.push(at);
  const nameAt = parts.findLast((at) => isName(tokens.at(at)));
  if (nameAt === undefined) return undefined;
  const name = tokens.at(nameAt);
  if (nameAt === from) return { name, direction: previous?.direction, width: previous?.width };
  let direction = previous?.direction;
  let width = 1;
  for (const at of parts.filter((part) => part < nameAt)) {
    const word = tokens.at(at);
    if (isDirection(word)) direction = word;
    else if (word === '[') width *= rangeWidth(tokens, at) ?? Number.NaN;
    else if (TYPE_WIDTHS.has(word)) width *= TYPE_WIDTHS.get(word) as number;
    else if (word === '.' || (isName(word) && !PLAIN_TYPES.has(word))) width = Number.NaN;
  }
  return { name, direction, width: Number.isFinite(width) ? width : undefined };
}

function readPortList(tokens: Tokens, parts: [number, number][]): ModulePort[] {
  const ports: ModulePort[] = [];
  for (const part of parts) {
    const port = readPort(tokens, part, ports.at(-1));
    if (port) ports.push(port);
  }
  return ports;
}

function statementEnd(tokens: Tokens, from: number, limit: number): number {
  let at = from;
  while (at < limit && tokens.at(at) !== ';') at = tokens.after(at);
  return Math.min(at, limit);
}

/** The older style gives only names in the header, and the rest in the body. */
function completeFromBody(tokens: Tokens, ports: ModulePort[], from: number, to: number): void {
  const byName = new Map(ports.map((port) => [port.name, port]));
  let inRoutine = false;
  for (let at = from; at < to; at++) {
    const word = tokens.at(at);
    if (word === 'function' || word === 'task') inRoutine = true;
    else if (word === 'endfunction' || word === 'endtask') inRoutine = false;
    else if (!inRoutine && (isDirection(word) || word === 'wire' || word === 'reg')) {
      const end = statementEnd(tokens, at, to);
      for (const { name, direction, width } of readPortList(tokens, tokens.split(at, end))) {
        const port = byName.get(name);
        if (!port) continue;
        port.direction ??= direction;
        if (port.width === undefined || port.width === 1)
          port.width = width === 1 ? (port.width ?? 1) : width;
      }
      at = end;
    }
  }
}

/** Reads the ports of the definition whose name is at `nameAt`, and finds where its body starts. */
export function readHeader(
  tokens: Tokens,
  nameAt: number,
  to: number,
): { ports: ModulePort[]; body: number } {
  let at = nameAt + 1;
  while (tokens.at(at) === 'import' && at < to) at = statementEnd(tokens, at, to) + 1;
  if (tokens.at(at) === '#') at = tokens.after(at + 1);
  if (tokens.at(at) !== '(') return { ports: [], body: at };
  const ports = readPortList(tokens, tokens.list(at));
  const body = tokens.after(at);
  if (ports.some((port) => port.direction === undefined)) completeFromBody(tokens, ports, body, to);
  return { ports, body };
}
