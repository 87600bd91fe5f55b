import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../reference/testing/files.js';
import { loadSuites } from '../../suites/find.js';
import { testFilesOf } from './files.js';

test('every file that a program includes belongs to the course', () => {
  const files = {
    'suite.yaml': 'isa: risc64\ntests: [{ name: a, file: main.asm, expect: reference }]\n',
    'main.asm': '%include parts/one;the first\n%include "two words.asm"\n%include three words\nnop\n',
    'parts/one.asm': '%include lib:shared ; beside the program\n',
    'lib/shared.asm': '',
    'two words.asm': '',
    'three words.asm': '',
  };
  const folder = folderWith({ ...files, 'unused.asm': '' });
  const found = testFilesOf(loadSuites([join(folder, 'suite.yaml')]));
  expect(found.map((file) => relative(folder, file)).sort()).toEqual(Object.keys(files).sort());
});
