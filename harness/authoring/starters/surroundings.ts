import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadIsa } from '../../../reference/loading/load.js';
import type { Isa } from '../../../reference/model/isa.js';
import { refuse, unlessRefused } from '../../../reference/text/problems.js';
import { describesIsa, peekAt } from '../../suites/documents.js';
import { pathKind } from '../../system/folders.js';

const USUAL_ISA = 'ece350';

function filesIn(folder: string, ending: RegExp): string[] {
  if (pathKind(folder) !== 'folder') return [];
  const names = readdirSync(folder).filter((name) => ending.test(name));
  return names.sort().map((name) => join(folder, name));
}

/** The ISA that a new file is most likely meant for: that of a description, or else of a suite, near it. */
export function isaNear(file: string, profile: string | undefined): Isa {
  for (const folder of [dirname(file), '.']) {
    const documents = filesIn(folder, /\.ya?ml$/i).flatMap((file) => unlessRefused(() => peekAt(file)) ?? []);
    const described = documents.filter(describesIsa);
    const [only, second] = described.map(({ location }) => location.file);
    if (second) refuse(undefined, `both ${only} and ${second} describe an ISA`, 'Choose one with --isa.');
    if (only) return loadIsa(only, { profile });
    const named = documents.find((root) => root.has('isa') && root.has('tests'))?.get('isa');
    if (named) return loadIsa(named.text, { profile, namedAt: named.location });
  }
  return loadIsa(USUAL_ISA, { profile });
}

export function hasVerilogBeside(file: string): boolean {
  return filesIn(dirname(file), /\.s?v$/i).length > 0;
}
