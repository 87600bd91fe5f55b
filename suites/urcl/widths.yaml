isa: urcl
name: URCL word lengths
description: >-
  A program runs at exactly the width in its BITS header. The expected values were worked out from the ISA's
  definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [width], limit: { steps: 5000 } }
tests:
  - name: <op> at 4 bits
    program: |
      BITS 4
      MINHEAP 4
      MINSTACK 4
      IMM R1 9
      IMM R2 <c>
      <op> R3 R1 R2
    hint: Every result is reduced to 4 bits, and is exact.
    expect: { registers: { r3: <result> } }
    table:
      columns: [op, c, result]
      rows:
        - [ADD, 9, 2]
        - [SUB, 0xF, 0xA]
        - [MLT, 3, 0xB]
        - [DIV, 3, 3]
        - [NOR, 3, 4]
        - [BSL, 2, 4]
        - [BSS, 2, 0xE]
        - [SETC, 7, 0xF]

  - name: <op> at 7 bits
    program: |
      BITS 7
      MINHEAP 4
      MINSTACK 4
      IMM R1 0x4F
      IMM R2 <c>
      <op> R3 R1 R2
    hint: Every result is reduced to 7 bits, and is exact.
    expect: { registers: { r3: <result> } }
    table:
      columns: [op, c, result]
      rows:
        - [ADD, 0x4F, 0x1E]
        - [SUB, 0x7F, 0x50]
        - [MLT, 0x1B, 0x55]
        - [DIV, 0x1B, 2]
        - [NOR, 0x1B, 0x20]
        - [BSL, 3, 0x78]
        - [BSS, 5, 0x7E]
        - [SETC, 0x31, 0x7F]

  - name: <op> at 16 bits
    program: |
      BITS 16
      MINHEAP 4
      MINSTACK 4
      IMM R1 0x9E37
      IMM R2 <c>
      <op> R3 R1 R2
    hint: Every result is reduced to 16 bits, and is exact.
    expect: { registers: { r3: <result> } }
    table:
      columns: [op, c, result]
      rows:
        - [ADD, 0x9E37, 0x3C6E]
        - [SUB, 0xFFFF, 0x9E38]
        - [MLT, 0x34BD, 0xFA9B]
        - [DIV, 0x34BD, 3]
        - [NOR, 0x34BD, 0x4140]
        - [BSL, 8, 0x3700]
        - [BSS, 0xE, 0xFFFE]
        - [SETC, 0x61C9, 0xFFFF]

  - name: <op> at 32 bits
    program: |
      BITS 32
      MINHEAP 4
      MINSTACK 4
      IMM R1 0x9E3779B9
      IMM R2 <c>
      <op> R3 R1 R2
    hint: Every result is reduced to 32 bits, and is exact.
    expect: { registers: { r3: <result> } }
    table:
      columns: [op, c, result]
      rows:
        - [ADD, 0x9E3779B9, 0x3C6EF372]
        - [SUB, 0xFFFFFFFF, 0x9E3779BA]
        - [MLT, 0x34BD2893, 0xF674CD3B]
        - [DIV, 0x34BD2893, 3]
        - [NOR, 0x34BD2893, 0x41408644]
        - [BSL, 0x10, 0x79B90000]
        - [BSS, 0x1E, 0xFFFFFFFE]
        - [SETC, 0x61C88647, 0xFFFFFFFF]
        - [MOD, 0x34BD2893, 0]
        - [BSR, 0x1F, 1]
        - [SETG, 0x1E3779B9, 0xFFFFFFFF]

  - name: <op> at 64 bits
    program: |
      BITS 64
      MINHEAP 4
      MINSTACK 4
      IMM R1 0x9E3779B97F4A7C15
      IMM R2 <c>
      <op> R3 R1 R2
    hint: Every result is reduced to 64 bits, and is exact.
    expect: { registers: { r3: <result> } }
    table:
      columns: [op, c, result]
      rows:
        - [ADD, 0x9E3779B97F4A7C15, 0x3C6EF372FE94F82A]
        - [SUB, 0xFFFFFFFFFFFFFFFF, 0x9E3779B97F4A7C16]
        - [MLT, 0x34BD28932A6E295D, 0xB3E66031EEF470A1]
        - [DIV, 0x34BD28932A6E295D, 2]
        - [NOR, 0x34BD28932A6E295D, 0x41408644809182A2]
        - [BSL, 0x20, 0x7F4A7C1500000000]
        - [BSS, 0x3E, 0xFFFFFFFFFFFFFFFE]
        - [SETC, 0x61C8864680B583EB, 0xFFFFFFFFFFFFFFFF]
        - [MOD, 0x34BD28932A6E295D, 0x34BD28932A6E295B]
        - [BSR, 0x3F, 1]
        - [SETG, 0x7F4A7C15, 0xFFFFFFFFFFFFFFFF]

  - name: the top bit at <bits> bits
    program: |
      BITS <bits>
      IMM R1 <top>
      SRS R2 R1
      LSH R3 R1
      DEC R4 R0
      BRN .negative R1
      IMM R5 1
      .negative
      BRP .end R1
      IMM R6 1
      .end
      HLT
    hint: The sign is the top bit of the chosen width.
    expect: { registers: { r2: <half>, r3: 0, r4: <max>, r5: 0, r6: 1 } }
    table:
      columns: [bits, top, half, max]
      rows:
        - [9, 0x100, 0x180, 0x1FF]
        - [16, 0x8000, 0xC000, 0xFFFF]
        - [32, 0x80000000, 0xC0000000, 0xFFFFFFFF]
        - [33, 0x100000000, 0x180000000, 0x1FFFFFFFF]
        - [64, 0x8000000000000000, 0xC000000000000000, 0xFFFFFFFFFFFFFFFF]

  - name: the header BITS <header>
    program: |
      BITS <header>
      NOT R1 R0
    hint: Each form runs at exactly that width.
    expect: { registers: { r1: 0xFFF } }
    table:
      columns: [header]
      rows:
        - [12]
        - ["== 12"]
        - [">= 12"]
        - ["<= 12"]
