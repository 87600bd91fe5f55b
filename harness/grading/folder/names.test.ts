import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderNames } from './names.js';

test('a usual name is its own folder', () => {
  const names = ['ann', "Zoë O'Neil", '李伟_13_assignsubmission_file_'];
  expect(folderNames(names)).toEqual(names);
});

test('any names get safe folders that differ', () => {
  const awkward = fc.constantFrom(
    '',
    '.',
    '..',
    '_staff',
    'grades.csv',
    'INDEX.HTML',
    'bo',
    'Bo',
    'a/b',
    'a_b',
    '李'.repeat(99),
  );
  const names = fc.uniqueArray(fc.oneof(awkward, fc.string({ unit: 'binary' })));
  const property = fc.property(names, (given) => {
    const folders = folderNames(given);
    expect(new Set(folders.map((folder) => folder.toLowerCase())).size).toBe(given.length);
    for (const folder of folders) {
      expect(folder).toMatch(/^[\p{L}\p{N}][^/\\\p{Cc}]*$/u);
      expect(folder).not.toMatch(/\.(csv|html|json)$/i);
      expect(Buffer.byteLength(folder)).toBeLessThan(200);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
