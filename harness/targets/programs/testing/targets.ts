import { join } from 'node:path';
import { stringify } from 'yaml';
import { folderWith } from '../../../../reference/testing/files.js';
import { runSuites } from '../../../analysis/run-suites.js';
import { loadSuites } from '../../../suites/find.js';
import { loadTarget } from '../../load.js';

export const NODE = process.execPath;

/** Writes a target file and a suite side by side, among other files, and runs the one on the other. */
export async function runTarget(target, suite, { files = {}, ...options } = {}) {
  const folder = folderWith({ ...files, 'target.yaml': stringify(target), 'suite.yaml': stringify(suite) });
  const loaded = await loadTarget(join(folder, 'target.yaml'));
  const results = await runSuites(loadSuites([join(folder, 'suite.yaml')]), { ...options, target: loaded });
  return { ...results, folder, statuses: results.tests.map(({ status }) => status) };
}

/** BAG tests, of which number `n` counts to `n` in s1. */
export function counting(count) {
  const tests = Array.from({ length: count }, (_, index) => ({
    name: `count to ${index + 1}`,
    program: 'addi 1 $s1\n'.repeat(index + 1),
    expect: { registers: { s1: index + 1 } },
  }));
  return { isa: 'bag', tests };
}

/** A process target that runs `counting` tests, and does `misdeed` (with `reply` in scope) before it answers the third. */
export function counter(misdeed = '', hello = {}) {
  const greeting = JSON.stringify({ protocol: 1, takes: 'memory', ...hello });
  return `
    const fs = require('node:fs');
    const say = (text) => fs.writeSync(1, text + '\\n');
    let served = 0;
    say(${JSON.stringify(greeting)});
    require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const request = JSON.parse(line);
      const count = Object.keys(request.memories.M).length;
      const registers = { s1: '0x' + count.toString(16), s2: '0x0', sp: '0xFF', ra: '0x0', slt_0: '0x0', slt_1: '0x0' };
      const reply = { id: request.id, status: 'ended', registers };
      served++;
      if (count === 3) { ${misdeed} }
      say(JSON.stringify(reply));
    });`;
}
