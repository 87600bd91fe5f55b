import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { stringify } from 'yaml';
import { parseDocument } from '../../../../reference/documents/parse.js';
import { folderWith } from '../../../../reference/testing/files.js';
import { packagePath } from '../../../../reference/text/paths.js';
import { InputError, Problems } from '../../../../reference/text/problems.js';
import { readSource } from '../../../../reference/text/source.js';
import { MachineError } from '../../../system/processes/machine-error.js';
import { expectsSandbox } from '../../../testing/sandbox.js';
import { runText } from '../../../testing/suites.js';
import { processTarget } from '../process/target.js';
import { counter, counting, NODE, runTarget } from '../testing/targets.js';

afterEach(() => vi.unstubAllEnvs());

const files = { 'emulator.cjs': counter() };
const target = (keys) => ({ kind: 'process', command: [NODE, 'emulator.cjs'], ...keys });

/** An emulator whose error message says which of these files it can read. */
function spy(paths) {
  return counter(`
    const reads = (path) => { try { return fs.readFileSync(path).length > 0; } catch { return false; } };
    Object.assign(reply, { status: 'error', message: ${JSON.stringify(paths)}.map(reads).join() });`);
}
const seen = ({ tests }) => tests[2].message.split(': ')[1].split(',').map(JSON.parse);

test('a build runs once, in a copy of the folder', async () => {
  const build = [
    ['cp', 'emulator.cjs', 'built.cjs'],
    ['mkdir', 'only-once'],
  ];
  const { summary, folder } = await runTarget(target({ build, command: [NODE, 'built.cjs'] }), counting(4), {
    files,
  });
  expect(summary.passed).toBe(4);
  expect(readdirSync(folder).sort()).toEqual(['emulator.cjs', 'suite.yaml', 'target.yaml']);
});

test('a failed build is reported once, with its messages', async () => {
  const build = ['sh', '-c', 'echo "emu.c:3: oops" >&2; exit 2'];
  const { statuses, buildFailures } = await runTarget(target({ build }), counting(3), { files });
  expect(statuses).toEqual(['errored', 'errored', 'errored']);
  expect(buildFailures).toEqual([
    { message: 'the build failed: sh exited with code 2', details: 'emu.c:3: oops\n' },
  ]);
});

test.each([
  [{ command: ['no-such-interpreter', 'x'] }, MachineError, /not found on PATH/],
  [{ build: ['no-such-compiler'] }, MachineError, /not found on PATH/],
  [{ command: ['emulator.cjs'] }, InputError, /target.yaml:3:5.*write \.\/emulator.cjs/s],
  [{ command: ['./absent'] }, InputError, /there is no program/],
  [{ command: ['node emulator.cjs'] }, InputError, /a list of words/],
  [{ command: ['{submision}/emu'] }, InputError, /Did you mean "submission"/],
  [{ readable: ['absent'] }, InputError, /there is no file or folder/],
  [{ timeout: 0 }, InputError, /"timeout" must be > 0/],
])('%j is no fault of the implementation', async (keys, type, message) => {
  const error = await runTarget(target(keys), counting(1), { files }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(type);
  expect(error.message).toMatch(message);
});

test('the lack of a sandbox is noted once', async () => {
  vi.stubEnv('PATH', folderWith());
  const { notes, summary } = await runTarget(target(), counting(3), { files });
  expect(summary.passed).toBe(3);
  expect(notes).toEqual([expect.stringContaining('There is no sandbox')]);
});

// Each deed succeeds without a sandbox, which shows that it is the sandbox that stops it.
describe.each(['off', 'auto'])('with the sandbox %s', async (sandbox) => {
  const unconfined = !(await expectsSandbox(sandbox));

  test.each([undefined, ['true']])('suites are out of sight, with the build %j', async (build) => {
    const outside = folderWith({ secret: 'x', shared: 'x' });
    const other = stringify(counting(1));
    const paths = [
      'data/table',
      join(outside, 'shared'),
      'suite.yaml',
      'data/hidden.yaml',
      join(outside, 'secret'),
    ];
    const emulator = spy([...paths, packagePath('suites/bag/vectors.yaml')]);
    const results = await runTarget(target({ build, readable: [join(outside, 'shared')] }), counting(3), {
      files: { 'emulator.cjs': emulator, 'data/table': 'x', 'data/hidden.yaml': other },
      sandbox,
    });
    expect(seen(results)).toEqual([true, true, false, unconfined && !build, unconfined, unconfined]);
  });

  test('neither a build nor a run writes outside its folder', async () => {
    const outside = folderWith();
    const build = ['sh', '-c', `echo >${outside}/built; true`];
    const emulator = counter(`try { fs.writeFileSync('${outside}/ran', 'x'); } catch {}`);
    const { summary } = await runTarget(target({ build }), counting(3), {
      files: { 'emulator.cjs': emulator },
      sandbox,
    });
    expect(summary.passed).toBe(3);
    expect(['built', 'ran'].map((name) => existsSync(join(outside, name)))).toEqual([unconfined, unconfined]);
  });

  test('a submission sees neither its classmates nor the rest of the course', async () => {
    const course = folderWith({
      'target.yaml': stringify(target({ command: [NODE, 'start.cjs', '{submission}'] })),
      'start.cjs': "process.chdir(process.argv[2]); require(process.argv[2] + '/emulator.cjs');",
      'grades.csv': 'x',
      'class/one/emulator.cjs': counter(),
      'class/two/emulator.cjs': spy(['emulator.cjs', 'classmate', 'grades']),
    });
    symlinkSync(join(course, 'class/one/emulator.cjs'), join(course, 'class/two/classmate'));
    symlinkSync(join(course, 'grades.csv'), join(course, 'class/two/grades'));
    const root = parseDocument(readSource(join(course, 'target.yaml')), new Problems());
    const grade = (name) =>
      runText(stringify(counting(3)), {
        target: processTarget(root, name, join(course, 'class', name)),
        sandbox,
      });
    expect((await grade('one')).summary.passed).toBe(3);
    expect(seen(await grade('two'))).toEqual([true, unconfined, unconfined]);
  });
});

test('a target file that never names the submission cannot grade one', () => {
  const folder = folderWith({ 'target.yaml': stringify(target()) });
  const root = parseDocument(readSource(join(folder, 'target.yaml')), new Problems());
  expect(() => processTarget(root, 'one', folder)).toThrow(/the same program for every submission/);
});
