import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, writeProgram } from '../../system/processes/testing/children.js';
import { assay } from '../../testing/command.js';

test('doctor tells present, old, broken and missing tools apart', async () => {
  const bin = temporaryFolder();
  writeProgram(join(bin, 'make'), '#!/bin/sh\necho GNU Make 4.3');
  writeProgram(join(bin, 'verilator'), '#!/bin/sh\necho Verilator 4.038 2020-07-11');
  writeProgram(join(bin, 'python3'), '#!/bin/sh\nexit 1');
  const { stdout, exitCode } = await assay(['doctor'], { env: { PATH: bin } });
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/^make +4\.3 /m);
  expect(stdout).not.toMatch(/^make:/m);
  expect(stdout).toMatch(/^verilator: install version 5 or later$/m);
  expect(stdout).toMatch(/^python3 +broken /m);
  expect(stdout).toMatch(
    /^iverilog: install it with: (sudo apt-get install iverilog|brew install icarus-verilog)$/m,
  );
  expect(stdout).toMatch(/^sandbox +none /m);
});
