import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const EXAMPLE = fileURLToPath(new URL('../../examples/ece350', import.meta.url));
const GATES = fileURLToPath(new URL('regfile.v', import.meta.url));

/** The example pipeline, with a register file of single flip-flops, gates and tri-state buses, as students build it. */
export function writeGateLevelDesign(folder) {
  cpSync(EXAMPLE, folder, { recursive: true });
  cpSync(GATES, join(folder, 'regfile.v'));
  return folder;
}

export function writeTarget(file, design, simulator) {
  writeFileSync(file, JSON.stringify({ kind: 'verilog', sources: [design], simulator }));
  return file;
}
