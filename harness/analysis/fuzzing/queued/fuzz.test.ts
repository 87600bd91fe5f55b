import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startRedis, startWorker } from '../../../queue/testing/redis.js';
import { folderOf } from '../../../system/archives/testing/archives.js';
import { assay } from '../../../testing/command.js';

const WRONG_OR = `extends: ece350
instructions:
  - name: or
    behaviour: R[rd] = R[rs] ^ R[rt]
`;

test('workers find a bug once, and the same whether they are one or two', async () => {
  const { url } = await startRedis();
  const cwd = folderOf({
    'wrong.yaml': WRONG_OR,
    'broken/target.yaml': 'kind: process\ncommand: ["false"]\n',
  });
  const fuzz = (target, out) =>
    assay(
      ['fuzz', 'ece350', '--target', target, '--seed', '1', '--runs', '100', '--out', out, '--queue', url],
      { cwd },
    );
  const findings = (out) =>
    readdirSync(join(cwd, out)).map((name) => readFileSync(join(cwd, out, name), 'utf8'));

  await startWorker(url);
  const alone = await fuzz('wrong.yaml', 'one');
  expect([alone.exitCode, alone.stdout]).toEqual([1, expect.stringContaining('100 programs')]);
  expect(findings('one')).toEqual([expect.stringMatching(/\bor \$/)]);

  const second = await startWorker(url);
  await fuzz('wrong.yaml', 'two');
  expect(second.log()).toContain('finished job');
  expect(findings('two')).toEqual(findings('one'));

  const broken = await fuzz('broken/target.yaml', 'none');
  expect([broken.exitCode, broken.stdout]).toEqual([1, expect.stringContaining('gave no hello')]);
});
