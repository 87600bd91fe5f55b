import { parseArgs } from 'node:util';
import { ece350Loop, risc64Loop, shortRuns, URCL_PROGRAMS, urclProgram } from './emulator/benchmarks.js';
import { fuzzMutant } from './harness/fuzzing.js';
import { manyRows, manySeparateTests, manySubmissions, smallRun } from './harness/scale.js';
import { tableOf } from './table.js';
import { fuzzingUnderVerilator, suiteOnDesign } from './verilog/benchmarks.js';

/** Each gives a row, or a list of rows. */
const BENCHMARKS = {
  'emulator/ece350': ece350Loop,
  'emulator/risc64': risc64Loop,
  'emulator/short': shortRuns,
  ...Object.fromEntries(URCL_PROGRAMS.map((name) => [`urcl/${name}`, (given) => urclProgram(name, given)])),
  'verilog/suite': suiteOnDesign,
  'verilog/fuzz': fuzzingUnderVerilator,
  'harness/fuzz': fuzzMutant,
  'harness/start': smallRun,
  'harness/tests': manySeparateTests,
  'harness/rows': manyRows,
  'harness/class': manySubmissions,
};

const USAGE = `Usage: npm run bench -- [NAME...] [--build FOLDER] [--design FOLDER] [--suite SUITE] [--peer COMMAND...]

  NAME       A benchmark, or either half of its name. By default, all of:
${Object.keys(BENCHMARKS)
  .map((name) => `               ${name}`)
  .join('\n')}
  --build    The build to measure. By default dist, which npm run build makes.
  --design   The Verilog to measure. By default, the example pipeline with a gate-level register file.
  --suite    What verilog/suite runs. By default ece350.
  --peer     The rest of the line is the baseline. For urcl, it is an emulator, which is given a file as its
             last argument. For verilog/suite, it is a command that runs the same tests on the same design.`;

function isNamed(name, wanted) {
  return name === wanted || name.split('/').includes(wanted);
}

function readCommandLine(args) {
  const peerAt = args.indexOf('--peer');
  const { values, positionals } = parseArgs({
    args: peerAt < 0 ? args : args.slice(0, peerAt),
    options: {
      build: { type: 'string' },
      design: { type: 'string' },
      suite: { type: 'string' },
      help: { type: 'boolean' },
    },
    allowPositionals: true,
  });
  const all = Object.keys(BENCHMARKS);
  const unknown = positionals.find((wanted) => !all.some((name) => isNamed(name, wanted)));
  if (unknown !== undefined) throw new Error(`There is no benchmark ${unknown}.`);
  if (args.at(-1) === '--peer') throw new Error('--peer needs a command.');
  const isChosen = (name) => positionals.length === 0 || positionals.some((wanted) => isNamed(name, wanted));
  const names = all.filter(isChosen);
  const peer = peerAt < 0 ? undefined : args.slice(peerAt + 1);
  const takers = ['urcl', 'verilog/suite'].filter((kind) => names.some((name) => isNamed(name, kind)));
  if (peer && takers.length !== 1) throw new Error('With --peer, name either urcl or verilog/suite.');
  return { ...values, peer, names };
}

/** One benchmark that cannot run, for want of a tool, does not cost the others their figures. */
async function measure({ names, ...options }) {
  const rows = [];
  for (const name of names) {
    console.error(`Measuring ${name}`);
    try {
      rows.push(...[await BENCHMARKS[name](options)].flat());
    } catch (error) {
      console.error(`${name} failed: ${error.message}`);
      process.exitCode = 1;
    }
  }
  return rows;
}

try {
  const options = readCommandLine(process.argv.slice(2));
  console.log(options.help ? USAGE : tableOf(await measure(options)));
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exitCode = 2;
}
