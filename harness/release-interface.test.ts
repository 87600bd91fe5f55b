import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../reference/testing/files.js';
import * as library from './index.js';
import { assay } from './testing/command.js';
import { releasedJson } from './testing/release.js';
import * as forVitest from './vitest.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** The arguments and flags that a help text lists, each with the values that it is limited to. */
function entriesOf(help) {
  const entries = help.split(/\n(?= {2}\S)/).slice(1);
  return entries.map((entry) => {
    const [usage] = entry.trim().split(/\s{2,}/);
    const choices = /\(choices:((?:\s+"[^"]*",?)+)/.exec(entry)?.[1];
    return { usage, choices: choices && JSON.parse(`[${choices.replace(/,$/, '')}]`) };
  });
}

/** A script cannot tell what a value is called, so `<file>` and `<path>` are both `<>`. */
const shapeOf = (usage) => usage.replace(/(?<=[<[])[\w-]+/g, '');
const partsOf = (usage) => shapeOf(usage).split(/,? /);

function expectChoicesKept(today, released) {
  if (today?.choices === undefined) return;
  expect(released.choices, `${released.usage} took any value`).toBeDefined();
  expect(today.choices, released.usage).toEqual(expect.arrayContaining(released.choices));
}

describe('the commands of 0.1.0', () => {
  it.for(releasedJson('commands.json'))(
    'still have $name, with its arguments and flags',
    async (released) => {
      const { stdout } = await assay([released.name, '--help']);
      const [usage] = stdout.split('\n');
      const [, , name, ...words] = usage.split(' ').filter((word) => word !== '[options]');
      expect(name?.split('|')).toContain(released.name);
      const entries = entriesOf(stdout);

      for (const [index, argument] of released.arguments.entries()) {
        expect(shapeOf(words[index] ?? ''), usage).toBe(shapeOf(argument.usage));
        expectChoicesKept(entries[index], argument);
      }
      const added = words.slice(released.arguments.length);
      expect(added.filter((word) => word.startsWith('<'))).toEqual([]);

      for (const flag of released.flags) {
        const today = entries.find((entry) =>
          partsOf(flag.usage).every((part) => partsOf(entry.usage).includes(part)),
        );
        expect(today, flag.usage).toBeDefined();
        expect(today.usage.endsWith('>'), `${flag.usage} needs a value`).toBe(flag.usage.endsWith('>'));
        expectChoicesKept(today, flag);
      }
    },
  );

  it('still have -V, -h and help', async () => {
    const usages = entriesOf((await assay(['--help'])).stdout).map(({ usage }) => usage);
    expect(usages).toEqual(expect.arrayContaining(['-V, --version', '-h, --help', 'help [command]']));
  });
});

describe.each([
  ['isa-assay', library, 'index.js'],
  ['isa-assay/vitest', forVitest, 'vitest.js'],
])('%s of 0.1.0', (name, module, file) => {
  const { values, types } = releasedJson('exports.json')[name];

  it('still exports each function and class', () => {
    expect(values.filter((value) => typeof module[value] !== 'function')).toEqual([]);
  });

  it('still exports each type', async () => {
    const cwd = folderWith({
      'types.mts': `export type { ${types.join(', ')} } from ${JSON.stringify(pathOf(file))};`,
      'tsconfig.json': JSON.stringify({
        extends: pathOf('../tsconfig.json'),
        compilerOptions: { typeRoots: [pathOf('../node_modules/@types')] },
        include: ['types.mts'],
      }),
    });
    const compiler = pathOf('../node_modules/.bin/tsc');
    const { stdout, exitCode } = await execa(compiler, ['-p', join(cwd, 'tsconfig.json')], { reject: false });
    expect(exitCode, stdout).toBe(0);
  });
});
