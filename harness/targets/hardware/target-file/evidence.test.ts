import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../../reference/testing/files.js';
import { runText } from '../../../testing/suites.js';
import { loadTarget } from '../../load.js';
import { runWithWaves } from '../testing/waves.js';
import { example } from './testing/designs.js';

test('a wired design gives a waveform, and the time of each write', async () => {
  const folder = folderWith(example('minisrc'));
  const waves = join(folderWith(), 'test.vcd');
  const target = await loadTarget(join(folder, 'target.yaml'));
  const outcome = await runWithWaves(target, 'minisrc', 'ldi r1, 5\nldi r2, 7\nhalt', waves);
  expect(outcome).toMatchObject({ kind: 'finished', waves });
  const [first, second] = outcome.writes.map(({ time }) => time.value);
  expect(0 < first && first < second && second < outcome.endTime.value).toBe(true);
  const text = readFileSync(waves, 'utf8');
  expect(text).toContain('$scope module cpu ');
  expect(text).not.toMatch(/\$var .* assay_/);
});

test('a discovered design is held to a ban', async () => {
  const { 'target.yaml': _, ...files } = example('minisrc');
  const tests = ['case', 'while'].map((name) => ({ name, banned: { constructs: [name] } }));
  const target = await loadTarget(folderWith(files));
  const results = await runText(JSON.stringify({ isa: 'minisrc', tests }), { target });
  expect(results.tests.map(({ status }) => status)).toEqual(['failed', 'passed']);
});
