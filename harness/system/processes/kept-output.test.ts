import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeptOutput } from './kept-output.js';

test('the head and tail are kept however the stream is divided', () => {
  const property = fc.property(
    fc.array(fc.string({ maxLength: 30 })),
    fc.integer({ min: 1, max: 20 }),
    (chunks, end) => {
      const kept = new KeptOutput(end);
      for (const chunk of chunks) kept.add(Buffer.from(chunk));
      const all = chunks.join('');
      const lost = all.length - 2 * end;
      const shortened = `${all.slice(0, end)}\n[... ${lost} bytes left out ...]\n${all.slice(-end)}`;
      expect([kept.cut, kept.text()]).toEqual(lost > 0 ? [true, shortened] : [false, all]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
