import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../reference/testing/files.js';
import { runSuites } from '../analysis/run-suites.js';
import { loadSuite } from './load.js';

const FILES = {
  'cpu.yaml': 'extends: ece350\ninstructions:\n  - name: addi\n    encoding:\n        opcode: 0b11111\n',
  'part.s': '# café\nloop:\n    addi $r1, $r0, -5\n',
  'suite.yaml': `isa: cpu.yaml
tests:
  - name: café one
    file: part.s
    expect:
      words: [0xF841FFFB]
      registers:
        r1: -5
  - name: two
    program: |
      addi $r2, $r0, -7
    expect: { registers: { r2: -7 } }
`,
};

const RESAVINGS = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no final newline': (text) => text.trimEnd(),
  'a tab for two spaces': (text) => text.replace(/^ +/gm, (indent) => indent.replaceAll('  ', '\t')),
  'a tab for four spaces': (text) => text.replace(/^ +/gm, (indent) => indent.replaceAll('    ', '\t')),
  'non-breaking spaces': (text) => text.replaceAll(' ', '\u00A0'),
  'minus signs': (text) => text.replaceAll('-', '\u2212'),
  'en dashes': (text) => text.replaceAll('-', '\u2013'),
};

it.each(Object.keys(RESAVINGS))('gives the same results for files saved with %s', async (how) => {
  const folder = folderWith(
    Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, RESAVINGS[how](text)])),
  );
  const { tests } = await runSuites([loadSuite(join(folder, 'suite.yaml'))]);
  expect(tests.map(({ name, status, line }) => [name, status, line])).toEqual([
    ['café one', 'passed', 3],
    ['two', 'passed', 9],
  ]);
});
