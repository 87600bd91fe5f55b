import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inFolder, timeAssay, timeNode } from './measure.js';

const SMALL_SUITE = 10;
const START_ROUNDS = 7;
const SPARE_SECONDS = 0.35;
const TESTS = 10_000;
const SUBMISSIONS = 500;
const TESTS_FOR_EACH_SUBMISSION = 3;
const MOST_GROWTH = 12;
const MOST_MEGABYTES = 500;
const SECONDS = 'CPU seconds';
/** A sandbox hides the CPU time of what runs in it. */
const UNCONFINED = ['--sandbox', 'off'];

/** An emulator of two instructions, which costs so little that what is measured is assay. */
const EMULATOR = `BEGIN { FS = "[ ,$]+" }
$1 == "addi" { register[$2] = register[$3] + $4 }
$1 == "add" { register[$2] = register[$3] + register[$4] }
END { for (number = 0; number < 32; number++) print "r" number, register["r" number] + 0 }
`;
const TARGET = `kind: command
command: [awk, -f, "{submission}/emulator.awk", "{source}"]
state: { registers: '^(?<name>r\\d+) (?<value>\\d+)$' }
`;

function lines(count, line) {
  return Array.from({ length: count }, (_, index) => line(index)).join('');
}

function separateTests(count) {
  const test = (index) => `  - name: sum ${index}
    program: |
      addi $r1, $r0, ${index}
      addi $r2, $r0, ${TESTS - index}
      add $r3, $r1, $r2
    expect: { registers: { r3: ${TESTS} } }
`;
  return `isa: ece350\ntests:\n${lines(count, test)}`;
}

function tableRows(count) {
  return `isa: ece350
tests:
  - name: sum <a>
    program: |
      addi $r1, $r0, <a>
      addi $r2, $r0, <b>
      add $r3, $r1, $r2
    expect: { registers: { r3: ${TESTS} } }
    table:
      columns: [a, b]
      rows:
${lines(count, (index) => `        - [${index}, ${TESTS - index}]\n`)}`;
}

function written(folder, name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** These are costs, so `most` is a ratio to stay under. */
function cost(name, unit, baseline, ours, most) {
  return { name, unit, baseline, ours, ratio: ours / baseline, most };
}

function growth(name, tenth, whole) {
  return [
    cost(`${name}, against a tenth`, SECONDS, tenth.seconds, whole.seconds, MOST_GROWTH),
    cost(`${name}, peak memory`, 'MB', MOST_MEGABYTES, whole.megabytes, 1),
  ];
}

export function smallRun({ build } = {}) {
  return inFolder((folder) => {
    const suite = written(folder, 'small.yaml', separateTests(SMALL_SUITE));
    const bare = timeNode(['-e', '0'], START_ROUNDS).seconds;
    const { seconds } = timeAssay(build, ['run', suite], START_ROUNDS);
    return cost(`A run of ${SMALL_SUITE} tests, beyond node -e 0`, SECONDS, SPARE_SECONDS, seconds - bare, 1);
  });
}

function manyTests(name, suiteOf, build) {
  return inFolder((folder) => {
    const time = (count) => timeAssay(build, ['run', written(folder, 'many.yaml', suiteOf(count))]);
    return growth(`${TESTS} ${name}`, time(TESTS / 10), time(TESTS));
  });
}

export function manySeparateTests({ build } = {}) {
  return manyTests('separate tests', separateTests, build);
}

export function manyRows({ build } = {}) {
  return manyTests('rows of a table', tableRows, build);
}

function gradeClass(size, build) {
  return inFolder((folder) => {
    const [submissions, out] = [join(folder, 'class'), join(folder, 'grades')];
    for (let index = 0; index < size; index++) {
      const own = join(submissions, `student${index}`);
      mkdirSync(own, { recursive: true });
      written(own, 'emulator.awk', `# Submission ${index}\n${EMULATOR}`);
    }
    const suite = written(folder, 'lab.yaml', separateTests(TESTS_FOR_EACH_SUBMISSION));
    const target = written(folder, 'target.yaml', TARGET);
    // One round, since a second would only resume the first.
    const measured = timeAssay(
      build,
      ['grade', suite, submissions, '--target', target, '--out', out, ...UNCONFINED],
      1,
    );
    const rows = readFileSync(join(out, 'grades.csv'), 'utf8').split('\n');
    const full = `,${TESTS_FOR_EACH_SUBMISSION},${TESTS_FOR_EACH_SUBMISSION},graded,`;
    if (rows.filter((row) => row.includes(full)).length !== size)
      throw new Error(`Not every submission got full marks: ${rows[1]}`);
    return measured;
  });
}

export async function manySubmissions({ build } = {}) {
  const tenth = await gradeClass(SUBMISSIONS / 10, build);
  return growth(`${SUBMISSIONS} submissions`, tenth, await gradeClass(SUBMISSIONS, build));
}
