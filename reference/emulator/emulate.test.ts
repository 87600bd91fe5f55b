import { describe, expect, it } from 'vitest';
import { run } from '../testing/programs.js';

const MOST_NEGATIVE = 'addi $1, $0, 1\nsll $1, $1, 31\naddi $2, $0, -1\n';

describe('ece350', () => {
  it.each([
    ['a product of exactly -2^31', 'addi $4, $0, 1\nmul $3, $1, $4', 0x80000000n, 0n],
    ['-2^31 * -1', 'mul $3, $1, $2', 0n, 4n],
    ['-2^31 / -1', 'div $3, $1, $2', 0x80000000n, 0n],
    ['an overflow into r0', 'add $0, $1, $2', 0n, 1n],
    ['an overflow into r30', 'addi $30, $1, -1', 0n, 2n],
    ['an address sum that overflows', 'sw $2, -1($1)\nlw $3, 4095($0)', 0xffffffffn, 0n],
  ])('handles %s', (_name, text, r3, status) => {
    const { register } = run('ece350', MOST_NEGATIVE + text);
    expect([register('r3'), register('r30')]).toEqual([r3, status]);
  });

  it('ignores the shift amount of an add and the two lowest bits', () => {
    expect(run('ece350', 'addi $1, $0, 4\n.word 0x00821F83').register('r2')).toBe(8n);
  });

  it.each(['0xF8000000', '0x00000020'])('faults on the undefined word %s, which is unportable', (word) => {
    const { fault, machine } = run('ece350', `.word ${word}`);
    expect([fault, machine.unportable.size]).toEqual(['illegal-instruction', 1]);
  });

  it('takes jump targets modulo 4096', () => {
    expect(run('ece350', 'j 4098\naddi $1, $0, 1\njal 3').register('r31')).toBe(3n);
  });

  it('ends at a j to itself, but not at a branch or a jr to itself', () => {
    expect(run('ece350', 'a: j a').ending).toBe('jump-to-self');
    expect(run('ece350', 'jr $0', { steps: 50 })).toMatchObject({ ending: 'step-limit', steps: 50 });
  });

  it('lets a program use exactly its limit of steps', () => {
    expect(run('ece350', 'nop\nnop', { steps: 2 }).ending).toBe('end-of-program');
    expect(run('ece350', 'nop\nnop', { steps: 1 }).ending).toBe('step-limit');
  });
});

describe('mips-lite', () => {
  it('does nothing for an unknown opcode or funct', () => {
    const { register, steps, fault } = run('mips-lite', '.word 0x2416003C\n.word 0x000C5A5A');
    expect([register('s6'), register('t3'), steps, fault]).toEqual([0n, 0n, 2, undefined]);
  });

  it('ends after a program that fills the memory, and does not wrap', () => {
    expect(run('mips-lite', 'addi $t0, $t0, 1\n'.repeat(128)).register('t0')).toBe(128n);
  });

  it('uses the low five bits of a shift amount', () => {
    expect(run('mips-lite', 'addi $t0, $0, 33\nsll $t1, $t0, $t0').register('t1')).toBe(66n);
  });

  it('takes jump targets modulo 128, and ends at a jr to itself', () => {
    expect(run('mips-lite', 'addi $t0, $0, 129\njr $t0').ending).toBe('jump-to-self');
  });
});

describe('bag', () => {
  it('runs a byte that the program has stored over one that it ran before', () => {
    // The addi at 0 becomes a halt.
    const { register, ending } = run('bag', 'top: addi 1 $s1\nsw 1 $s2\njal top', { steps: 20 });
    expect([ending, register('s1')]).toEqual(['end-of-program', 1n]);
  });

  it('takes 0xB0 for jr, and 0x01 and 0x20 for no operation', () => {
    const { register, steps } = run('bag', '.byte 1\n.byte 0x20\njal sub\nhalt\nsub: .byte 0xB0');
    expect([register('ra'), steps]).toEqual([3n, 4]);
  });

  it('ends at a jal to itself, which still links, but spins on beq 0', () => {
    expect(run('bag', 'jal 0').register('ra')).toBe(1n);
    expect(run('bag', 'beq 0', { steps: 9 }).ending).toBe('step-limit');
  });
});
