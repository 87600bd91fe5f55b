import { dirname, format, parse, relative, resolve } from 'node:path';
import { indented, isBuiltIn } from '../../suites/writing.js';
import type { Suggestions } from './audit.js';

export const SUGGESTED_HEADING = '# Written by assay audit: a test for each mutant that survived.';

export interface SuggestedSuite {
  file: string;
  text: string;
  tests: number;
}

function suiteText({ isa, tests }: Suggestions, file: string): string {
  const lines = [
    SUGGESTED_HEADING,
    `isa: ${isBuiltIn(isa) ? isa.id : JSON.stringify(relative(dirname(resolve(file)), resolve(isa.file)))}`,
    ...(isa.profile === undefined ? [] : [`profile: ${JSON.stringify(isa.profile)}`]),
    'name: Suggested tests',
    'tests:',
    ...tests.flatMap((test, index) => [...(index > 0 ? [''] : []), ...indented(test)]),
  ];
  return `${lines.join('\n')}\n`;
}

/** A suite is for one ISA, so an audit of several gives a file for each: `more-bag.yaml` for `more.yaml`. */
export function suggestedSuites(all: readonly Suggestions[], wanted: string): SuggestedSuite[] {
  const { dir, name, ext } = parse(wanted);
  return all
    .filter(({ tests }) => tests.length > 0)
    .map((suggestions) => {
      const { id, profile } = suggestions.isa;
      const isAlone = all.filter(({ isa }) => isa.id === id).length === 1;
      const suffix = (isAlone || !profile ? id : `${id}-${profile}`).replace(/[^\w-]/g, '-');
      const file =
        all.length === 1 || wanted === '-' ? wanted : format({ dir, name: `${name}-${suffix}`, ext });
      return { file, text: suiteText(suggestions, file), tests: suggestions.tests.length };
    });
}
