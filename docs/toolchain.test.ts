import { expect, it } from 'vitest';
import { followPage } from './testing/pages.js';

it.each(['toolchain.md', 'your-own-isa.md'])('%s shows what its commands really print', async (page) => {
  const { shown, real } = await followPage(page);
  expect(shown.length).toBeGreaterThan(0);
  expect(real).toEqual(shown);
});
