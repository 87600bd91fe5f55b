import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../../reference/testing/files.js';
import { ASSAY } from '../testing/command.js';
import { MachineError } from './processes/machine-error.js';
import { ThreadPool } from './threads.js';

/** Each task is the text of an expression, which the thread evaluates. */
function poolOf(mostThreads, preamble = '') {
  const script = `
    import { threadId, workerData } from 'node:worker_threads';
    import { serveTasks } from '${pathToFileURL(join(dirname(ASSAY[1]), '../system/threads.js'))}';
    ${preamble}
    await serveTasks((task) => eval(task));`;
  const file = join(folderWith({ 'worker.mjs': script }), 'worker.mjs');
  const pool = new ThreadPool(pathToFileURL(file), mostThreads, 'the setup');
  onTestFinished(() => pool.close());
  return pool;
}

test('each task gets its own result, even behind a slower one', async () => {
  const pool = poolOf(1);
  const tasks = ['new Promise((resolve) => setTimeout(resolve, 50, 1))', "'ready'", 'workerData'];
  expect(await Promise.all(tasks.map((task) => pool.run(task)))).toEqual([1, 'ready', 'the setup']);
});

test('a thread starts only when the others are busy, and never beyond the limit', async () => {
  const pool = poolOf(2);
  expect(pool.hasStarted).toBe(false);
  expect(await pool.run('threadId')).toBe(await pool.run('threadId'));
  const ids = await Promise.all(Array.from({ length: 6 }, () => pool.run('threadId')));
  expect(new Set(ids).size).toBe(2);
});

test.each([
  ["throw new Error('a bug')", 'a thread crashed: Error: a bug'],
  ['process.exit(0)', 'a thread crashed: it exited with code 0'],
  ["Promise.reject(new Error('later'))", 'a thread crashed: Error: later'],
])('a thread that does `%s` fails that task and those behind it', async (task, message) => {
  const pool = poolOf(1);
  const [before, ...after] = await Promise.allSettled(['1', task, '2'].map((each) => pool.run(each)));
  expect(before.value).toBe(1);
  for (const { reason } of after) {
    expect(reason).toBeInstanceOf(MachineError);
    expect(reason.message).toContain(message);
  }
});

describe('a task is left to the caller', () => {
  test('by a thread that cannot load', async () => {
    const pool = poolOf(1, "throw new Error('no such suite');");
    expect([await pool.run('1'), await pool.run('2')]).toEqual([undefined, undefined]);
  });

  test('by a pool that has no script', async () => {
    const pool = new ThreadPool(pathToFileURL(join(folderWith(), 'absent.js')), 2);
    expect([await pool.run('1'), pool.hasStarted]).toEqual([undefined, false]);
  });

  test('by a pool that is closed in the middle of it', async () => {
    const pool = poolOf(2);
    const endless = pool.run('for (;;);');
    await vi.waitUntil(() => pool.readyCount === 1, { timeout: 170_000 });
    await pool.close();
    expect([await endless, await pool.run('1')]).toEqual([undefined, undefined]);
  });
});
