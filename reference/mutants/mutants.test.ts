import { describe, expect, it } from 'vitest';
import { assemble } from '../assembler/assemble.js';
import { findRegister } from '../description/registers.js';
import { emulate } from '../emulator/emulate.js';
import { builtInIsas, loadIsa, parseIsa } from '../loading/load.js';
import { sourceFromText } from '../text/source.js';
import { diagnosticMutantsOf, mutantsOf, reachOf } from './mutants.js';

function whose(isa, sentence) {
  const found = diagnosticMutantsOf(isa).filter(
    (mutant) => mutant.sentence === sentence || mutant.id === sentence,
  );
  expect(found, sentence).toHaveLength(1);
  return found[0];
}

/** What a register ends with on the reference, and then on the mutant. */
function results(id, sentence, text, name) {
  const isa = loadIsa(id);
  const program = assemble(isa, text.replaceAll('; ', '\n'));
  const mutant = whose(isa, sentence);
  expect(mutant.isReached(reachOf(program, { steps: 100 }))).toBe(true);
  const read = ({ machine }) => Number(machine.read(findRegister(program.isa, name)));
  return [read(emulate(program)), read(mutant.run(program, { steps: 100 }))];
}

describe.each(builtInIsas())('the mutants of %s', (id) => {
  it('are some hundreds at most, each with an id and a sentence of its own', () => {
    const mutants = mutantsOf(loadIsa(id));
    expect(mutants.length).toBeGreaterThan(50);
    expect(mutants.length).toBeLessThan(1000);
    expect(new Set(mutants.map((mutant) => mutant.id)).size).toBe(mutants.length);
    const sentences = mutants.map(({ sentence }) => sentence);
    expect(sentences.filter((each, index) => sentences.indexOf(each) !== index)).toEqual([]);
    expect(sentences.filter((each) => /undefined`|local\d|function\d|unportable/.test(each))).toEqual([]);
  });

  it('are joined by more for diagnosis, again with ids and sentences of their own', () => {
    const mutants = diagnosticMutantsOf(loadIsa(id));
    expect(mutants.length).toBeGreaterThan(mutantsOf(loadIsa(id)).length);
    expect(new Set(mutants.map((mutant) => mutant.id)).size).toBe(mutants.length);
    expect(new Set(mutants.map(({ sentence }) => sentence)).size).toBe(mutants.length);
  });
});

describe('a mutant of behaviour', () => {
  it.each([
    ['ece350', '`sra` fills with zeros', 'addi $1, $0, -16; sra $2, $1, 28', 'r2', [0xffffffff, 0xf]],
    ['ece350', '`blt` compares without sign', 'addi $1, $0, -1; blt $1, $0, 1; addi $2, $0, 7', 'r2', [0, 7]],
    ['ece350', '`r0` keeps what is written to it', 'addi $0, $0, 4; add $2, $0, $0', 'r2', [0, 8]],
    ['ece350', '`addi` does not sign-extend the immediate', 'addi $2, $0, -1', 'r2', [0xffffffff, 0x1ffff]],
    ['ece350', '`sub` has its operands swapped', 'addi $1, $0, 3; sub $2, $0, $1', 'r2', [0xfffffffd, 3]],
    [
      'ece350',
      '`add` loses the carry into bit 16',
      'addi $1, $0, 0x8000; add $2, $1, $1',
      'r2',
      [0x10000, 0],
    ],
    ['bag', '`sp` starts at 0 in place of 0xFF', 'add $sp $s1', 's1', [0xff, 0]],
    ['sfs', 'read of `ip` uses `pc` in place of `next` in `return next`', 'nop; or %a, %ip, %0', 'a', [8, 4]],
    ['urcl', '`srs` fills with zeros', 'BITS 16; SRS R1 0x8000', 'r1', [0xc000, 0x4000]],
    ['urcl', '`srs` fills with zeros', 'BITS 8; SRS R1 0x80', 'r1', [0xc0, 0x40]],
  ])('of %s: %s', (id, sentence, text, name, expected) => {
    expect(results(id, sentence, text, name)).toEqual(expected);
  });

  it('in a shared function spares the other users, unless it is for them all', () => {
    const text = 'addi $1, $0, 1; sll $1, $1, 31; add $2, $1, $1';
    expect(results('ece350', '`add` never detects an overflow', text, 'r30')).toEqual([1, 0]);
    expect(results('ece350', '`add`, `sub` and `addi` never detect an overflow', text, 'r30')).toEqual([
      1, 0,
    ]);
    const program = assemble(loadIsa('ece350'), text.replaceAll('; ', '\n'));
    const other = whose(program.isa, '`sub` never detects an overflow');
    expect(other.isReached(reachOf(program))).toBe(false);
    expect(other.run(program).machine.read(findRegister(program.isa, 'r30'))).toBe(1n);
  });

  it("tells an observer of its wrong writes, by the original's registers and instructions", () => {
    const isa = loadIsa('ece350');
    const [writes, instructions] = [[], []];
    const observer = {
      register: (register, value) => writes.push([isa.registers.indexOf(register), value]),
      instruction: (_, { instruction }) => instructions.push(isa.instructions.includes(instruction)),
    };
    whose(isa, 'r0/writable').run(assemble(isa, 'addi $0, $0, 4\naddi $1, $0, 1'), { observer });
    expect(writes.flat()).toEqual([0, 4n, 1, 5n]);
    expect(instructions).toEqual([true, true]);
  });

  it("is derived for a course's own instruction, and not from what only marks a run as unportable", () => {
    const text = `extends: mips-lite
pipelined: false
instructions:
  - syntax: srav {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, funct: 7 }
    behaviour: if (R[rt] > 17) unportable('far'); R[rd] = signed(R[rs]) >> R[rt]`;
    const mutants = mutantsOf(parseIsa(sourceFromText(text, 'course.yaml')));
    const own = mutants
      .filter(({ instructions }) => String(instructions) === 'srav')
      .map(({ sentence }) => sentence);
    expect(own).toContain('`srav` fills with zeros');
    expect(own.filter((sentence) => /17|equal/.test(sentence))).toEqual([]);
    expect(mutants.some(({ isTiming }) => isTiming)).toBe(false);
  });
});

describe('a mutant of timing', () => {
  const LOAD = 'addi $1, $0, 9; sw $1, 5($0); addi $2, $0, 1; nop; nop; nop; lw $2, 5($0)';
  const OVERFLOW = 'addi $1, $0, 3; sll $1, $1, 29; add $2, $1, $1';
  const SKIP = 'j end; addi $2, $2, 1; addi $2, $2, 2; addi $2, $2, 4; end: nop';

  it.each([
    ['stale/addi.rd>add.rt@1', 'addi $1, $0, 3; addi $1, $0, 5; add $3, $1, $1', 'r3', [10, 8]],
    ['stale/addi.rd>add.rs@2', 'addi $1, $0, 3; nop; add $3, $1, $0', 'r3', [3, 0]],
    ['stale/addi.rd>add.rs@3', 'addi $1, $0, 3; nop; nop; add $3, $1, $0', 'r3', [3, 0]],
    ['stale/setx.r30>bex.r30@1', 'setx 1; bex end; addi $3, $0, 7; end: nop', 'r3', [0, 7]],
    ['stale/jal.r31>addi.rs@1', 'jal on; on: addi $3, $31, 4', 'r3', [5, 4]],
    ['stall/address', `${LOAD}; add $3, $2, $0`, 'r3', [9, 5]],
    ['stall/stale', `${LOAD}; add $3, $2, $0`, 'r3', [9, 1]],
    ['stale/write-back-stage', `${LOAD}; add $3, $2, $0`, 'r3', [9, 1]],
    ['squash/j@1', SKIP, 'r2', [0, 1]],
    ['squash/j@2', SKIP, 'r2', [0, 2]],
    ['squash/any@1+2', SKIP, 'r2', [0, 3]],
    ['forward/fixed>any@1+2', 'addi $0, $0, 6; add $3, $0, $0', 'r3', [0, 12]],
    ['forward/discarded>any@1', `${OVERFLOW}; or $3, $2, $0`, 'r3', [0, 0xc0000000]],
  ])('%s', (id, text, name, expected) => {
    expect(results('ece350', id, text, name)).toEqual(expected);
  });

  it.each([
    ['a taken jump', 'j on'],
    ['a multiplication', 'mul $4, $5, $5'],
  ])('is not shown across %s, which gives the write time to land', (_, between) => {
    const text = `addi $1, $0, 3; ${between}; on: add $3, $1, $0`;
    expect(results('ece350', 'stale/no-bypass', text, 'r3')).toEqual([3, 3]);
  });
});

describe('a mutant for diagnosis alone', () => {
  const BIG = 'addi $1, $0, 3; sll $1, $1, 29; addi $2, $0, 9';
  const ON_EXCEPTION = 'to the destination register on an exception';
  const AND_OVERFLOWS =
    '`and` is taken to overflow when the sum of the operands would, so that `r30` gets 1 and the result is lost';
  const SKIP = 'addi $2, $2, 1; addi $2, $2, 2; addi $2, $2, 4';

  it.each([
    ['`bne` compares only bit 0', 'addi $1, $0, 2; bne $1, $0, 1; addi $2, $0, 7', 'r2', [0, 7]],
    [AND_OVERFLOWS, `${BIG}; and $2, $1, $1`, 'r2', [0x60000000, 9]],
    [AND_OVERFLOWS, `${BIG}; and $2, $1, $1`, 'r30', [0, 1]],
    [
      `\`add\` also writes the wrapped result ${ON_EXCEPTION}`,
      `${BIG}; add $2, $1, $1`,
      'r2',
      [9, 0xc0000000],
    ],
    [`\`mul\` and \`div\` also write 0 ${ON_EXCEPTION}`, `${BIG}; div $2, $1, $0`, 'r2', [9, 0]],
    [`\`mul\` and \`div\` also write 0 ${ON_EXCEPTION}`, `${BIG}; div $2, $1, $0`, 'r30', [5, 5]],
    ['`add` writes the wrong exception code, 2, to `r30`', `${BIG}; add $2, $1, $1`, 'r30', [1, 2]],
    ['`mul` and `div` have their exception codes swapped', `${BIG}; mul $2, $1, $1`, 'r30', [4, 5]],
    ['`jal` saves a return address that is one instruction too late', 'jal on; on: nop', 'r31', [1, 2]],
    ['`j` lands one instruction after the target', `j 2; ${SKIP}`, 'r2', [6, 4]],
    ['`j` lands one instruction before the target', `j 2; ${SKIP}`, 'r2', [6, 7]],
    ['`setx` cuts the immediate to 16 bits, without sign', 'setx 0x18001', 'r30', [0x18001, 0x8001]],
    ['`sll` ignores bit 1 of the shift amount', 'addi $1, $0, 1; sll $2, $1, 3', 'r2', [8, 2]],
    [
      '`div` ignores the signs of both operands',
      'addi $1, $0, -6; addi $3, $0, 2; div $2, $1, $3',
      'r2',
      [0xfffffffd, 3],
    ],
    ['`sw` also writes the address to `R[rd]`', 'addi $2, $0, 9; sw $2, 5($2)', 'r2', [9, 14]],
    ['older/any', 'addi $1, $0, 3; addi $1, $0, 5; add $2, $1, $1', 'r2', [10, 6]],
    ['older/any', 'addi $1, $0, 3; nop; addi $1, $0, 5; add $2, $1, $1', 'r2', [10, 10]],
  ])('%s, on %s', (sentence, text, name, expected) => {
    expect(results('ece350', sentence, text, name)).toEqual(expected);
    const isa = loadIsa('ece350');
    expect(mutantsOf(isa)).not.toContain(whose(isa, sentence));
  });

  it("takes the place of the audit's mutant of the same fault", () => {
    const isa = loadIsa('ece350');
    const isQuoted = ({ sentence }) => sentence === '`jal` uses `0` in place of `1` in `pc + 1`';
    expect([mutantsOf(isa).some(isQuoted), diagnosticMutantsOf(isa).some(isQuoted)]).toEqual([true, false]);
  });
});
