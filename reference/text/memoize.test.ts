import { expect, it } from 'vitest';
import { memoize } from './memoize.js';

it('works out a result once for each object, even for two that are alike', () => {
  let calls = 0;
  const numbered = memoize(() => ({ number: ++calls }));
  const [first, second] = [{}, {}];
  expect([first, second, first].map((key) => numbered(key).number)).toEqual([1, 2, 1]);
});
