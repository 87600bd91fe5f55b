import { expect, test } from 'vitest';
import { simulate } from './testing/simulate.js';

test('a run gives the lines that the bench recorded, apart from what the design printed', async () => {
  const result = await simulate('assign value = 42; initial $display("hello");');
  expect(result).toEqual({ stop: 'complete', message: '', record: ['value 2a'], log: 'hello\n' });
});
