import { describe, expect, test } from 'vitest';
import { adding, exampleFiles, messages, runOn, statuses } from '../testing/designs.js';

const lines = (...parts) => ({ program: parts.flat().join('\n') });
const times = (count, line) => Array(count).fill(line);
const allPass = (results) => expect(results.tests.filter(({ status }) => status !== 'passed')).toEqual([]);

describe('a right design is seen to end', () => {
  test('ece350', async () => {
    const results = await runOn(exampleFiles('ece350'), 'ece350', [
      lines('jal part', 'done: j done', 'part: addi $r1, $r1, 1', 'jr $r31'),
      lines('addi $r1, $r0, 9', 'again: addi $r1, $r1, -1', 'bne $r1, $r0, again'),
      lines('addi $r1, $r0, 7', 'mul $r2, $r1, $r1', 'div $r3, $r2, $r1'),
      lines('addi $r1, $r0, 1', 'j 3'),
      lines('addi $r1, $r0, 1', 'j 2000'),
      lines('addi $r1, $r0, 1', 'j 4093', times(4, 'addi $r2, $r0, 1')),
      lines(
        'addi $r1, $r0, 5',
        [1, 2, 3, 128, 256, 512, 1024, 4, 8, 16, 32, 64, 0].map((at) => `sw $r1, ${at}($r0)`),
      ),
      lines('addi $r1, $r0, 4', 'j last', times(4090, 'nop'), 'last: mul $r2, $r1, $r1', 'done: j done'),
    ]);
    allPass(results);
  });

  test('mips-lite, also where the program fills the memory', async () => {
    const results = await runOn(exampleFiles('mips-lite'), 'mips-lite', [
      lines('addi $t0, $zero, 1', 'jr $t0'),
      lines('addi $t0, $zero, 2', 'back: jr $t0', 'addi $t0, $zero, 1', 'addi $t1, $t1, 1', 'j back'),
      lines(times(128, 'addi $t0, $t0, 1')),
      lines(times(125, 'addi $t0, $t0, 1')),
      lines(times(127, 'addi $t0, $t0, 1'), 'done: j done'),
    ]);
    allPass(results);
  });

  test('bag, whose memory shows no patch', async () => {
    const results = await runOn(exampleFiles('bag'), 'bag', [
      lines('addi 1 $s1', 'halt', 'addi 1 $s1'),
      lines('addi 1 $sp', 'lw 1 $s1', 'done: jal done'),
      lines('addi 1 $ra', 'addi 1 $ra', 'jr $ra'),
      lines('addi 1 $sp', 'addi 1 $sp', 'sl $sp $sp', 'sl $sp $sp', 'sw 1 $s1', 'addi 1 $s2'),
    ]);
    allPass(results);
  });
});

test('a program that leaves no room is skipped, and stays in the maximum', async () => {
  const full = lines('j 2', 'nop', times(126, 'addi $t0, $t0, 1'));
  const { tests } = await runOn(exampleFiles('mips-lite'), 'mips-lite', [full]);
  expect(tests[0]).toMatchObject({
    status: 'skipped',
    maxScore: 1,
    message: expect.stringContaining('no room'),
  });
});

describe('right registers earn nothing', () => {
  const NO_JUMPS = ['program_counter.v', 'else if (jumps) pc <= field;', ''];
  const set = { registers: { t0: 1 } };

  test('when the design runs off the end in place of jumping', async () => {
    const results = await runOn(exampleFiles('mips-lite', NO_JUMPS), 'mips-lite', [
      { ...lines('addi $t0, $zero, 1', 'done: j done'), expect: set },
      { ...lines('addi $t0, $zero, 1', 'j 12'), expect: set },
      { ...lines('addi $t0, $zero, 1'), expect: set },
    ]);
    expect(statuses(results)).toEqual(['failed', 'failed', 'passed']);
    expect(results.tests[0].message).toContain('left the program at the wrong place');
  });

  test('when it jumps somewhere else', async () => {
    const pastTarget = ['program_counter.v', 'pc <= field;', 'pc <= field + 1;'];
    const pastRegister = ['program_counter.v', 'pc <= register_target;', 'pc <= register_target + 1;'];
    const results = await runOn(exampleFiles('mips-lite', pastTarget, pastRegister), 'mips-lite', [
      { ...lines('addi $t0, $zero, 1', 'done: j done'), expect: set },
      { ...lines('addi $t0, $zero, 1', 'j out', 'nop', 'out:'), expect: set },
      { ...lines('addi $t0, $zero, 1', 'jr $t0'), expect: set },
    ]);
    expect(results.tests.map(({ cause }) => cause)).toEqual(['limit', 'limit', 'limit']);
  });

  test('when it stops short', async () => {
    const stuck = ['program_counter.v', "else pc <= pc + 7'd1;", 'else pc <= 1;'];
    const { tests } = await runOn(exampleFiles('mips-lite', stuck), 'mips-lite', [
      { ...lines('addi $t0, $zero, 1', 'nop'), expect: set },
    ]);
    expect(tests[0].message).toBe('did not reach the end of the program within 220 cycles');
    expect(tests[0].notes[0]).toMatch(/^The last fetch was from 0x1 .*nop/);
  });

  test('when it halts at another address, or never', async () => {
    const program = { ...lines('addi 1 $s1', 'beq 2'), expect: { registers: { s1: 1 } } };
    const elsewhere = ['processor.v', 'target = pc + offset', 'target = pc + offset + 1'];
    const never = adding("initial force halted = 1'b0;");
    for (const edit of [elsewhere, never]) {
      const results = await runOn(exampleFiles('bag', edit), 'bag', [program]);
      expect(messages(results)[0]).toContain('did not reach the end');
    }
  });
});
