isa: ece350
name: ECE 350 arithmetic and logic
description: >-
  One operation at a time. No instruction reads the result of another, so these tests need no bypass. The
  expected values come from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 2, tags: [arithmetic] }
tests:
  - name: add of <a> and <b>
    program: |
      nop
      add $r3, $r1, $r2
      add $r4, $r2, $r1
    init: { registers: { r1: <a>, r2: <b>, r3: 99, r4: 99 } }
    hint: The sum fits in 32 signed bits, so r30 stays 0. A carry out of bit 31 is not an overflow.
    expect: { registers: { r3: <sum>, r4: <sum>, r30: 0 } }
    table:
      columns: [a, b, sum]
      rows:
        - [-1, 1, 0]
        - [0x7FFFFFFE, 1, 0x7FFFFFFF]
        - [0x80000000, 0x7FFFFFFF, -1]
        - [0xC0000000, 0xC0000000, 0x80000000]

  - name: sub of <a> and <b>, both ways round
    program: |
      nop
      sub $r3, $r1, $r2
      sub $r4, $r2, $r1
    init: { registers: { r1: <a>, r2: <b>, r3: 99, r4: 99 } }
    hint: "sub is rs - rt: invert rt and carry 1 in. Operands of the same sign never overflow."
    expect: { registers: { r3: <forward>, r4: <backward>, r30: 0 } }
    table:
      columns: [a, b, forward, backward]
      rows:
        - [0, 1, -1, 1]
        - [0, 0x7FFFFFFF, 0x80000001, 0x7FFFFFFF]
        - [-1, 0x80000000, 0x7FFFFFFF, 0x80000001]
        - [0x80000000, 0x80000000, 0, 0]

  - name: add of mixed bit patterns
    program: |
      nop
      add $r10, $r1, $r2
      add $r11, $r1, $r3
      add $r12, $r1, $r4
      add $r13, $r1, $r5
      add $r14, $r1, $r6
      add $r15, $r2, $r3
      add $r16, $r2, $r4
      add $r17, $r2, $r5
      add $r18, $r2, $r6
      add $r19, $r3, $r4
      add $r20, $r3, $r5
      add $r21, $r3, $r6
      add $r22, $r4, $r5
      add $r23, $r4, $r6
      add $r24, $r5, $r6
    init:
      registers:
        { r1: 0x38F4D144, r2: 0x1739F0B2, r3: 0x335C136F, r4: 0xF47F0A41, r5: 0xE64D206B, r6: 0xC9DB5E2D }
    hint: Find the lowest wrong bit, and check the carry into it.
    expect:
      registers: {
        r10: 0x502EC1F6, r11: 0x6C50E4B3, r12: 0x2D73DB85, r13: 0x1F41F1AF, r14: 0x02D02F71, r15: 0x4A960421,
        r16: 0x0BB8FAF3, r17: 0xFD87111D, r18: 0xE1154EDF, r19: 0x27DB1DB0, r20: 0x19A933DA, r21: 0xFD37719C,
        r22: 0xDACC2AAC, r23: 0xBE5A686E, r24: 0xB0287E98, r30: 0 }

  - name: sub of mixed bit patterns
    program: |
      nop
      sub $r10, $r1, $r2
      sub $r11, $r1, $r3
      sub $r12, $r1, $r4
      sub $r13, $r1, $r5
      sub $r14, $r1, $r6
      sub $r15, $r2, $r3
      sub $r16, $r2, $r4
      sub $r17, $r2, $r5
      sub $r18, $r2, $r6
      sub $r19, $r3, $r4
      sub $r20, $r3, $r5
      sub $r21, $r3, $r6
      sub $r22, $r4, $r5
      sub $r23, $r4, $r6
      sub $r24, $r5, $r6
    init:
      registers:
        { r1: 0x38F4D144, r2: 0x1739F0B2, r3: 0x335C136F, r4: 0xF47F0A41, r5: 0xE64D206B, r6: 0xC9DB5E2D }
    hint: Find the lowest wrong bit, and check the carry into it.
    expect:
      registers: {
        r10: 0x21BAE092, r11: 0x0598BDD5, r12: 0x4475C703, r13: 0x52A7B0D9, r14: 0x6F197317, r15: 0xE3DDDD43,
        r16: 0x22BAE671, r17: 0x30ECD047, r18: 0x4D5E9285, r19: 0x3EDD092E, r20: 0x4D0EF304, r21: 0x6980B542,
        r22: 0x0E31E9D6, r23: 0x2AA3AC14, r24: 0x1C71C23E, r30: 0 }

  - name: a carry runs from each block of the adder to the top
    program: |
      nop
      add $r10, $r9, $r1
      add $r11, $r9, $r2
      add $r12, $r9, $r3
      add $r13, $r9, $r4
      add $r14, $r9, $r5
      add $r15, $r9, $r6
      add $r16, $r9, $r7
      add $r17, $r9, $r8
    init:
      registers: {
        r1: 0x00000001, r2: 0x00000010, r3: 0x00000100, r4: 0x00001000, r5: 0x00010000, r6: 0x00100000,
        r7: 0x01000000, r8: 0x10000000, r9: -1 }
    hint: A carry that starts in one block must pass through all the blocks above it.
    expect:
      registers: {
        r10: 0, r11: 15, r12: 255, r13: 4095, r14: 0x0000FFFF, r15: 0x000FFFFF, r16: 0x00FFFFFF,
        r17: 0x0FFFFFFF, r30: 0 }

  - name: addi of <a> with <m> and with <n>
    program: |
      nop
      addi $r3, $r1, <m>
      addi $r4, $r1, <n>
    init: { registers: { r1: <a> } }
    hint: The immediate has 17 bits, and bit 16 is its sign.
    expect: { registers: { r3: <first>, r4: <second>, r30: 0 } }
    table:
      columns: [a, m, n, first, second]
      rows:
        - [0, 65535, -65536, 0x0000FFFF, 0xFFFF0000]
        - [0x12345678, 43690, -43691, 0x12350122, 0x1233ABCD]
        - [0x7FFFFFFE, 1, -1, 0x7FFFFFFF, 0x7FFFFFFD]
        - [0x80000001, -1, 0, 0x80000000, 0x80000001]

  - name: the low bits of an immediate are not an ALU op
    program: |
      nop
      addi $r11, $r1, 4
      addi $r12, $r1, 8
      addi $r13, $r1, 12
      addi $r14, $r1, 16
      addi $r15, $r1, 20
      addi $r16, $r1, 24
      addi $r17, $r1, 28
    init: { registers: { r1: 1005 } }
    hint: >-
      Bits 6 to 2 choose the operation only when the opcode is 00000. Here they spell sub, and, or, sll, sra,
      mul and div.
    expect:
      registers: { r11: 1009, r12: 1013, r13: 1017, r14: 1021, r15: 1025, r16: 1029, r17: 1033, r30: 0 }

  - name: <op> of every pair of bits in every position
    program: |
      nop
      <op> $r10, $r1, $r2
      <op> $r11, $r2, $r1
      <op> $r12, $r1, $r1
      <op> $r13, $r2, $r2
      <op> $r14, $r1, $r0
      <op> $r15, $r3, $r4
    init: { registers: { r1: 0x15555555, r2: 0xEAAAAAAA, r3: 0x0F0F33CC, r4: 0xF0FF5A5A } }
    hint: Each bit of the result depends only on the same bit of the two operands.
    expect:
      registers: { r10: <apart>, r11: <apart>, r12: 0x15555555, r13: 0xEAAAAAAA, r14: <zero>, r15: <mixed> }
    table:
      columns: [op, apart, zero, mixed]
      rows:
        - [and, 0, 0, 0x000F1248]
        - [or, -1, 0x15555555, 0xFFFF7BDE]

  - name: logic and shifts on the extreme values
    program: |
      nop
      and $r10, $r1, $r2
      and $r11, $r2, $r3
      and $r12, $r3, $r1
      and $r13, $r0, $r3
      or $r14, $r1, $r2
      or $r15, $r2, $r3
      or $r16, $r3, $r1
      sll $r17, $r3, 31
      sll $r18, $r0, 31
      sra $r19, $r3, 31
      sra $r20, $r0, 31
      addi $r21, $r3, 1
    init: { registers: { r1: 0x80000000, r2: 0x7FFFFFFF, r3: -1 } }
    hint: The operands are the least number, the greatest, all ones and 0.
    expect:
      registers: {
        r10: 0, r11: 0x7FFFFFFF, r12: 0x80000000, r13: 0, r14: -1, r15: -1, r16: -1, r17: 0x80000000, r18: 0,
        r19: -1, r20: 0, r21: 0 }

  - name: sll of <a> by each stage of the shifter
    program: |
      nop
      sll $r10, $r1, 0
      sll $r11, $r1, 1
      sll $r12, $r1, 2
      sll $r13, $r1, 4
      sll $r14, $r1, 8
      sll $r15, $r1, 16
      sll $r16, $r1, 21
      sll $r17, $r1, 31
    init: { registers: { r1: <a> } }
    hint: sll fills with zeros, and never overflows. The amount is in bits 11 to 7.
    expect:
      registers: {
        r10: <by0>, r11: <by1>, r12: <by2>, r13: <by4>, r14: <by8>, r15: <by16>, r16: <by21>, r17: <by31>,
        r30: 0 }
    table:
      columns: [a, by0, by1, by2, by4, by8, by16, by21, by31]
      rows:
        - [0x9E3779B5, 0x9E3779B5, 0x3C6EF36A, 0x78DDE6D4, 0xE3779B50, 0x3779B500, 0x79B50000, 0x36A00000,
          0x80000000]
        - [0x61C8864A, 0x61C8864A, 0xC3910C94, 0x87221928, 0x1C8864A0, 0xC8864A00, 0x864A0000, 0xC9400000, 0]

  - name: sra of <a> by each stage of the shifter
    program: |
      nop
      sra $r10, $r1, 0
      sra $r11, $r1, 1
      sra $r12, $r1, 2
      sra $r13, $r1, 4
      sra $r14, $r1, 8
      sra $r15, $r1, 16
      sra $r16, $r1, 21
      sra $r17, $r1, 31
    init: { registers: { r1: <a> } }
    hint: sra fills with copies of bit 31. The amount is in bits 11 to 7.
    expect:
      registers: {
        r10: <by0>, r11: <by1>, r12: <by2>, r13: <by4>, r14: <by8>, r15: <by16>, r16: <by21>, r17: <by31>,
        r30: 0 }
    table:
      columns: [a, by0, by1, by2, by4, by8, by16, by21, by31]
      rows:
        - [0x9E3779B5, 0x9E3779B5, 0xCF1BBCDA, 0xE78DDE6D, 0xF9E3779B, 0xFF9E3779, 0xFFFF9E37, -783, -1]
        - [0x61C8864A, 0x61C8864A, 0x30E44325, 0x18722192, 0x061C8864, 0x0061C886, 0x000061C8, 782, 0]

  - name: the destination is also a source
    program: |
      nop
      add $r1, $r1, $r9
      sub $r2, $r9, $r2
      and $r3, $r3, $r9
      or $r4, $r9, $r4
      sll $r5, $r5, 3
      sra $r6, $r6, 2
      addi $r7, $r7, -1
      add $r8, $r8, $r8
    init: { registers: { r1: 11, r2: 22, r3: 33, r4: 44, r5: 55, r6: 66, r7: 77, r8: 88, r9: 109 } }
    hint: An instruction reads the old value of its own destination.
    expect: { registers: { r1: 120, r2: 87, r3: 33, r4: 109, r5: 440, r6: 16, r7: 76, r8: 176, r9: 109 } }
