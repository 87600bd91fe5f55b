import type { Register } from '../../../../../reference/model/isa.js';
import { compareMeasures } from '../../sources/choose/rank.js';
import { fillTemplate } from '../../target-file/registers.js';
import { depthOf } from '../survey/candidates.js';
import type { Match } from './match.js';

/**
 * The best names of the signals that matched, one for each. A value passes through other signals on its way
 * to where it is kept, so `latest` prefers the one that it reached last.
 */
export function bestPaths(matches: readonly Match[], hint: RegExp, first: 'named' | 'latest'): string[] {
  const names = matches.flatMap(({ signal, cycle }) =>
    signal.names.map(({ path, isVariable }) => {
      const [named, latest] = [Number(!hint.test(path)), -cycle];
      const chief = first === 'named' ? [named] : [latest, named];
      return { signal, path, measures: [...chief, Number(!isVariable), depthOf(path), path.length] };
    }),
  );
  names.sort((a, b) => compareMeasures(a.measures, b.measures));
  return names
    .filter(({ signal }, at) => names.findIndex((other) => other.signal === signal) === at)
    .map(({ path }) => path);
}

/** Matches a path that spells a name, with or without underscores, or has an instance named by its start. */
export function spelling(name: string): RegExp {
  const letters = [...name.replace(/[^a-z\d]/gi, '')];
  const starts = letters.map((_, at) => letters.slice(0, at + 1).join('')).slice(1, -1);
  const words = starts.map((start) => `(?<![a-z])${start}\\.`);
  return new RegExp([letters.join('_?'), ...words].join('|'), 'i');
}

function templatesOf(path: string, { index, name }: Register): string[] {
  const numbers = [...path.matchAll(/\d+/g)].filter(([digits]) => digits === String(index));
  const one = numbers.map(
    ({ index: at, 0: digits }) => `${path.slice(0, at)}{n}${path.slice(at + digits.length)}`,
  );
  const all = path.replace(/\d+/g, (digits) => (digits === String(index) ? '{n}' : digits));
  return [...new Set([...one, all, path.replaceAll(name, '{name}')])].filter((template) => template !== path);
}

/** The template that names a matching signal for the most registers. */
export function commonTemplate(matches: ReadonlyMap<Register, readonly Match[]>): string | undefined {
  const tallies = new Map<string, { registers: number; variables: number }>();
  for (const [register, found] of matches) {
    for (const { path, isVariable } of found.flatMap(({ signal }) => signal.names)) {
      for (const template of templatesOf(path, register)) {
        const { registers, variables } = tallies.get(template) ?? { registers: 0, variables: 0 };
        tallies.set(template, { registers: registers + 1, variables: variables + Number(isVariable) });
      }
    }
  }
  const ranked = [...tallies]
    .filter(([, { registers }]) => registers > 1)
    .map(([template, { registers, variables }]) => ({
      template,
      measures: [-registers, -variables, template.length],
    }));
  return ranked.sort((a, b) => compareMeasures(a.measures, b.measures))[0]?.template;
}

/** The template's path if it is among the matches, and otherwise the best of them. */
export function pathFor(
  register: Register,
  matches: readonly Match[],
  template: string | undefined,
): string | undefined {
  const usual = template && fillTemplate(template, register);
  if (matches.some(({ signal }) => signal.names.some(({ path }) => path === usual))) return usual;
  return bestPaths(matches, new RegExp(`(?<!\\d)${register.index}(?!\\d)`), 'named')[0];
}
