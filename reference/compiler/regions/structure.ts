import type { RegionStep } from './discover.js';

/** Steps that follow one another, and are entered only at the first. */
export interface Block {
  kind: 'block';
  first: number;
  last: number;
}

/** The steps from the target of a backward jump to the last such jump, or further if loops would overlap. */
export interface Loop {
  kind: 'loop';
  first: number;
  last: number;
  parts: RegionPart[];
  /** It can be entered past its first step, so it starts by looking at the local `label`. */
  dispatches: boolean;
}

export type RegionPart = Block | Loop;

/** How the steps of a region nest. Steps are named by their index. */
export interface Structure {
  whole: Loop;
  indexes: ReadonlyMap<bigint, number>;
  /** Where the region can be entered. */
  entries: ReadonlySet<number>;
}

type Edge = readonly [from: number, to: number];

export function contains({ first, last }: RegionPart, index: number): boolean {
  return index >= first && index <= last;
}

/** The last step of each loop, by its first. */
function findLoops(edges: readonly Edge[]): Map<number, number> {
  const ends = new Map<number, number>();
  const backward = edges.filter(([from, to]) => to <= from).sort((a, b) => b[1] - a[1]);
  for (const [from, first] of backward) {
    let last = Math.max(from, ends.get(first) ?? from);
    for (let inner = first + 1; inner <= last; inner++) last = Math.max(last, ends.get(inner) ?? last);
    ends.set(first, last);
  }
  return ends;
}

export function structureOf(steps: readonly RegionStep[], root: bigint): Structure {
  const indexes = new Map(steps.map(({ pc }, index) => [pc, index]));
  const edges = steps.flatMap(({ successors }, from) =>
    [...successors].flatMap((target): Edge[] => {
      const to = indexes.get(target);
      return to === undefined ? [] : [[from, to]];
    }),
  );
  const loops = findLoops(edges);
  const entries = new Set([indexes.get(root) ?? 0, ...loops.keys()]);
  const jumps: Edge[] = edges.filter(([from, to]) => to !== from + 1);
  for (const entry of entries) jumps.push([-1, entry]);
  const starts = new Set(jumps.map(([, to]) => to));
  for (const last of loops.values()) starts.add(last + 1);

  const build = (first: number, last: number, isWhole: boolean): Loop => {
    const loop: Loop = { kind: 'loop', first, last, parts: [], dispatches: false };
    loop.dispatches = jumps.some(([from, to]) => to !== first && contains(loop, to) && !contains(loop, from));
    for (let start = first; start <= last; ) {
      const loopEnd = isWhole || start > first ? loops.get(start) : undefined;
      let end = loopEnd ?? start;
      while (loopEnd === undefined && end < last && !starts.has(end + 1)) end++;
      loop.parts.push(
        loopEnd === undefined ? { kind: 'block', first: start, last: end } : build(start, end, false),
      );
      start = end + 1;
    }
    return loop;
  };
  return { whole: build(0, steps.length - 1, true), indexes, entries };
}
