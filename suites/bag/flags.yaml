isa: bag
name: BAG flags
description: >-
  The two comparisons, and the flags that they write. Each program opens with two addi 0, which change
  nothing, so that a fault at start-up does not fail them all. The expected values come from a separate model
  of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [flags] }
tests:
  - name: "slt_0: is <b> less than <a>?"
    program: |
      addi 0 $s1
      addi 0 $s1
      slt_0 $s1 $s2
    init: { registers: { s1: <a>, s2: <b>, slt_0: <before>, slt_1: <before> } }
    hint: >-
      The flag is 1 if the last operand is less than the first, as signed numbers. The other flag keeps its
      value.
    expect: { registers: { s1: <a>, s2: <b>, slt_0: <less>, slt_1: <before> } }
    table:
      columns: [a, b, before, less]
      rows:
        - [5, 4, 0, 1]
        - [4, 5, 1, 0]
        - [5, 5, 1, 0]
        - [0xFF, 0xFE, 0, 1]
        - [0, 0xFF, 0, 1]
        - [0x7F, 0x80, 0, 1]
        - [0x80, 0x7F, 1, 0]

  - name: "slt_1: is <b> less than <a>?"
    program: |
      addi 0 $s1
      addi 0 $s1
      slt_1 $s1 $s2
    init: { registers: { s1: <a>, s2: <b>, slt_1: <before>, slt_0: <before> } }
    hint: >-
      The flag is 1 if the last operand is less than the first, as signed numbers. The other flag keeps its
      value.
    expect: { registers: { s1: <a>, s2: <b>, slt_1: <less>, slt_0: <before> } }
    table:
      columns: [a, b, before, less]
      rows:
        - [5, 4, 0, 1]
        - [4, 5, 1, 0]
        - [5, 5, 1, 0]
        - [0xFF, 0xFE, 0, 1]
        - [0, 0xFF, 0, 1]
        - [0x7F, 0x80, 0, 1]
        - [0x80, 0x7F, 1, 0]

  - name: other instructions leave the flags at <x> and <y>
    program: |2
           addi 0 $s1
           addi 0 $s1
           add $s1 $s2
           nand $s1 $s2
           sl $s1 $s2
           sr $s1 $s2
           addi 1 $s2
           lw 0 $s2
           sw 0 $s1
           beq one
      one: jal two
      two: halt
    init: { registers: { s1: 3, slt_0: <x>, slt_1: <y> } }
    hint: Only slt_0 and slt_1 write the flags.
    expect: { registers: { slt_0: <x>, slt_1: <y> } }
    table:
      columns: [x, y]
      rows:
        - [0, 0]
        - [1, 1]
