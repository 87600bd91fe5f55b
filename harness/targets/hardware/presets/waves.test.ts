import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../../reference/testing/files.js';
import { loadTarget } from '../../load.js';
import { adding, exampleFiles } from '../testing/designs.js';
import { runWithWaves } from '../testing/waves.js';

test("a waveform shows the design alone, whatever the design's own calls ask for", async () => {
  const files = exampleFiles(
    'ece350',
    adding('initial begin $dumpfile("mine.vcd"); $dumpvars; $dumpoff; end'),
  );
  const waves = join(folderWith(), 'new folder', 'test.vcd');
  const target = await loadTarget(folderWith(files));
  const outcome = await runWithWaves(target, 'ece350', 'addi $r1, $r0, 5', waves);
  // The first edge comes at 10 ns and the period is 20 ns, so the fifth comes at 90 ns.
  expect(outcome.writes).toEqual([{ place: 'r1', value: 5n, cycle: 5, time: { value: 90, unit: 'ns' } }]);
  expect(outcome).toMatchObject({ kind: 'finished', waves, log: '' });
  expect(outcome.endTime.value).toBeGreaterThan(90);
  const text = readFileSync(waves, 'utf8');
  expect(text).toMatch(/\$timescale\s+1ps/);
  expect(text).toContain('\n#90000\n');
  expect(text).toMatch(/\$var wire 32 \S+ data_writeReg/);
  expect(text).not.toMatch(/\$var .* assay_/);
});
