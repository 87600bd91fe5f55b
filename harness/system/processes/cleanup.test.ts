import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { packagePath } from '../../../reference/text/paths.js';
import { MachineError } from './machine-error.js';
import { makeScratchFolder } from './scratch.js';
import { expectNoProcessWith, newTag, processesWith, temporaryFolder } from './testing/children.js';

// The parent is a real process that gets real signals, so it needs the module as JavaScript.
const build = makeScratchFolder('build');
beforeAll(() => {
  const config = {
    extends: packagePath('tsconfig.json'),
    compilerOptions: { noEmit: false, noCheck: true, types: [], rootDir: packagePath(), outDir: '.' },
    include: [packagePath('harness/system/processes/sandbox.ts')],
  };
  writeFileSync(join(build.path, 'tsconfig.json'), JSON.stringify(config));
  writeFileSync(join(build.path, 'package.json'), '{ "type": "module" }');
  symlinkSync(packagePath('node_modules'), join(build.path, 'node_modules'));
  execFileSync(packagePath('node_modules/.bin/tsc'), ['-p', build.path]);
});
afterAll(build.remove);
afterEach(() => vi.unstubAllEnvs());

describe.each(['off', 'auto'])('with the sandbox %s, no process or folder is left', (mode) => {
  test.each([
    ['waits', 'SIGINT', [null, 'SIGINT'], 'ready\n'],
    ['waits', 'SIGTERM', [null, 'SIGTERM'], 'ready\n'],
    ['handles', 'SIGINT', [0, null], 'ready\nhandled\nMachineError\n'],
    ['exits', undefined, [7, null], 'ready\n'],
    ['throws', undefined, [1, null], 'ready\n'],
  ])('by a parent that %s (%s)', async (ending, signal, exit, printed) => {
    const [tag, scratch] = [newTag(), temporaryFolder()];
    const script = packagePath('harness/system/processes/testing/parent.js');
    const parent = spawn(
      process.execPath,
      [script, join(build.path, 'harness/system/processes'), mode, tag, ending],
      {
        env: { ...process.env, TMPDIR: scratch },
      },
    );
    const closed = once(parent, 'close');
    let stdout = '';
    parent.stdout.on('data', (chunk) => {
      stdout += chunk;
    });
    if (signal) {
      await once(parent.stdout, 'data');
      expect(processesWith(tag).length).toBeGreaterThan(2);
      expect(readdirSync(scratch)).toHaveLength(1);
      parent.kill(signal);
    }
    expect(await closed).toEqual(exit);
    expect(stdout).toBe(printed);
    expect(readdirSync(scratch)).toEqual([]);
    await expectNoProcessWith(tag);
  });
});

test('a scratch folder goes even when locked, and its links are not followed', () => {
  const outside = temporaryFolder();
  writeFileSync(join(outside, 'keep'), '');
  const scratch = makeScratchFolder('../odd name');
  mkdirSync(join(scratch.path, 'locked'));
  symlinkSync(outside, join(scratch.path, 'locked/link'));
  chmodSync(join(scratch.path, 'locked'), 0);
  scratch.remove();
  expect(existsSync(scratch.path)).toBe(false);
  expect(readdirSync(outside)).toEqual(['keep']);
});

test('no room for a scratch folder is a fault of the machine', () => {
  vi.stubEnv('TMPDIR', join(temporaryFolder(), 'absent'));
  expect(() => makeScratchFolder('run')).toThrow(MachineError);
});
