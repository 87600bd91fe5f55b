import fc from 'fast-check';
import { expect } from 'vitest';
import { problemsOf } from './programs.js';

const AWKWARD = [
  ...'\n\t ,:;()[]{}<>$%#@&*|!-+~=."\'\\/`?0\0\u001B\uD800\uFEFF\u2212',
  ...[
    '0x',
    '99999999999999999999999',
    '-1',
    '1e400',
    '1.5',
    '__proto__',
    'constructor',
    '/*',
    '<<: ',
    '*a',
    'null',
  ],
];

function applyEdit(text, [position, removed, inserted]) {
  const at = position % (text.length + 1);
  return text.slice(0, at) + inserted + text.slice(at + removed);
}

/** Good texts with a few mistakes in each, which reach further into a parser than noise does; and noise too. */
export function damagedText(samples) {
  const pieces = samples.flatMap((sample) => sample.split(/\s+/)).slice(0, 2000);
  const inserted = fc.oneof(fc.constant(''), fc.constantFrom(...AWKWARD), fc.constantFrom(...pieces));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(100_000)), fc.nat(6), inserted), {
    minLength: 1,
    maxLength: 4,
  });
  const damaged = fc
    .tuple(fc.constantFrom(...samples), edits)
    .map(([text, all]) => all.reduce(applyEdit, text));
  return fc.oneof({ arbitrary: damaged, weight: 9 }, fc.string({ unit: 'binary' }));
}

/** Holds a reader to accepting a text or refusing it with located problems, and to refusing some. */
export function expectOnlyLocatedErrors(samples, read, numRuns) {
  let refused = 0;
  const property = fc.property(damagedText(samples), (text) => {
    const problems = problemsOf(() => read(text));
    if (problems.length > 0) refused++;
    for (const { location, message } of problems) {
      expect(location?.line, message).toBeGreaterThan(0);
      expect(location?.column, message).toBeGreaterThan(0);
    }
  });
  fc.assert(property, {
    seed: Number(process.env.ASSAY_TEST_SEED ?? 1),
    numRuns: numRuns * Number(process.env.ASSAY_TEST_EFFORT ?? 1),
  });
  expect(refused).toBeGreaterThan(0);
}
