import { describe, expect, it } from 'vitest';
import { loadIsa } from '../loading/load.js';
import { lineAt } from '../model/program.js';
import { errorsOf, problemsOf, words } from '../testing/programs.js';
import { sourceFromText } from '../text/source.js';
import { assemble } from './assemble.js';

// Every word here is worked by hand from the courses' encoding tables.
describe('ece350', () => {
  it.each([
    ['addi $r1, $r0, 1234', 0x284004d2],
    ['sub $r4, $r2, $r1', 0x01041004],
    ['sll $r2, $r1, 31', 0x00820f90],
    ['setx 9', 0xa8000009],
    ['ADDI R1 ZERO 1234 ; any case, no commas', 0x284004d2],
    ['addi $at,$0,0x4D2 // hex', 0x284004d2],
    ['addi $1, $0, 010', 0x2840000a],
    ['add 1, 2, 3', 0x00443000],
    ['lw $1, ( $fp )', 0x407c0000],
    ['lw $1 -1($rstatus)', 0x407dffff],
    ['bne $1, $2, -1', 0x1045ffff],
    ['addi $1 $0 -65536', 0x28410000],
    ['addi $1, $0, (2 + 3) * 4 - (1 << 2)', 0x28400010],
    ['addi\u00A0$1, $0, \u22121', 0x2841ffff],
    ['noop', 0],
    ['.word -1', 0xffffffff],
  ])('assembles %s', (text, word) => {
    expect(words('ece350', text)).toEqual([word]);
  });

  it('counts a label from the next instruction in a branch, and from 0 in a jump', () => {
    expect(words('ece350', 'nop\na: 1st: bne $1, $0, a\nj end\nsetx 1st\nend:')).toEqual([
      0, 0x1041ffff, 0x08000004, 0xa8000001,
    ]);
  });

  it('takes a label that is spelt like a register', () => {
    expect(words('ece350', 'nop\nt1: j t1')).toEqual([0, 0x08000001]);
  });

  it('lets the last of two labels win, with a warning', () => {
    const text = 'a: j a\na: nop';
    expect(words('ece350', text)).toEqual([0x08000001, 0]);
    expect(assemble(loadIsa('ece350'), text).warnings).toMatchObject([{ location: { line: 2 } }]);
  });

  it.each([
    ['addi $1, $0, 65536', '1:14 65536 is outside -65536..65535'],
    ['sll $1, $1, 32', '1:13 32 is outside 0..31'],
    ['setx -1', '1:6 -1 is outside 0..134217727'],
    ['add $1, $2, 5', '1:13 expected a register, found "5"'],
    ['add $1, $2', '1:11 expected a register, found the end of the line'],
    ['add $1,, $2, $3', '1:8 expected a register, found ","'],
    ['srl $1, $2, 1', '1:1 unknown instruction "srl"'],
    ['.data', '1:1 unknown directive ".data"'],
    ['12: nop', '1:1 "12" is a number, and cannot be a name'],
    ['j Loop\nloop: nop', '1:3 unknown label "Loop"'],
    ['addi $1, $0, 1 / 0', '1:16 this divides by zero'],
    ['addi $1, $0, 1.5', '1:14 expected a whole number, found one with a point'],
    ['addi $1, $0, 0xZZ', '1:14 "0xZZ" is not a number'],
  ])('refuses %j', (text, error) => {
    expect(errorsOf(() => words('ece350', text))).toEqual([error]);
  });

  it('reports every bad line at once', () => {
    expect(errorsOf(() => words('ece350', 'ad\nnop\nj x\nsll $1, $1, 99'))).toHaveLength(3);
  });

  it('maps each address to its source line, across files', () => {
    const sources = [sourceFromText('# start\nj far', 'a.s'), sourceFromText('\n\nfar: nop', 'b.s')];
    const program = assemble(loadIsa('ece350'), sources);
    expect(lineAt(program, 0n).location).toMatchObject({ file: 'a.s', line: 2 });
    expect(lineAt(program, 1n).location).toMatchObject({ file: 'b.s', line: 3 });
  });

  it('refuses deep nesting, and gives up quickly on a long unfinished sum', () => {
    expect(errorsOf(() => words('ece350', `j ${'('.repeat(5000)}`))[0]).toMatch('nested more than');
    expect(errorsOf(() => words('ece350', `j ${'1|1^1&1+1*('.repeat(60)}`))).toHaveLength(1);
  });
});

describe('mips-lite', () => {
  it.each([
    ['addu $t6, $zero, 0x3C;', [0x200e003c]],
    ['addi $r8, $0, 0xFFFF', [0x2008ffff]],
    ['lw $s8, ($sp)', [0x8fbe0000]],
    ['sll $t2, $t2, $t9', [0x01595000]],
    ['jr $ra', [0x03e00008]],
    ['nop\nbgt $v0, $t9, 0', [0, 0x1c59fffe]],
  ])('assembles %j', (text, expected) => {
    expect(words('mips-lite', text)).toEqual(expected);
  });

  it.each([
    ['sll $t0, $t0, 2', 'the amount of a shift must be a register'],
    ['addu $t0, $t1, $t2', 'write add for three registers'],
    ['addi $t0, $t0, 65536', '65536 is outside -32768..65535'],
    ['add t0, t1, t2', 'expected a register'],
    ['a: nop\na: nop', '"a" is defined twice'],
    ['nop\n'.repeat(129), 'the text section holds 128 words'],
  ])('refuses case %#', (text, message) => {
    expect(errorsOf(() => words('mips-lite', text))).toEqual([expect.stringContaining(message)]);
  });
});

describe('bag', () => {
  it.each([
    ['add $s2 $s1', 0x14],
    ['nand $ra, $sp', 0x3e],
    ['slt_0 $ra $s2', 0x4d],
    ['SLT_1 $S2 $s1', 0x54],
    ['sr $s1 $s2', 0x71],
    ['lw -1 $s1', 0x8c],
    ['addi -2 $sp', 0xaa],
    ['jr $ra', 0xb3],
    ['jr', 0xb3],
    ['beq -7', 0xd9],
    ['jal 4', 0xe4],
    ['halt', 0],
    ['.byte 0x2F', 0x2f],
  ])('assembles %s', (text, word) => {
    expect(words('bag', text)).toEqual([word]);
  });

  it('gives la a length that follows the address, even when the data comes last', () => {
    const data = '.data\n.byte a 1\n.byte b 1\n.byte c 1\n.byte d -1';
    const lengths = [...'abcd'].map((name) => words('bag', `la $sp ${name}\n${data}`).length);
    expect(lengths).toEqual([12, 12, 13, 10]);
    expect(words('bag', `beq end\nla $sp d\nend:\n${data}`)[0]).toBe(0xcb);
  });

  it.each([
    ['addi 2 $s1', '2 is outside -2..1'],
    ['beq 16', '16 is outside -16..15'],
    [`beq far\n${'halt\n'.repeat(15)}far:`, 'the target is too far'],
    ['jr $s1', 'expected "ra"'],
    ['here: la $sp here', 'la takes the name of a global'],
    ['halt\n'.repeat(77), 'the text section holds 76 bytes'],
    [`.data\n${[...'abcde'].map((name) => `.byte ${name} 1\n`).join('')}`, 'the data section holds 4 bytes'],
    ['.data\n.byte big 256', '256 is outside -128..255'],
    ['.data\nhalt', 'cannot stand in the data section'],
  ])('refuses case %#', (text, message) => {
    expect(problemsOf(() => words('bag', text))).toMatchObject([
      { message: expect.stringContaining(message) },
    ]);
  });
});
