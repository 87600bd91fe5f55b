isa: mips-lite
name: MIPS-lite arithmetic and logic
description: >-
  One operation at a time. No instruction reads the result of another, so these tests need no forwarding. The
  expected values come from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 2, tags: [arithmetic] }
tests:
  - name: add of <a> and <b>
    program: |
      nop
      add $s0, $t0, $t1
      add $s1, $t1, $t0
    init: { registers: { t0: <a>, t1: <b>, s0: 99, s1: 99 } }
    hint: The sum wraps round at 32 bits, and an overflow has no other effect.
    expect: { registers: { s0: <sum>, s1: <sum> } }
    table:
      columns: [a, b, sum]
      rows:
        - [1234, -77, 1157]
        - [-1, 1, 0]
        - [0x7FFFFFFF, 1, 0x80000000]
        - [0x80000000, 0x80000000, 0]
        - [0x9E3779B9, 0x7F4A7C15, 0x1D81F5CE]

  - name: sub of <a> and <b>, both ways round
    program: |
      nop
      sub $s0, $t0, $t1
      sub $s1, $t1, $t0
    init: { registers: { t0: <a>, t1: <b>, s0: 99, s1: 99 } }
    hint: sub is rs - rt, and wraps round at 32 bits.
    expect: { registers: { s0: <forward>, s1: <backward> } }
    table:
      columns: [a, b, forward, backward]
      rows:
        - [0, 1, -1, 1]
        - [-7, -7, 0, 0]
        - [0x80000000, 1, 0x7FFFFFFF, 0x80000001]
        - [0x7FFFFFFF, -1, 0x80000000, 0x80000000]
        - [0x9E3779B9, 0x7F4A7C15, 0x1EECFDA4, 0xE113025C]

  - name: <op> of every pair of bits in every position
    program: |
      nop
      <op> $s0, $t0, $t1
      <op> $s1, $t1, $t0
      <op> $s2, $t0, $t0
      <op> $s3, $t1, $t1
      <op> $s4, $t2, $t3
    init:
      registers:
        { t0: 0x55555555, t1: 0xAAAAAAAA, t2: 0x0F0F33CC, t3: 0xF0FF5A5A, s0: 9, s1: 9, s2: 9, s3: 9 }
    hint: Each bit of the result depends only on the same bit of the two operands. The funct of xor is 0x26.
    expect: { registers: { s0: <apart>, s1: <apart>, s2: <first>, s3: <second>, s4: <mixed> } }
    table:
      columns: [op, apart, first, second, mixed]
      rows:
        - [and, 0, 0x55555555, 0xAAAAAAAA, 0x000F1248]
        - [or, -1, 0x55555555, 0xAAAAAAAA, 0xFFFF7BDE]
        - [xor, -1, 0, 0, 0xFFF06996]

  - name: <op> on the extreme values
    program: |
      nop
      <op> $s0, $t0, $t1
      <op> $s1, $t1, $t2
      <op> $s2, $t2, $t0
      <op> $s3, $zero, $t2
      <op> $s4, $t0, $zero
    init: { registers: { t0: 0x80000000, t1: 0x7FFFFFFF, t2: -1 } }
    hint: The operands are the least number, the greatest, all ones and 0.
    expect: { registers: { s0: <a>, s1: <b>, s2: <c>, s3: <d>, s4: <e> } }
    table:
      columns: [op, a, b, c, d, e]
      rows:
        - [and, 0, 0x7FFFFFFF, 0x80000000, 0, 0]
        - [or, -1, -1, -1, -1, 0x80000000]
        - [xor, -1, 0x80000000, 0x7FFFFFFF, -1, 0x80000000]

  - name: sll of the extreme values
    program: |
      nop
      sll $s0, $t0, $t3
      sll $s1, $t1, $t3
      sll $s2, $t2, $t3
    init: { registers: { t0: 0x80000000, t1: 0x7FFFFFFF, t2: -1, t3: 1, s0: 9 } }
    hint: Bits that are shifted out are lost, and zeros come in.
    expect: { registers: { s0: 0, s1: -2, s2: -2 } }

  - name: slt of <a> and <b>, both ways round
    program: |
      nop
      slt $s0, $t0, $t1
      slt $s1, $t1, $t0
    init: { registers: { t0: <a>, t1: <b>, s0: 99, s1: 99 } }
    hint: slt writes 1 if rs < rt as signed numbers, even where rs - rt overflows, and else 0.
    expect: { registers: { s0: <forward>, s1: <backward> } }
    table:
      columns: [a, b, forward, backward]
      rows:
        - [4, 5, 1, 0]
        - [5, 5, 0, 0]
        - [0xFFFF, 0x10000, 1, 0]
        - [-9, -8, 1, 0]
        - [-1, 0, 1, 0]
        - [0x80000000, 0x7FFFFFFF, 1, 0]

  - name: sll of <a> by each stage of the shifter
    program: |
      nop
      sll $s0, $a0, $t0
      sll $s1, $a0, $t1
      sll $s2, $a0, $t2
      sll $s3, $a0, $t3
      sll $s4, $a0, $t4
      sll $s5, $a0, $t5
      sll $s6, $a0, $t6
    init: { registers: { a0: <a>, t0: 0, t1: 1, t2: 2, t3: 4, t4: 8, t5: 16, t6: 31 } }
    hint: The value is in rs and the amount in the register rt, which is not as in MIPS32.
    expect: { registers: { s0: <by0>, s1: <by1>, s2: <by2>, s3: <by4>, s4: <by8>, s5: <by16>, s6: <by31> } }
    table:
      columns: [a, by0, by1, by2, by4, by8, by16, by31]
      rows:
        - [0x9E3779B5, 0x9E3779B5, 0x3C6EF36A, 0x78DDE6D4, 0xE3779B50, 0x3779B500, 0x79B50000, 0x80000000]
        - [0x61C8864B, 0x61C8864B, 0xC3910C96, 0x8722192C, 0x1C8864B0, 0xC8864B00, 0x864B0000, 0x80000000]

  - name: addi of <a> with <m> and with <n>
    program: |
      nop
      addi $s0, $t0, <m>
      addi $s1, $t0, <n>
    init: { registers: { t0: <a> } }
    hint: The immediate has 16 bits, and bit 15 is its sign. The result goes to rt.
    expect: { registers: { s0: <first>, s1: <second> } }
    table:
      columns: [a, m, n, first, second]
      rows:
        - [0, 32767, 0, 0x00007FFF, 0]
        - [0, -32768, -1, 0xFFFF8000, -1]
        - [0x12345678, 21845, -21846, 0x1234ABCD, 0x12340122]
        - [0x7FFFFFFF, 1, 2, 0x80000000, 0x80000001]
        - [0x80000000, -1, 1, 0x7FFFFFFF, 0x80000001]
        - [-1, 1, -1, 0, -2]

  - name: the low bits of an immediate are not a funct
    program: |
      nop
      addi $s0, $t0, 0x22
      addi $s1, $t0, 0x24
      addi $s2, $t0, 0x25
      addi $s3, $t0, 0x26
      addi $s4, $t0, 0x2A
      addi $s5, $t0, 0x08
    init: { registers: { t0: 1005 } }
    hint: >-
      Bits 5 to 0 choose the operation only when the opcode is 0. Here they spell sub, and, or, xor, slt and
      jr.
    expect: { registers: { s0: 1039, s1: 1041, s2: 1042, s3: 1043, s4: 1047, s5: 1013 } }

  - name: the destination is also a source
    program: |
      nop
      add $s0, $s0, $t0
      sub $s1, $t0, $s1
      and $s2, $s2, $t0
      or $s3, $t0, $s3
      xor $s4, $s4, $s4
      slt $s5, $s5, $t0
      sll $s6, $s6, $s6
      addi $s7, $s7, 1
    init: { registers: { t0: 109, s0: 11, s1: 22, s2: 35, s3: 146, s4: 55, s5: 66, s6: 3, s7: 88 } }
    hint: An instruction reads the old value of its own destination.
    expect: { registers: { s0: 120, s1: 87, s2: 33, s3: 255, s4: 0, s5: 1, s6: 24, s7: 89 } }
