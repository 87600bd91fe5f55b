isa: urcl
name: URCL arithmetic
description: >-
  Words have 8 bits, the default. The expected values were worked out from the ISA's definition, by hand or with a
  separate model, and not with assay's emulator.
defaults: { points: 1, tags: [arithmetic], limit: { steps: 1000 } }
tests:
  - name: ADD of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      ADD R3 R1 R2
      ADD R4 R1 <c>
      ADD R5 <b> R2
    hint: The sum wraps. R3 comes from two registers, and R4 and R5 from one immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0, 0xFF, 0xFF]
        - [0xFF, 0, 0xFF]
        - [0x7F, 0x80, 0xFF]
        - [0x80, 0x7F, 0xFF]
        - [0xFF, 1, 0]
        - [0x2B, 0x17, 0x42]

  - name: SUB of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      SUB R3 R1 R2
      SUB R4 R1 <c>
      SUB R5 <b> R2
    hint: The result is B - C, and wraps. R3 comes from two registers, and R4 and R5 from one immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0, 0xFF, 1]
        - [0xFF, 0, 0xFF]
        - [0x7F, 0x80, 0xFF]
        - [0x80, 0x7F, 1]
        - [0x42, 0x17, 0x2B]

  - name: MLT of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      MLT R3 R1 R2
      MLT R4 R1 <c>
      MLT R5 <b> R2
    hint: The result is the low word of the product. R3 comes from two registers, and R4 and R5 from one immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0, 0xFF, 0]
        - [0xFF, 0, 0]
        - [0x7F, 0x80, 0x80]
        - [0x80, 0x7F, 0x80]
        - [0xFF, 0xFF, 1]
        - [0xD, 0xB, 0x8F]

  - name: DIV of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      DIV R3 R1 R2
      DIV R4 R1 <c>
      DIV R5 <b> R2
    hint: Division is unsigned, and rounds down. R3 comes from two registers, and R4 and R5 from one immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0, 0xFF, 0]
        - [0xFF, 1, 0xFF]
        - [0x7F, 0x80, 0]
        - [0x80, 0x7F, 1]
        - [0xFF, 0xFF, 1]
        - [0xC8, 7, 0x1C]

  - name: MOD of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      MOD R3 R1 R2
      MOD R4 R1 <c>
      MOD R5 <b> R2
    hint: Division is unsigned, and rounds down. R3 comes from two registers, and R4 and R5 from one immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0, 0xFF, 0]
        - [0xFF, 1, 0]
        - [0x7F, 0x80, 0x7F]
        - [0x80, 0x7F, 1]
        - [0xFF, 0xFF, 0]
        - [0xC8, 7, 4]

  - name: <op> of 0, 1, 0x7F, 0x80, 0xFF and 0xB4
    program: |
      IMM R1 0
      <op> R1 R1
      IMM R2 1
      <op> R2 R2
      IMM R3 0x7F
      <op> R3 R3
      IMM R4 0x80
      <op> R4 R4
      IMM R5 0xFF
      <op> R5 R5
      IMM R6 0xB4
      <op> R6 R6
      <op> R7 0xB4
    hint: The result wraps. R7 comes from an immediate.
    expect: { registers: { r1: <r1>, r2: <r2>, r3: <r3>, r4: <r4>, r5: <r5>, r6: <r6>, r7: <r6> } }
    table:
      columns: [op, r1, r2, r3, r4, r5, r6]
      rows:
        - [INC, 1, 2, 0x80, 0x81, 0, 0xB5]
        - [DEC, 0xFF, 0, 0x7E, 0x7F, 0xFE, 0xB3]
        - [NEG, 0, 0xFF, 0x81, 0x80, 1, 0x4C]
        - [MOV, 0, 1, 0x7F, 0x80, 0xFF, 0xB4]
