isa: bag
name: BAG arithmetic and logic
description: >-
  One operation at a time. Each program opens with two addi 0, which change nothing, so that a fault at start-
  up does not fail them all. The expected values come from a separate model of the ISA's definition, and not
  from assay's emulator.
defaults: { points: 1, tags: [arithmetic] }
tests:
  - name: add of <a> and <b>
    program: |
      addi 0 $s1
      addi 0 $s1
      add $s1 $s2
    init: { registers: { s1: <a>, s2: <b> } }
    hint: The destination is the last operand, and the sum wraps round at 8 bits.
    expect: { registers: { s1: <a>, s2: <sum> } }
    table:
      columns: [a, b, sum]
      rows:
        - [3, 4, 7]
        - [0xFF, 1, 0]
        - [0x7F, 1, 0x80]
        - [0x80, 0x80, 0]
        - [0x55, 0xAA, 0xFF]
        - [0x6B, 0xD7, 66]
        - [1, 0x7F, 0x80]
        - [0xFF, 0xFF, 0xFE]

  - name: nand of <a> and <b>
    program: |
      addi 0 $s1
      addi 0 $s1
      nand $s1 $s2
    init: { registers: { s1: <a>, s2: <b> } }
    hint: A bit of the result is 0 only where both operands have a 1. The destination is the last operand.
    expect: { registers: { s1: <a>, s2: <result> } }
    table:
      columns: [a, b, result]
      rows:
        - [0xFF, 0xFF, 0]
        - [0x55, 0xAA, 0xFF]
        - [0xCC, 0xAA, 0x77]
        - [0x33, 0x55, 0xEE]
        - [0x80, 0x7F, 0xFF]
        - [0x7F, 0x80, 0xFF]
        - [0xFF, 0, 0xFF]

  - name: sl of <a>
    program: |
      addi 0 $s1
      addi 0 $s1
      sl $s1 $s2
    init: { registers: { s1: <a>, s2: 9 } }
    hint: sl shifts its first operand by one into its last. Bit 7 is lost.
    expect: { registers: { s1: <a>, s2: <result> } }
    table:
      columns: [a, result]
      rows:
        - [0x55, 0xAA]
        - [0xAA, 84]
        - [0x80, 0]
        - [0x7F, 0xFE]

  - name: sr of <a>
    program: |
      addi 0 $s1
      addi 0 $s1
      sl $ra $ra
      sr $s1 $s2
    init: { registers: { s1: <a>, s2: 9 } }
    hint: sr shifts its first operand by one into its last, and keeps bit 7.
    expect: { registers: { s1: <a>, s2: <result> } }
    table:
      columns: [a, result]
      rows:
        - [0x55, 42]
        - [1, 0]
        - [0xAA, 0xD5]
        - [0xFF, 0xFF]
        - [0x80, 0xC0]
        - [0x7F, 63]
        - [0, 0]

  - name: sr does not depend on the instruction before it
    program: |
      addi 0 $s1
      addi 0 $s1
      sr $s1 $s2
      nand $sp $sp
      sr $s1 $ra
    init: { registers: { s1: 0x34, s2: 9 } }
    hint: The ALU control must choose the shift for sr, and not keep its last operation.
    expect: { registers: { s2: 26, ra: 26 } }

  - name: addi <n> to <a>
    program: |
      addi 0 $s1
      addi 0 $s1
      addi <n> $s2
    init: { registers: { s2: <a> } }
    hint: "The immediate has two bits and a sign: 10 is -2, and 11 is -1."
    expect: { registers: { s2: <result> } }
    table:
      columns: [n, a, result]
      rows:
        - [0, 7, 7]
        - [1, 0x7F, 0x80]
        - [1, 0xFF, 0]
        - [-1, 0, 0xFF]
        - [-1, 0x80, 0x7F]
        - [-2, 1, 0xFF]

  - name: <op> of a register with itself
    program: |
      addi 0 $s1
      addi 0 $s1
      sl $ra $ra
      <op> $s2 $s2
    init: { registers: { s2: 0x35 } }
    hint: An instruction reads the old value of its own destination.
    expect: { registers: { s2: <result> } }
    table:
      columns: [op, result]
      rows:
        - [add, 0x6A]
        - [nand, 0xCA]
        - [sl, 0x6A]
        - [sr, 26]
