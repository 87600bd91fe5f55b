import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { folderWith } from '../../../../../reference/testing/files.js';
import { startProcess } from '../../../../system/processes/run.js';
import { withSimulation } from '../testing/simulate.js';

// It still starts real processes. Counting the calls shows which path was taken.
vi.mock('../../../../system/processes/run.js', { spy: true });

const BY_INPUT = `
  reg [7:0] given [0:0];
  reg [7:0] count = 0;
  reg [8191:0] wide;
  assign value = count;
  initial begin
    $readmemh("given.hex", given);
    $display("given %0d, random %0d", given[0], $random);
    if (given[0] == 1) #7 $finish;
    if (given[0] == 2) #7 $fatal;
    if (given[0] == 3) repeat (2100) $display("%b", wide);
  end
  always @(posedge clock) count <= count + given[0];`;

async function runEach(body, inputs) {
  vi.mocked(startProcess).mockClear();
  const results = [];
  await withSimulation(body, {}, async (simulation) => {
    for (const input of inputs) results.push(await simulation.run({ files: { 'given.hex': `${input}\n` } }));
  });
  return { results, servers: vi.mocked(startProcess).mock.calls.length };
}

afterEach(() => vi.unstubAllEnvs());

test('forked and fresh runs agree, each starts untouched, and one fault costs one result', async () => {
  const [cache, temporary] = [folderWith(), folderWith()];
  vi.stubEnv('XDG_CACHE_HOME', cache);
  vi.stubEnv('TMPDIR', temporary);
  const inputs = [5, 1, 5, 2, 3, 5];
  const forked = await runEach(BY_INPUT, inputs);
  expect(readdirSync(join(cache, 'assay', 'vpi'))).toHaveLength(1);
  expect(readdirSync(temporary)).toEqual([]);
  vi.stubEnv('ASSAY_FORK', 'off');
  const fresh = await runEach(BY_INPUT, inputs);

  // The flood ends the first server.
  expect([forked.servers, fresh.servers]).toEqual([2, 0]);
  expect(forked.results).toEqual(fresh.results);
  // Ten rising edges add the input ten times.
  const values = forked.results.map(({ stop, record }) => record[0] ?? stop);
  expect(values).toEqual(['value 32', 'ended-early', 'value 32', 'ended-early', 'value 1e', 'value 32']);
});

test('a design that writes files shares no sandbox between tests', async () => {
  const writer = 'reg [7:0] cells [0:0]; initial $writememh("left.hex", cells); assign value = 1;';
  expect(await runEach(writer, [0])).toMatchObject({ results: [{ stop: 'complete' }], servers: 0 });
});
