isa: minisrc
name: Mini SRC arithmetic and logic
description: >-
  One operation at a time. Each program sets the registers that it reads, and means the same in every course
  year. The expected values come from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [arithmetic] }
tests:
  - name: ldi of <c>
    program: |
      ldi r1, <c>
      halt
    hint: The constant has 19 bits, and bit 18 is its sign.
    expect: { registers: { r1: <c> } }
    table:
      columns: [c]
      rows:
        - [0x15555]
        - [0x2AAAA]
        - [262143]
        - [-262144]
        - [-1]

  - name: ldi adds its base
    program: |
      ldi r1, 100
      ldi r2, 23(r1)
      ldi r3, 0(r1)
      ldi r1, -101(r1)
      halt
    hint: ldi works out an address as ld does, and does not read the memory.
    expect: { registers: { r1: -1, r2: 123, r3: 100 } }

  - name: add of <a> and <b>
    program: |2
         ld r1, a
         ld r2, b
         add r3, r1, r2
         add r4, r2, r1
         halt
      a: word <a>
      b: word <b>
    hint: The sum wraps round at 32 bits.
    expect: { registers: { r3: <sum>, r4: <sum> } }
    table:
      columns: [a, b, sum]
      rows:
        - [1234, -77, 1157]
        - [-1, 1, 0]
        - [0x7FFFFFFF, 1, 0x80000000]
        - [0x80000000, 0x80000000, 0]
        - [0x9E3779B9, 0x7F4A7C15, 0x1D81F5CE]

  - name: sub of <a> and <b>, both ways round
    program: |2
         ld r1, a
         ld r2, b
         sub r3, r1, r2
         sub r4, r2, r1
         halt
      a: word <a>
      b: word <b>
    hint: sub is Rb - Rc, and wraps round at 32 bits.
    expect: { registers: { r3: <forward>, r4: <backward> } }
    table:
      columns: [a, b, forward, backward]
      rows:
        - [0, 1, -1, 1]
        - [-7, -7, 0, 0]
        - [0x80000000, 1, 0x7FFFFFFF, 0x80000001]
        - [0x9E3779B9, 0x7F4A7C15, 0x1EECFDA4, 0xE113025C]

  - name: <op> of <a> and <b>
    program: |2
         ld r1, a
         ld r2, b
         <op> r3, r1, r2
         <op> r4, r2, r1
         <op> r5, r1, r1
         halt
      a: word <a>
      b: word <b>
    hint: >-
      Each bit of the result depends only on the same bit of the two operands. Use & and |, and not && and ||.
    expect: { registers: { r3: <result>, r4: <result>, r5: <a> } }
    table:
      columns: [op, a, b, result]
      rows:
        - [and, 0x55555555, 0xAAAAAAAA, 0]
        - [and, 0xAAAAAAAA, 0xF0FF5A5A, 0xA0AA0A0A]
        - [or, 0x55555555, 0xAAAAAAAA, -1]
        - [or, 0xAAAAAAAA, 0xF0FF5A5A, 0xFAFFFAFA]

  - name: <op> of <a> with <m> and with <n>
    program: |2
         ld r1, a
         <op> r2, r1, <m>
         <op> r3, r1, <n>
         halt
      a: word <a>
    hint: The constant is sign-extended from bit 18, for andi and ori too.
    expect: { registers: { r2: <first>, r3: <second> } }
    table:
      columns: [op, a, m, n, first, second]
      rows:
        - [addi, 5, 1, 0, 6, 5]
        - [addi, 0, 262143, -262144, 0x0003FFFF, 0xFFFC0000]
        - [addi, 0x7FFFFFFF, 1, -1, 0x80000000, 0x7FFFFFFE]
        - [andi, 0x9E3779B9, 0xFF, 0, 185, 0]
        - [andi, -1, 262143, -262144, 0x0003FFFF, 0xFFFC0000]
        - [ori, 0x9E3779B9, 0xFF, 0, 0x9E3779FF, 0x9E3779B9]
        - [ori, 0, 262143, -262144, 0x0003FFFF, 0xFFFC0000]

  - name: <op> of <a>
    program: |2
         ld r1, a
         ldi r2, 9
         <op> r2, r1
         halt
      a: word <a>
    hint: neg is 0 - Rb, and not inverts each bit of Rb. The result goes to Ra.
    expect: { registers: { r1: <a>, r2: <result> } }
    table:
      columns: [op, a, result]
      rows:
        - [neg, 0, 0]
        - [neg, 1, -1]
        - [neg, 0x80000000, 0x80000000]
        - [neg, 0x9E3779B8, 0x61C88648]
        - [not, 0, -1]
        - [not, 0x9E3779B9, 0x61C88646]

  - name: <op> on the extreme values
    program: |2
             ld r1, least
             ld r2, most
             ldi r3, -1
             ldi r4, 0
             <op> r5, r1, r2
             <op> r6, r2, r3
             <op> r7, r3, r1
             <op> r8, r4, r3
             <op> r9, r1, r4
             halt
      least: word 0x80000000
      most:  word 0x7FFFFFFF
    hint: The operands are the least number, the greatest, all ones and 0.
    expect: { registers: { r5: <a>, r6: <b>, r7: <c>, r8: <d>, r9: <e> } }
    table:
      columns: [op, a, b, c, d, e]
      rows:
        - [add, -1, 0x7FFFFFFE, 0x7FFFFFFF, -1, 0x80000000]
        - [sub, 1, 0x80000000, 0x7FFFFFFF, 1, 0x80000000]
        - [and, 0, 0x7FFFFFFF, 0x80000000, 0, 0]
        - [or, -1, -1, -1, -1, 0x80000000]

  - name: <op> on the extreme values, with -1
    program: |2
             ld r1, least
             ld r2, most
             ldi r3, -1
             ldi r4, 0
             <op> r5, r1, -1
             <op> r6, r2, -1
             <op> r7, r3, -1
             <op> r8, r4, -1
             halt
      least: word 0x80000000
      most:  word 0x7FFFFFFF
    hint: The operands are the least number, the greatest, all ones and 0.
    expect: { registers: { r5: <a>, r6: <b>, r7: <c>, r8: <d> } }
    table:
      columns: [op, a, b, c, d]
      rows:
        - [addi, 0x7FFFFFFF, 0x7FFFFFFE, -2, -1]
        - [andi, 0x80000000, 0x7FFFFFFF, -1, 0]
        - [ori, -1, -1, -1, -1]

  - name: <op> of the extreme values
    program: |2
             ld r1, least
             ld r2, most
             ldi r3, -1
             ldi r4, 0
             <op> r5, r1
             <op> r6, r2
             <op> r7, r3
             halt
      least: word 0x80000000
      most:  word 0x7FFFFFFF
    hint: The operands are the least number, the greatest, all ones and 0.
    expect: { registers: { r5: <a>, r6: <b>, r7: <c> } }
    table:
      columns: [op, a, b, c]
      rows:
        - [neg, 0x80000000, 0x80000001, 1]
        - [not, 0x7FFFFFFF, 0x80000000, 0]

  - name: ldi keeps all 32 bits of its sum
    program: |2
             ld r1, least
             ld r2, most
             ldi r3, -1
             ldi r4, 0
             ldi r5, -1(r1)
             ldi r6, 1(r2)
             ldi r7, 1(r3)
             halt
      least: word 0x80000000
      most:  word 0x7FFFFFFF
    hint: The operands are the least number, the greatest, all ones and 0.
    expect: { registers: { r5: 0x7FFFFFFF, r6: 0x80000000, r7: 0 } }

  - name: the destination is also a source
    program: |
      ldi r1, 11
      ldi r2, 22
      ldi r3, 35
      ldi r4, 44
      ldi r5, 3
      ldi r6, 66
      add r1, r1, r1
      sub r2, r3, r2
      and r3, r3, r6
      neg r4, r4
      shl r5, r5, r5
      addi r6, r6, 1
      halt
    hint: An instruction reads the old value of its own destination.
    expect: { registers: { r1: 22, r2: 13, r3: 2, r4: -44, r5: 24, r6: 67 } }
