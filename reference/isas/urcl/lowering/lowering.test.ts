import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emulate } from '../../../emulator/emulate.js';
import { BASIC, CORE, LATER } from '../levels.js';
import { build, execute, faultsOf, urcl } from '../testing/programs.js';

const HEADERS = 'MINREG 3 ; MINHEAP 8 ; MINSTACK 8';
const REGISTERS = ['r1', 'r2', 'r3', 'sp'];

function stateOf({ fault, ending, register, cell, machine }) {
  const memory = Array.from({ length: 16 }, (_, address) => cell(address));
  return {
    fault,
    isOver: ending !== 'step-limit',
    registers: REGISTERS.map(register),
    memory,
    output: machine.output,
  };
}

/** Read from the text, which is what an implementation is given. */
function expectOnlyLevel({ lowering }, level) {
  const statements = lowering.source.text.split('\n').filter((line) => line.startsWith(' '));
  for (const [mnemonic, ...operands] of statements.map((line) => line.trim().split(' '))) {
    expect([...(level === 'core' ? CORE : BASIC), 'IN', 'OUT']).toContain(mnemonic);
    if (level !== 'core') continue;
    const registers = mnemonic === 'IMM' ? operands.slice(0, 1) : operands.filter((each) => each[0] !== '%');
    for (const operand of registers) expect(operand).toMatch(/^(R\d+|SP)$/);
  }
  expect(faultsOf(lowering.source.text, 'strict')).toEqual([]);
}

describe.each(['basic', 'core'])('lowering to %s', (level) => {
  const register = fc.constantFrom('R0', 'R1', 'R2', 'R3', 'SP');
  const number = fc.oneof(fc.constantFrom(0, 1, 2, 9, 10, 511, 512, 1023), fc.nat(1023));
  const source = fc.oneof(register, number, fc.nat(15));
  const operands = { destination: register, source, address: fc.constantFrom('+1', '+2', '~+3', '+0') };
  const formsOf = ({ type }) => type.forms.map(({ encoding }) => encoding.format.name);
  const arbitraryFor = (operand) => {
    const [first] = formsOf(operand);
    if (first === 'port') return fc.constant('%NUMB');
    return { immediate: operands.source, address: operands.address }[first] ?? operands.destination;
  };
  const translatable = urcl().instructions.filter(
    ({ name }) => !LATER.has(name.toUpperCase()) && name !== 'cal' && name !== 'ret',
  );
  const statementOf = ({ name, operands }) =>
    fc.tuple(...operands.map(arbitraryFor)).map((words) => [name, ...words].join(' '));

  function check(values, statements) {
    const start = values.map(
      (value, index) => `IMM R${index + 1} ${value} ; STR ${index} ${value} ; PSH ${value}`,
    );
    const text = ['BITS 10', HEADERS, ...start, ...statements, 'OUT %TEXT 65', 'OUT %TEXT 66', 'NOP'].join(
      '\n',
    );
    const options = { input: '1 2 3 4 5 6' };
    const written = execute(text, options);
    const program = build(text, level);
    expectOnlyLevel(program, level);
    const loss = program.lowering.loses(options);
    // Only a fault excuses a loss, and it must not be a fault that the translations keep.
    if (loss !== undefined && written.fault !== undefined)
      expect(statements.join()).toMatch(/div|mod|psh|pop/);
    else expect([loss, stateOf(execute(text, options, level))]).toEqual([undefined, stateOf(written)]);
  }

  test.each(translatable.map((each) => [each.name, each]))('keeps the results of %s', (_, instruction) => {
    const property = fc.property(
      fc.tuple(number, number, number),
      statementOf(instruction),
      (values, statement) => check(values, [statement]),
    );
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  test('keeps the results of sequences', () => {
    const statements = fc.array(fc.oneof(...translatable.map(statementOf)), { minLength: 2, maxLength: 6 });
    fc.assert(fc.property(fc.tuple(number, number, number), statements, check), { seed: 1, numRuns: 80 });
  });

  test.each([
    ['CAL .f ; OUT %NUMB R1 ; PSH 0 ; HLT ; .f ; MLT R1 6 7 ; RET', '42'],
    ['IMM R1 .t ; BRE R1 R2 R3 ; OUT %NUMB 1 ; .t ; IMM R1 0 ; OUT %NUMB 2', '2'],
    ['SETE R1 1 1 ; JMP 3 ; OUT %NUMB 1 ; MOV PC 5 ; OUT %NUMB 2 ; OUT %NUMB R1', '255'],
    ['PSH .t ; POP PC ; OUT %NUMB 1 ; .t ; PSH 0 ; OUT %NUMB 2', '2'],
    ['SETG R1 1 2 ; .L0 DW 7 ; .e DW [] ; LOD R1 .L0 ; OUT %NUMB R1 ; OUT %NUMB .e', '71'],
    ['BITS 64 ; MINREG @MAX ; MLT R9 @MAX @MAX ; OUT %NUMB R9', '1'],
    ['MLT R1 2 3 ; OUT %NUMB R1 ; JMP 9', '6'],
  ])('keeps %s', (text, output) => {
    expect(build(text, level).lowering.loses({})).toBeUndefined();
    expect(execute(text, {}, level).machine.output).toBe(output);
  });

  test.each([
    ['MLT R1 2 3 ; MOV R1 PC', /^code addresses move, and that changes r1$/],
    ['MLT R1 2 3 ; CAL +1', /^code addresses move, and that changes memory\[0x17\]$/],
    ['RUN RAM ; MLT R1 2 3', /RUN RAM.*SP/],
    ['DIV R1 1 0', /division fault/],
    ['HLT ; ABS R1 R1', /no translation of ABS/],
    ['MINREG 256 ; MLT R1 2 3', /^size: .*MINREG is 2\d\d/],
    [`${'MLT R1 2 3 ; '.repeat(40)}CAL +1`, /^size: the translation has/],
    ['BITS 32 ; BSL R1 1 @MAX', /takes more than 1000 steps/],
  ])('loses case %#', (text, reason) => {
    expect(build(text, level).lowering.loses({ steps: 10 })).toMatch(reason);
  });
});

test.each([
  ['POP R1', /no stack faults/],
  ['IMM SP 99 ; PSH 1', /changed sp by the time of the fault/],
  ['XOR R1 R2 R3 ; '.repeat(60), /^size: the translation has 300 instructions/],
])('only core loses case %#', (text, reason) => {
  expect(build(text, 'basic').lowering.loses({})).toBeUndefined();
  expect(build(text, 'core').lowering.loses({})).toMatch(reason);
});

test('a moved address loses only the tests that look at it', () => {
  const { loses } = build('CAL .f ; HLT ; .f ; IMM R1 5 ; RET', 'core').lowering;
  const watched = { registers: ['r1', 'sp'], memory: [0n], wholeMemory: false };
  expect(loses({}, watched)).toBeUndefined();
  expect(loses({}, { ...watched, memory: [23n] })).toMatch(/memory\[0x17\]/);
  expect(loses({}, { ...watched, registers: ['pc'] })).toMatch(/changes pc/);
});

test('a lowered program points at the lines that were written, and keeps the original', () => {
  const program = build('NOP ; NEG R1 R2', 'core');
  expect(program.lines.map(({ location }) => location.line)).toEqual([1, 2, 2, 2]);
  expect(emulate(program.lowering.original).steps).toBe(2);
});

test('a program that cannot be lowered says so in a warning', () => {
  const [warning] = build('NOP ; SDIV R1 R1 R1', 'basic').warnings;
  expect([warning.location.line, warning.message]).toEqual([
    2,
    'this program cannot be lowered: there is no translation of SDIV',
  ]);
});
