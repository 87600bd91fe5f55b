isa: urcl
name: URCL later additions
description: >-
  Instructions and syntax from after July 2021. The strict profile has none of them. The expected values were worked
  out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [later], limit: { steps: 1000 } }
tests:
  - name: SDIV of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      SDIV R3 R1 R2
      SDIV R4 R1 <c>
      SDIV R5 <b> R2
    hint: Division is signed, and rounds toward 0. R3 comes from two registers, and R4 and R5 from one immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [7, 2, 3]
        - [0xF9, 2, 0xFD]
        - [7, 0xFE, 0xFD]
        - [0xF9, 0xFE, 3]
        - [0x80, 0xFF, 0x80]
        - [0, 0x7F, 0]
        - [0x7F, 0x80, 0]
        - [0xFF, 1, 0xFF]

  - name: UMLT of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      UMLT R3 R1 R2
      UMLT R4 R1 <c>
      UMLT R5 <b> R2
    hint: >-
      The result is the high word of the unsigned product. R3 comes from two registers, and R4 and R5 from one
      immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0, 0xFF, 0]
        - [0xFF, 0, 0]
        - [0x7F, 0x80, 0x3F]
        - [0x80, 0x7F, 0x3F]
        - [0xFF, 0xFF, 0xFE]
        - [0xB5, 0x63, 0x45]

  - name: SUMLT of <b> and <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      SUMLT R3 R1 R2
      SUMLT R4 R1 <c>
      SUMLT R5 <b> R2
    hint: >-
      The result is the high word of the signed product. R3 comes from two registers, and R4 and R5 from one
      immediate.
    expect: { registers: { r3: <result>, r4: <result>, r5: <result> } }
    table:
      columns: [b, c, result]
      rows:
        - [0, 0xFF, 0]
        - [0xFF, 0, 0]
        - [0x7F, 0x80, 0xC0]
        - [0x80, 0x7F, 0xC0]
        - [0xFF, 0xFF, 0]
        - [0xB5, 0x63, 0xE2]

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
    hint: The least number is its own absolute value.
    expect: { registers: { r1: <r1>, r2: <r2>, r3: <r3>, r4: <r4>, r5: <r5>, r6: <r6>, r7: <r6> } }
    table:
      columns: [op, r1, r2, r3, r4, r5, r6]
      rows:
        - [ABS, 0, 1, 0x7F, 0x80, 1, 0x4C]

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
      IMM R9 0x35
      IMM R10 0xB5
      <op> R5 R9 R10
      IMM R9 0x35
      IMM R10 0x34
      <op> R6 R9 R10
      IMM R9 1
      IMM R10 0xFF
      <op> R7 R9 R10
      IMM R9 0x80
      IMM R10 0x80
      <op> R8 R9 R10
      HLT
    hint: The operands are signed, and true is all ones.
    expect: { registers: { r1: <r1>, r2: <r2>, r3: <r3>, r4: <r4>, r5: <r5>, r6: <r6>, r7: <r7>, r8: <r8> } }
    table:
      columns: [op, r1, r2, r3, r4, r5, r6, r7, r8]
      rows:
        - [SSETL, 0, 0xFF, 0, 0xFF, 0, 0, 0, 0]
        - [SSETG, 0xFF, 0, 0xFF, 0, 0xFF, 0xFF, 0xFF, 0]
        - [SSETLE, 0, 0xFF, 0, 0xFF, 0, 0, 0, 0xFF]
        - [SSETGE, 0xFF, 0, 0xFF, 0, 0xFF, 0xFF, 0xFF, 0xFF]

  - name: <op> when <b> meets <c>
    program: |
      IMM R1 <b>
      IMM R2 <c>
      <op> .end R1 R2
      IMM R3 1
      .end
      HLT
    hint: The operands are signed. R3 is 1 if the branch was not taken.
    expect: { registers: { r3: <fell> } }
    table:
      columns: [op, b, c, fell]
      rows:
        - [SBRL, 0, 0xFF, 1]
        - [SBRL, 0xFF, 0, 0]
        - [SBRL, 0x7F, 0x80, 1]
        - [SBRL, 0x80, 0x7F, 0]
        - [SBRL, 0xB5, 0xB5, 1]
        - [SBRG, 0, 0xFF, 0]
        - [SBRG, 0xFF, 0, 1]
        - [SBRG, 0x7F, 0x80, 0]
        - [SBRG, 0x80, 0x7F, 1]
        - [SBRG, 0xB5, 0xB5, 1]
        - [SBLE, 0, 0xFF, 1]
        - [SBLE, 0xFF, 0, 0]
        - [SBLE, 0x7F, 0x80, 1]
        - [SBLE, 0x80, 0x7F, 0]
        - [SBLE, 0xB5, 0xB5, 0]
        - [SBGE, 0, 0xFF, 0]
        - [SBGE, 0xFF, 0, 1]
        - [SBGE, 0x7F, 0x80, 0]
        - [SBGE, 0x80, 0x7F, 1]
        - [SBGE, 0xB5, 0xB5, 0]

  - name: IMM of <literal>
    program: |
      IMM R1 <literal>
    hint: The constants follow the headers, which are the defaults here.
    expect: { registers: { r1: <value> } }
    table:
      columns: [literal, value]
      rows:
        - [-2, 0xFE]
        - ["1_0", 10]
        - ["'\\n'", 10]
        - ["@MAX", 0xFF]
        - ["@MSB", 0x80]
        - ["@SMSB", 0x40]
        - ["@SMAX", 0x7F]
        - ["@LHALF", 0xF]
        - ["@UHALF", 0xF0]
        - ["@BITS", 8]
        - ["@MINHEAP", 16]
        - ["~+3", 3]

  - name: lower case, commas and @DEFINE
    program: |
      @DEFINE total r2
      imm r1, 4
      add total, r1, 3
    hint: A defined name stands for one operand.
    expect: { registers: { r2: 7 } }

  - name: DW under RUN ROM
    program: |
      .table
      DW [7 8 "hi"]
      LLOD R1 .table 1
      LLOD R2 .table 3
      IMM R3 M0
    hint: The words lie below the heap, and take no code address.
    expect: { registers: { r1: 8, r2: 0x69, r3: 4, sp: 28 } }

  - name: a port in a register
    program: |
      IMM R1 %NUMB
      OUT R1 42
    hint: A port name is its number.
    expect: { output: "42" }
