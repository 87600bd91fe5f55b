import { expect, test } from 'vitest';
import { NODE } from '../targets/programs/testing/targets.js';
import { courseWith, emulatorCourse, example, RIGHT, under, WITH_TARGET } from './testing/classes.js';

test("a syntax error in the course's own Verilog is nobody's zero", async () => {
  const { 'regfile.v': regfile, ...design } = example('bag');
  const suite = {
    isa: 'bag',
    tests: [{ name: 'one', program: 'addi 1 $s1', expect: { registers: { s1: 1 } } }],
  };
  const gradedWith = async (text) => {
    const files = {
      'target.yaml': "kind: verilog\nsources: ['{submission}', regfile.v]\n",
      'regfile.v': text,
    };
    const { run, rows } = courseWith(suite, under('ann', design), files);
    return [(await run(WITH_TARGET)).exitCode, ...rows()];
  };
  expect(await gradedWith(regfile)).toEqual([0, 'ann,1,1,graded,,,,,,ann']);
  expect(await gradedWith(regfile.replace('endmodule', 'wire = ;\nendmodule'))).toEqual([
    3,
    expect.stringMatching(/^ann,,1,ungraded,.*a file of the course does not compile.*regfile\.v:\d+/),
  ]);
});

test.each(['python3', NODE])("a misspelt script after %s is the target file's fault", async (program) => {
  const target = { kind: 'process', command: [program, 'wraper.py', '{submission}'] };
  const { exitCode, stderr } = await emulatorCourse({ 'ann/emulator.cjs': RIGHT }, { target }).run(
    WITH_TARGET,
  );
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('there is no script')]);
});
