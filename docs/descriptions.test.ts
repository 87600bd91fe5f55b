import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BUILTINS } from '../reference/behaviour/operations.js';
import { parseIsa } from '../reference/loading/load.js';
import { STANDARD_DEVICES } from '../reference/model/ports.js';
import { problemsOf, run, words } from '../reference/testing/programs.js';
import { packagePath } from '../reference/text/paths.js';
import { sourceFromText } from '../reference/text/source.js';
import { blocksOf } from './testing/pages.js';

const page = readFileSync(packagePath('docs/descriptions.md'), 'utf8');
const block = (key) => blocksOf('descriptions.md').find(({ body }) => body.startsWith(`${key}:`)).body;
const isaOf = (text, options) => parseIsa(sourceFromText(text, 'cpu.yaml'), options);

function keysOf(schema) {
  if (typeof schema !== 'object' || schema === null) return [];
  return [
    ...Object.keys(schema.properties ?? {}),
    ...(schema.enum ?? []),
    ...Object.values(schema).flatMap(keysOf),
  ];
}

describe('the page on descriptions', () => {
  it('names every key and choice of the schema', () => {
    const schema = JSON.parse(readFileSync(packagePath('specs/schemas/isa.schema.json'), 'utf8'));
    const code = [...page.replace(/^```[\s\S]*?^```$/gm, '').matchAll(/`([^`]+)`/g)].map(([, text]) => text);
    const named = new Set(code.flatMap((text) => text.match(/[\w-]+/g) ?? []));
    expect(keysOf(schema).filter((key) => typeof key === 'string' && !named.has(key))).toEqual([]);
  });

  it('gives every built-in function with its parameters', () => {
    const builtIn = Object.entries(BUILTINS).map(([name, { parameters }]) => [name, parameters]);
    const headings = [...builtIn, ...Object.entries(STANDARD_DEVICES)].map(
      ([name, parameters]) => `\`${name}(${parameters.join(', ')})\``,
    );
    expect(headings.filter((heading) => !page.includes(heading))).toEqual([]);
  });

  it('has examples that make an ISA', () => {
    const isa = isaOf(block('registers') + block('formats') + block('functions'));
    expect(words(isa, 'top: beq r1, r2, top + 2048')).toEqual([0x002080e3]);
  });

  it('has a variant that does what it says', () => {
    const isa = isaOf(block('extends'), { profile: 'small' });
    expect([isa.data.size, ...words(isa, 'lw $t0, 1($zero)')]).toEqual([256n, 0x40080001]);
    expect(run(isa, 'addi $t0, $zero, -1\nslt $t1, $zero, $t0').register('t1')).toBe(1n);
  });

  it('shows the real errors of behaviour that is refused', () => {
    const table = page.split(/\| Behaviour +\| Error/)[1].split('\n\n')[0];
    const rows = [...table.matchAll(/^\| `(.+)` +\| `(.+)` +\|$/gm)];
    expect(rows).toHaveLength(4);
    for (const [, behaviour, message] of rows) {
      const text = `extends: bag\ninstructions:\n  - name: add\n    behaviour: ${behaviour}\n`;
      expect(problemsOf(() => isaOf(text))).toMatchObject([{ message, location: { line: 4 } }]);
    }
  });
});
