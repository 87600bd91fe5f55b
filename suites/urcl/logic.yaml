isa: urcl
name: URCL logic and shifts
description: >-
  Words have 8 bits, the default. The expected values were worked out from the ISA's definition, by hand or with a
  separate model, and not with assay's emulator.
defaults: { points: 1, tags: [logic], limit: { steps: 1000 } }
tests:
  - name: <op> at its boundaries
    program: |
      MINREG 10
      IMM R9 0
      IMM R10 0xFF
      <op> R1 R9 R10
      IMM R9 0xFF
      IMM R10 0
      <op> R2 R9 R10
      IMM R9 0x7F
      IMM R10 0x80
      <op> R3 R9 R10
      IMM R9 0x80
      IMM R10 0x7F
      <op> R4 R9 R10
      IMM R9 0xCC
      IMM R10 0xAA
      <op> R5 R9 R10
      IMM R9 0
      IMM R10 0
      <op> R6 R9 R10
      IMM R9 0xFF
      IMM R10 0xFF
      <op> R7 R9 R10
      HLT
    hint: Each bit is worked out alone.
    expect: { registers: { r1: <r1>, r2: <r2>, r3: <r3>, r4: <r4>, r5: <r5>, r6: <r6>, r7: <r7> } }
    table:
      columns: [op, r1, r2, r3, r4, r5, r6, r7]
      rows:
        - [AND, 0, 0, 0, 0, 0x88, 0, 0xFF]
        - [OR, 0xFF, 0xFF, 0xFF, 0xFF, 0xEE, 0, 0xFF]
        - [XOR, 0xFF, 0xFF, 0xFF, 0xFF, 0x66, 0, 0]
        - [NAND, 0xFF, 0xFF, 0xFF, 0xFF, 0x77, 0xFF, 0]
        - [NOR, 0, 0, 0, 0, 0x11, 0xFF, 0]
        - [XNOR, 0, 0, 0, 0, 0x99, 0xFF, 0xFF]

  - name: <op> with an immediate
    program: |
      IMM R1 0xCC
      <op> R2 R1 0xAA
      <op> R3 0xAA R1
    hint: Either source may be an immediate.
    expect: { registers: { r2: <result>, r3: <result> } }
    table:
      columns: [op, result]
      rows:
        - [AND, 0x88]
        - [OR, 0xEE]
        - [XOR, 0x66]
        - [NAND, 0x77]
        - [NOR, 0x11]
        - [XNOR, 0x99]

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
    hint: RSH fills with a zero, and SRS with the sign. R7 comes from an immediate.
    expect: { registers: { r1: <r1>, r2: <r2>, r3: <r3>, r4: <r4>, r5: <r5>, r6: <r6>, r7: <r6> } }
    table:
      columns: [op, r1, r2, r3, r4, r5, r6]
      rows:
        - [NOT, 0xFF, 0xFE, 0x80, 0x7F, 0, 0x4B]
        - [LSH, 0, 2, 0xFE, 0, 0xFE, 0x68]
        - [RSH, 0, 0, 0x3F, 0x40, 0x7F, 0x5A]
        - [SRS, 0, 0, 0x3F, 0xC0, 0xFF, 0xDA]

  - name: BSL of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      BSL R3 R1 R2
      BSL R4 R1 <c>
      BSL R5 <b> R2
    hint: >-
      The count is never masked. Only BSS fills with the sign. R3 comes from two registers, and R4 and R5 from one
      immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0xB5, 0, 0xB5]
        - [0x7F, 1, 0xFE]
        - [0xB5, 3, 0xA8]
        - [0xFF, 7, 0x80]
        - [0xB5, 8, 0]
        - [0x80, 0x21, 0]
        - [0x7F, 0x80, 0]
        - [0, 0x7F, 0]
        - [0x80, 0xFF, 0]

  - name: BSR of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      BSR R3 R1 R2
      BSR R4 R1 <c>
      BSR R5 <b> R2
    hint: >-
      The count is never masked. Only BSS fills with the sign. R3 comes from two registers, and R4 and R5 from one
      immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0xB5, 0, 0xB5]
        - [0x7F, 1, 0x3F]
        - [0xB5, 3, 0x16]
        - [0xFF, 7, 1]
        - [0xB5, 8, 0]
        - [0x80, 0x21, 0]
        - [0x7F, 0x80, 0]
        - [0, 0x7F, 0]
        - [0x80, 0xFF, 0]

  - name: BSS of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      BSS R3 R1 R2
      BSS R4 R1 <c>
      BSS R5 <b> R2
    hint: >-
      The count is never masked. Only BSS fills with the sign. R3 comes from two registers, and R4 and R5 from one
      immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0xB5, 0, 0xB5]
        - [0x7F, 1, 0x3F]
        - [0xB5, 3, 0xF6]
        - [0xFF, 7, 0xFF]
        - [0xB5, 8, 0xFF]
        - [0x80, 0x21, 0xFF]
        - [0x7F, 0x80, 0]
        - [0, 0x7F, 0]
        - [0x80, 0xFF, 0xFF]
