import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { blocksOf } from '../docs/testing/pages.js';
import { packagePath } from '../reference/text/paths.js';

const INSTALL = ['install', '--no-audit', '--no-fund', '--prefer-offline'];
const SLOW = 600_000;
const root = mkdtempSync(join(tmpdir(), 'assay-package-'));
const repository = join(root, 'repository');
const packed = { filename: '', files: [] };

/** A copy of the checkout as a git repository, packed as `npm publish` would. */
beforeAll(async () => {
  const isTracked = (path) => !/^(node_modules|dist|\.git|\.build-.*)$/.test(basename(path));
  cpSync(packagePath(), repository, { recursive: true, filter: isTracked });
  const inRepository = execa({ cwd: repository });
  await inRepository`git init -q`;
  await inRepository`git add -A`;
  await inRepository`git -c user.name=test -c user.email=test@example.invalid commit -qm copy`;
  symlinkSync(packagePath('node_modules'), join(repository, 'node_modules'));
  const { stdout } = await inRepository`npm pack --json --silent --foreground-scripts=false`;
  Object.assign(packed, JSON.parse(stdout)[0]);
}, SLOW);

afterAll(() => rmSync(root, { recursive: true, force: true }));

async function projectWith(name, source) {
  const cwd = join(root, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module", "private": true }');
  await execa('npm', [...INSTALL, source], { cwd });
  return cwd;
}

async function expectWorking(cwd) {
  const assay = (...words) => execa(join(cwd, 'node_modules/.bin/assay'), words, { cwd });
  cpSync(packagePath('examples', 'bag'), join(cwd, 'cpu'), { recursive: true });
  expect((await assay('run', 'bag')).stdout).toMatch(/\d+ passed, 0 failed/);
  expect((await assay('run', 'bag', '--target', 'cpu', '--filter', 'golden')).stdout).toMatch(
    '12 passed, 0 failed',
  );
}

describe('the package', () => {
  it('holds the built code, types, specs and suites, and nothing else', () => {
    const paths = packed.files.map(({ path }) => path);
    const belongs = /^(dist\/.*\.(c?js|d\.ts)|specs\/.*|suites\/.*|package\.json|README\.md|LICENSE)$/;
    expect(paths.filter((path) => !belongs.test(path) || /\.test\.|\/testing\//.test(path))).toEqual([]);
    expect(paths).toEqual(
      expect.arrayContaining(['dist/harness/index.d.ts', 'specs/benches/ece350.yaml', 'LICENSE']),
    );
  });

  it('works from a git URL', { timeout: SLOW }, async () => {
    await expectWorking(await projectWith('from-git', `git+file://${repository}`));
  });
});

describe('the packed file, installed', () => {
  const cwd = join(root, 'from-pack');
  beforeAll(async () => {
    await projectWith('from-pack', join(repository, packed.filename));
    for (const { info, body } of blocksOf('library.md')) {
      const file = /file=(\S+)/.exec(info)?.[1];
      if (file) writeFileSync(join(cwd, file), body);
    }
  }, SLOW);

  it('runs suites and Verilog, with none of the optional peers', async () => {
    expect(['vitest', 'bullmq'].filter((name) => existsSync(join(cwd, 'node_modules', name)))).toEqual([]);
    await expectWorking(cwd);
  });

  it("runs the library's examples as its page shows them", async () => {
    const shown = blocksOf('library.md').filter(({ info }) => info === 'text');
    for (const [index, file] of ['tour.js', 'check.js'].entries()) {
      const { stdout } = await execa(process.execPath, [file], { cwd, stripFinalNewline: false });
      expect(stdout).toBe(shown[index].body);
    }
  });

  it('has types that compile', async () => {
    writeFileSync(join(cwd, 'tour.ts'), readFileSync(join(cwd, 'tour.js')));
    const types = ['--types', 'node', '--typeRoots', packagePath('node_modules/@types')];
    const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2023', ...types, 'tour.ts'];
    expect((await execa(packagePath('node_modules/.bin/tsc'), flags, { cwd, reject: false })).stdout).toBe(
      '',
    );
  });

  it('turns a suite into vitest tests, with a diff for a failure', async () => {
    symlinkSync(packagePath('node_modules/vitest'), join(cwd, 'node_modules/vitest'));
    const vitest = [packagePath('node_modules/vitest/vitest.mjs'), 'run'];
    const { all } = await execa(process.execPath, vitest, {
      cwd,
      reject: false,
      all: true,
      env: { NO_COLOR: '1' },
    });
    expect(all).toMatch('1 failed | 1 passed (2)');
    expect(all).toMatch(/- +"s1": "0xFF",\n\+ +"s1": "0x03"/);
  });
});
