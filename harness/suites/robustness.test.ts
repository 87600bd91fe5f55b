import { readFileSync } from 'node:fs';
import { describe, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { assemble } from '../../reference/assembler/assemble.js';
import { builtInIsas, loadIsa } from '../../reference/loading/load.js';
import { expectOnlyLocatedErrors } from '../../reference/testing/damaged-text.js';
import { packagePath } from '../../reference/text/paths.js';
import { suiteOf } from '../testing/suites.js';

const EVERY_KEY = `isa: bag
defaults: { points: 2, limit: { steps: 100, cycles: 40 }, tags: [a] }
tests:
  - &first
    name: one <a>
    program: |
      addi <a> $s1
    init: { registers: { s2: 5 }, memory: { 0x60: [1, 2] } }
    expect: { registers: { s1: <a> }, memory: { 0x60: 1 } }
    table: { columns: [a], rows: [[1], [-2]] }
  - name: two
    program: halt
    requires: [one <a>]
    visibility: hidden
    hint: text
    expect: reference
`;

describe.each(builtInIsas())('%s', (id) => {
  const { tests } = parse(readFileSync(packagePath('suites', id, 'vectors.yaml'), 'utf8'), {
    intAsBigInt: true,
  });

  it('has an assembler that throws nothing but located errors', () => {
    const programs = tests.flatMap(({ program }) => program ?? []);
    expectOnlyLocatedErrors(programs, (text) => assemble(loadIsa(id), text), 300);
  });

  it('has suites whose loader throws nothing but located errors', () => {
    const suites = tests.map((test) => stringify({ isa: id, tests: [test] }, { lineWidth: 0 }));
    expectOnlyLocatedErrors(suites, suiteOf, 150);
  });
});

it('throws nothing but located errors for a damaged suite that uses every key', () => {
  expectOnlyLocatedErrors([EVERY_KEY], suiteOf, 1000);
});
