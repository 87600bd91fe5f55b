import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { assemble } from '../../assembler/assemble.js';
import { imageOf } from '../../images/programs.js';
import { loadIsa } from '../../loading/load.js';
import { packagePath } from '../../text/paths.js';

const kept = new Map();

/** The programs of an ISA's vectors. */
export function vectorPrograms(id) {
  if (!kept.has(id)) {
    const { profile, tests } = parse(readFileSync(packagePath('suites', id, 'vectors.yaml'), 'utf8'));
    const isa = loadIsa(id, { profile });
    const texts = tests.flatMap(({ program }) => program ?? []);
    if (texts.length === 0) throw new Error(`${id} has no vectors.`);
    kept.set(
      id,
      texts.map((text) => assemble(isa, text)),
    );
  }
  return kept.get(id);
}

/** The words of the code memory that are not 0, by address. */
export function filledWords(program) {
  return new Map([...imageOf(program).words].filter(([, word]) => word !== 0n));
}
