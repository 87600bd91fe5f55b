import { mkdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { MachineError } from './machine-error.js';
import { temporaryFolder, writeProgram } from './testing/children.js';
import { findTool, installCommand, requireTool, toolVersion } from './tools.js';

afterEach(() => vi.unstubAllEnvs());

test('a tool is the first executable file in an absolute PATH folder', () => {
  const folders = Array.from({ length: 5 }, temporaryFolder);
  writeProgram(join(folders[0], 'vvp'), '');
  mkdirSync(join(folders[1], 'vvp'));
  writeFileSync(join(folders[2], 'vvp'), '');
  const wanted = writeProgram(join(folders[3], 'vvp'), '');
  writeProgram(join(folders[4], 'vvp'), '');
  vi.stubEnv('PATH', [relative('.', folders[0]), ...folders.slice(1)].join(':'));
  expect(findTool('vvp')).toBe(wanted);
});

test('a missing tool is a fault of the machine, with the install command', async () => {
  vi.stubEnv('PATH', temporaryFolder());
  expect(() => requireTool('iverilog')).toThrow(MachineError);
  expect(() => requireTool('iverilog')).toThrow(/apt-get install iverilog|brew install icarus-verilog/);
  expect(installCommand('vvp', 'darwin')).toBe('brew install icarus-verilog');
  expect(await toolVersion('iverilog')).toBeUndefined();
});

test('versions are read from the tools', async () => {
  expect(await toolVersion(process.execPath)).toBe(process.versions.node);
  expect(await toolVersion('iverilog')).toMatch(/^\d+\.\d+$/);
  expect(await toolVersion('vvp')).toBe(await toolVersion('iverilog'));
  expect(await toolVersion(writeProgram(join(temporaryFolder(), 'bad'), 'echo 1.2; exit 1'))).toBeUndefined();
});
