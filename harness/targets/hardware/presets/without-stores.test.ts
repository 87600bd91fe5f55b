import { describe, expect, test } from 'vitest';
import { adding, exampleFiles, runOn, statuses } from '../testing/designs.js';

const ADDI = { program: 'nop\naddi $r1, $r0, 5', expect: { registers: { r1: 5, r2: 0 } } };
const ADD_AND_SUB = {
  program: 'nop\nadd $r3, $r1, $r2\nsub $r4, $r1, $r2',
  init: { registers: { r1: 7, r2: 3 } },
  expect: { registers: { r1: 7, r2: 3, r3: 10, r4: 4 } },
};
const STORE = { program: 'addi $r1, $r0, 5\nsw $r1, 9($r0)', expect: { memory: { 9: 5 } } };
/** Its state is right from the start, so only the end can fail it. */
const NOTHING = { program: 'nop\nnop', expect: { registers: { r9: 0 } } };

const inProcessor = (before, after) => ['processor.v', before, after];
const NO_STORES = inProcessor('assign wren = m_stores;', 'assign wren = 0;');

/** One cycle to an instruction. As in many an early checkpoint, every word writes the register in its rd field. */
const checkpoint = (next = 'pc + 1', writes = '1') => ({
  'regfile.v': exampleFiles('ece350')['regfile.v'],
  'processor.v': `module processor(input clock, reset, output [31:0] address_imem, input [31:0] q_imem,
    output [31:0] address_dmem, data, output wren, input [31:0] q_dmem, output ctrl_writeEnable,
    output [4:0] ctrl_writeReg, ctrl_readRegA, ctrl_readRegB, output [31:0] data_writeReg,
    input [31:0] data_readRegA, data_readRegB);
  reg [31:0] pc = 0, word = 0;
  always @(negedge clock) if (!reset) begin pc <= ${next}; word <= q_imem; end
  assign address_imem = pc;
  assign {ctrl_writeReg, ctrl_readRegA, ctrl_readRegB} = word[26:12];
  assign ctrl_writeEnable = ${writes};
  wire [31:0] b = word[31:27] != 0 ? {{15{word[16]}}, word[16:0]} : word[2] ? -data_readRegB : data_readRegB;
  assign data_writeReg = data_readRegA + b;
endmodule`,
});

describe('a design that cannot store earns the tests that need no store', () => {
  test.each([
    ['never stores', NO_STORES],
    ['leaves its data port floating', inProcessor('assign address_dmem = m_result;', '')],
    ['stores to another cell', inProcessor('address_dmem = m_result;', 'address_dmem = m_result + 16;')],
    [
      'stops at a store',
      inProcessor('(!x_busy && !load_stall)', '(!x_busy && !load_stall && !d_stores)'),
      NO_STORES,
    ],
    ['calls $finish at a store', adding('always @(posedge clock) if (x_stores) $finish;')],
  ])('one that %s', async (_, ...edits) => {
    const { tests } = await runOn(exampleFiles('ece350', ...edits), 'ece350', [ADDI, ADD_AND_SUB, STORE]);
    // In five stages, word 1 writes at the sixth edge.
    expect(tests.slice(0, 2)).toMatchObject([
      { status: 'passed', cycles: 6 },
      { status: 'passed', cycles: 7 },
    ]);
    expect(tests[2].status).not.toBe('passed');
  });

  test('one that would take the stores for writes to a register', async () => {
    // It drives no data port, and its memory must still count as untouched.
    const whole = { ...ADD_AND_SUB, expect: 'reference' };
    const results = await runOn(checkpoint(), 'ece350', [ADDI, ADD_AND_SUB, whole, STORE]);
    expect(statuses(results)).toEqual(['passed', 'passed', 'passed', 'failed']);
  });

  test('with its whole state as the reference has it, after a slow instruction or a jump to itself', async () => {
    const misplaced = inProcessor('address_dmem = m_result;', 'address_dmem = m_result + 16;');
    const results = await runOn(exampleFiles('ece350', misplaced), 'ece350', [
      { program: 'addi $r1, $r0, 7\nmul $r2, $r1, $r1' },
      { program: 'addi $r2, $r0, 7\ndone: j done' },
    ]);
    expect(statuses(results)).toEqual(['passed', 'passed']);
  });

  test('in mips-lite too', async () => {
    const files = exampleFiles('mips-lite', inProcessor('wren = stores && !reset', 'wren = 0'));
    const results = await runOn(files, 'mips-lite', [{ program: 'addi $at, $zero, 3\nadd $v0, $at, $at' }]);
    expect(results.tests).toMatchObject([{ status: 'passed', cycles: 2 }]);
  });
});

describe('with no stores, right registers still earn nothing', () => {
  test.each([
    ['stops short of the end', checkpoint('pc | 1')],
    ['stops as it reaches the end', checkpoint('pc + (pc < 2)')],
    ['only counts addresses', checkpoint('pc + 1', '0')],
    ['stops executing while it goes on fetching', checkpoint('pc + 1', 'pc < 4')],
    ['holds its write port on one register', { ...checkpoint(), ...stuckOn(1) }],
  ])('when the design %s', async (_, files) => {
    const { tests } = await runOn(files, 'ece350', [NOTHING]);
    expect(tests).toMatchObject([{ status: 'failed', cause: 'limit' }]);
  });

  test('when it runs past a jump to itself', async () => {
    const { tests } = await runOn(checkpoint(), 'ece350', [{ ...NOTHING, program: 'nop\ndone: j done' }]);
    expect(tests[0].message).toContain('left the program at the wrong place');
  });
});

function stuckOn(register) {
  const text = checkpoint()['processor.v'];
  return { 'processor.v': text.replace('= word[26:12]', `= {5'd${register}, word[21:12]}`) };
}

test('a store enable that is driven, and unknown at a store, still spoils its cell', async () => {
  const files = exampleFiles('ece350', inProcessor('wren = m_stores;', "wren = m_stores ? 1'bx : 1'b0;"));
  const { tests } = await runOn(files, 'ece350', [
    { program: 'sw $r0, 9($r0)', expect: { memory: { 9: 0 } } },
  ]);
  expect(tests[0].differences).toMatchObject([{ place: 'memory[0x9]', found: '0xxxxxxxxx' }]);
});

test('stores that fail only after the program fail the test', async () => {
  const files = exampleFiles('ece350', ['regfile.v', 'writable = ctrl_writeReg != 0', 'writable = 1']);
  const { tests } = await runOn(files, 'ece350', [{ ...NOTHING, program: 'addi $r0, $r0, 1' }, NOTHING]);
  expect(tests).toMatchObject([{ status: 'failed', cause: 'limit' }, { status: 'passed' }]);
  expect(tests[0].notes.join()).toContain('They work alone, but not after this program');
});
