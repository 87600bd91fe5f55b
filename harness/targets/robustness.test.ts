import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'vitest';
import { loadIsa } from '../../reference/loading/load.js';
import { expectOnlyLocatedErrors } from '../../reference/testing/damaged-text.js';
import { folderWith } from '../../reference/testing/files.js';
import { packagePath } from '../../reference/text/paths.js';
import { loadPreset } from './hardware/presets/load.js';
import { checkSettings, readScanOptions } from './hardware/settings.js';
import { readWiring } from './hardware/target-file/read.js';
import { readTargetFile } from './load.js';
import { commandTarget } from './programs/command/target.js';
import { processTarget } from './programs/process/target.js';

const read = (path) => readFileSync(packagePath(path), 'utf8');

const WIRED = `kind: verilog
sources: [src, "{submission}/*.v"]
exclude: ["*_old.v"]
defines: { FAST: 1 }
language: 2005
timeout: 5
top: { module: cpu, file: cpu.v }
parameters: { WIDTH: 32 }
clock: [{ port: clk, period: 10, starts: high }]
reset: { port: rst, active: high }
tie: { stop: 0 }
memory: ram.cells
registers: { R: "bank[{n}]" }
end: { pc: { path: pc, scale: 4, ahead: 2 }, signal: { path: run, active: low }, marker: "st 511, r0" }
`;

const PROCESS = `kind: process
build: [[make, -C, "{submission}"]]
command: ["{submission}/emu", --fast]
env: { LEVEL: "2" }
readable: [.]
timeout: 2.5
`;

/** A reader of a text, from a reader of a file. */
function throughFile(readFile) {
  const file = join(folderWith(), 'file.yaml');
  return (text) => {
    writeFileSync(file, text);
    readFile(file);
  };
}

function readAnyTarget(file) {
  const root = readTargetFile(file);
  const kind = root.need('kind').text;
  if (kind === 'process') processTarget(root, file);
  else if (kind === 'command') commandTarget(root, file);
  else {
    checkSettings(root);
    readScanOptions(root, '.');
    if (root.has('top')) readWiring(root, loadIsa('minisrc'));
  }
}

it.each([
  ['verilog', [WIRED, read('examples/minisrc/target.yaml')]],
  ['process', [PROCESS]],
  ['command', [read('examples/emulators/ece350-c/target.yaml')]],
])('throws nothing but located errors for a damaged target file of kind %s', (_kind, samples) => {
  const readText = throughFile(readAnyTarget);
  for (const sample of samples) readText(sample);
  expectOnlyLocatedErrors(samples, readText, 300);
});

it.each(['bag', 'ece350'])('throws nothing but located errors for a damaged bench file of %s', (id) => {
  // Without its comments, the damage falls where it matters.
  const sample = read(`specs/benches/${id}.yaml`).replace(/^ *#.*\n/gm, '');
  const readText = throughFile((file) => loadPreset(file, loadIsa(id)));
  readText(sample);
  expectOnlyLocatedErrors([sample], readText, 150);
});
