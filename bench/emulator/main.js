// node bench/emulator/main.js [--build FOLDER] [-- PEER COMMAND...]
import { parseArgs } from 'node:util';
import { ece350Loop, risc64Loop, shortRuns, URCL_PROGRAMS, urclProgram } from './benchmarks.js';

const { values, positionals } = parseArgs({ options: { build: { type: 'string' } }, allowPositionals: true });
const options = { build: values.build, peer: positionals.length > 0 ? positionals : undefined };
const urcl = URCL_PROGRAMS.map((name) => (given) => urclProgram(name, given));

for (const benchmark of [ece350Loop, risc64Loop, ...urcl, shortRuns]) {
  const { name, unit, baseline, ours, ratio, target } = await benchmark(options);
  const comparison = ratio === undefined ? '' : `, ${ratio.toFixed(2)} times ${Math.round(baseline)}`;
  const aim = ratio === undefined || target === undefined ? '' : ` (target ${target})`;
  console.log(`${name}: ${Math.round(ours)} ${unit}${comparison}${aim}`);
}
