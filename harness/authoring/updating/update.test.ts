import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../reference/testing/files.js';
import { errorsOf } from '../../../reference/testing/programs.js';
import { updateSuite } from './update.js';

function update(text) {
  const file = join(folderWith({ 'suite.yaml': text }), 'suite.yaml');
  const errors = errorsOf(() => updateSuite(file));
  return { errors, text: readFileSync(file, 'utf8') };
}

const BEFORE = `# Week 3
isa: ece350
tests:
  - name: corrected   # keep me
    program: 'addi $1, $0, -5'
    expect:
      words:
      registers:
        r1: 4   # wrong
        r2: 0b0
        r3:
  - name: new
    program: |
      addi $2, $0, 17
      sw $2, 3($0)

  # A table
  - name: <n> doubled
    program: add $2, $1, $1
    init: { registers: { r1: <n> } }
    expect: { registers: { r2: <twice> } }
    table: { columns: [n, twice], rows: [[2, ~], [3, 0]] }
  - { name: flow, program: .word -1 }
  - { name: whatever, program: nop, expect: reference }
`;

const AFTER = `# Week 3
isa: ece350
tests:
  - name: corrected   # keep me
    program: 'addi $1, $0, -5'
    expect:
      words: [0x2841FFFB]
      registers:
        r1: -5   # wrong
        r2: 0b0
        r3: 0x0
  - name: new
    program: |
      addi $2, $0, 17
      sw $2, 3($0)
    expect:
      registers: { r2: 0x11 }
      memory: { 0x3: 0x11 }

  # A table
  - name: <n> doubled
    program: add $2, $1, $1
    init: { registers: { r1: <n> } }
    expect: { registers: { r2: <twice> } }
    table: { columns: [n, twice], rows: [[2, 0x4], [3, 6]] }
  - { name: flow, program: .word -1, expect: { fault: illegal-instruction } }
  - { name: whatever, program: nop, expect: reference }
`;

describe('updating a suite', () => {
  it('corrects and fills in expectations, and touches nothing else', () => {
    expect(update(BEFORE)).toEqual({ errors: [], text: AFTER });
    expect(update(AFTER).text).toBe(AFTER);
  });

  it('keeps Windows line ends', () => {
    expect(update(BEFORE.replaceAll('\n', '\r\n')).text).toBe(AFTER.replaceAll('\n', '\r\n'));
  });

  it.each([
    ['a program that never ends', '  - { name: b, program: jr $0, limit: { steps: 5 } }', 'does not end'],
    ['a value that two tests share', "  - { name: b, program: 'addi $1, $0, 2' }", 'several tests share'],
    ['an unknown key', "  - { name: b, program: 'addi $1, $0, 1', hitn: x }", 'unknown key'],
  ])('leaves the file alone for %s', (_name, test, message) => {
    const text = `isa: ece350\ndefaults: { expect: { registers: { r1: 9 } } }\ntests:\n  - { name: a, program: 'addi $1, $0, 1' }\n${test}\n`;
    expect(update(text)).toEqual({ text, errors: [expect.stringContaining(message)] });
  });
});
