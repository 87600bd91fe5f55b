import { expect, it } from 'vitest';
import { problemsOf } from '../../reference/testing/programs.js';
import { suiteOf } from '../testing/suites.js';

const BODY = { program: 'halt', expect: { registers: { s1: 0 } } };
const problemsWith = (...tests) => problemsOf(() => suiteOf(JSON.stringify({ isa: 'bag', tests })));
const tableOf = (count) => ({ columns: ['a'], rows: Array.from({ length: count }, (_, row) => [row]) });

it.each(['[', '{', '- ', '? ', 'a: '])(
  'names the limit on nesting where %j is too deep even for the parser',
  (opening) => {
    expect(problemsOf(() => suiteOf(opening.repeat(20_000)))).toMatchObject([
      { message: 'values are nested more than 64 deep' },
    ]);
  },
);

it('refuses a table that multiplies a long value', () => {
  const table = { columns: ['a'], rows: [['x'.repeat(100_000)], ['y']] };
  expect(problemsWith({ name: 't', hint: '<a>'.repeat(20_000), table, ...BODY })).toMatchObject([
    { message: expect.stringMatching(/^tables expand to more than/) },
  ]);
});

it('refuses a large table that requires another', () => {
  const first = { name: 'first', hint: '<a>', table: tableOf(1001), ...BODY };
  const second = { name: 'second <a>', table: tableOf(1000), requires: [first.name], ...BODY };
  expect(problemsWith(first, second)).toMatchObject([
    { message: expect.stringMatching(/at most 1000000 requirements/) },
  ]);
});

it('reports every unknown requirement, and suggests names for only the first', () => {
  const problems = problemsWith({ name: 'test <a>', table: tableOf(50), requires: ['tset <a>'], ...BODY });
  expect(problems).toHaveLength(50);
  expect(problems.filter(({ suggestion }) => suggestion !== undefined)).toHaveLength(20);
});
