// node bench/verilog/main.js [--build FOLDER] [--design FOLDER] [--suite SUITE] [--only NAME] [-- PEER COMMAND...]
import { parseArgs } from 'node:util';
import { fuzzingUnderVerilator, suiteOnDesign } from './benchmarks.js';

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  options: { build: text, design: text, suite: text, only: text },
  allowPositionals: true,
});
const options = { ...values, peer: positionals.length > 0 ? positionals : undefined };

for (const [key, benchmark] of Object.entries({ suite: suiteOnDesign, fuzzing: fuzzingUnderVerilator })) {
  if (values.only !== undefined && values.only !== key) continue;
  const { name, unit, baseline, ours, ratio, target } = benchmark(options);
  const aim = target === undefined ? '' : ` (target ${target})`;
  console.log(
    `${name}: ${ours.toFixed(1)} ${unit} to ${baseline.toFixed(1)}, ${ratio.toFixed(2)} times${aim}`,
  );
}
