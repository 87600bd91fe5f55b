import type { SourceIndex } from '../sources/index.js';
import type { Preset } from './load.js';
import type { ActiveEdges } from './rig.js';

const RISING: ActiveEdges = { code: 'rising', data: 'rising', regfile: 'rising' };
const PART_NAMES = { code: 'the instruction memory', data: 'the data memory', regfile: 'the register file' };
const PARTS = ['code', 'data', 'regfile'] as const;

const WAITS_FOR_FALL = /\b(negedge[\s(]+|posedge[\s(]*[!~][\s(]*)\w*(clk|clock)/i;
const INVERTED_CLOCK = /[(,]\s*[!~]\s*\w*(clk|clock)/i;
const LONGEST_INSTANCE = 4000;

function waitsForFall({ definitions, units }: SourceIndex, module: string): boolean {
  return (definitions.get(module) ?? []).some(({ unit, start, end }) =>
    WAITS_FOR_FALL.test(units.get(unit)?.text.slice(start, end) ?? ''),
  );
}

function isGivenInvertedClock({ units }: SourceIndex, module: string): boolean {
  const instance = new RegExp(`\\b${module.replace(/\W/g, '\\$&')}\\s[^;]{0,${LONGEST_INSTANCE}}`, 'g');
  return [...units.values()].some(({ text }) =>
    [...text.matchAll(instance)].some(([statement]) => INVERTED_CLOCK.test(statement)),
  );
}

/**
 * The edges worth a trial, the course's own first. The other edge is offered only for a part that the
 * submission's own memories or wrappers clock that way.
 */
export function edgeCandidates(
  index: SourceIndex,
  { timing, memoryModules, modules }: Preset,
): ActiveEdges[] {
  if (timing.reads !== 'clocked') return [RISING];
  const falls = (name: string): boolean => waitsForFall(index, name) || isGivenInvertedClock(index, name);
  const doubtful = {
    code: memoryModules.code.some(falls),
    data: memoryModules.data.some(falls),
    regfile: isGivenInvertedClock(index, modules.regfile.name),
  };
  const candidates = [RISING];
  for (const part of PARTS) {
    if (doubtful[part]) candidates.push(...candidates.map((edges) => ({ ...edges, [part]: 'falling' })));
  }
  // The submission's whole timing is likelier than a part of it.
  return [RISING, ...candidates.slice(1).reverse()];
}

export function describeEdges(edges: ActiveEdges): string | undefined {
  const falling = PARTS.filter((part) => edges[part] === 'falling').map((part) => PART_NAMES[part]);
  if (falling.length === 0) return undefined;
  return `Clocked ${falling.join(' and ')} on the falling edge, as the submission's own files do`;
}
