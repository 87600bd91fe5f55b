import { createServer } from 'node:net';
import { execa } from 'execa';
import { onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '../../system/processes/testing/children.js';
import { assay } from '../../testing/command.js';

export const PASSWORD = 'sesame-1234';

export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Keeps what a child prints, and kills it when the test ends. */
function watched(child) {
  let log = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => {
      log += text;
    });
  const kill = async () => {
    child.kill('SIGKILL');
    await child;
  };
  onTestFinished(kill);
  const printed = (pattern) => vi.waitUntil(() => pattern.test(log), { timeout: 100_000, interval: 10 });
  return { kill, printed, log: () => log, pid: child.pid };
}

/** A real server of the test's own, on loopback. */
export async function startRedis() {
  const port = await freePort();
  const words = ['--bind', '127.0.0.1', '--port', `${port}`, '--requirepass', PASSWORD, '--save', ''];
  const server = watched(execa('redis-server', words, { cwd: temporaryFolder(), reject: false }));
  await server.printed(/Ready to accept/);
  return { url: `redis://:${PASSWORD}@127.0.0.1:${port}`, port, kill: server.kill };
}

/** The real command, in a folder that holds nothing of the course. */
export async function startWorker(url, lease = 30) {
  const options = { cwd: temporaryFolder(), env: { TMPDIR: temporaryFolder() } };
  const worker = watched(assay(['worker', '--queue', url, '--lease', `${lease}`], options));
  await worker.printed(/waiting for jobs/);
  return worker;
}
