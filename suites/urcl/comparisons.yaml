isa: urcl
name: URCL comparisons and branches
description: >-
  Comparisons are unsigned, and words have 8 bits. The expected values were worked out from the ISA's definition, by
  hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [comparison], limit: { steps: 1000 } }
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
    hint: True is all ones, and false is 0.
    expect: { registers: { r1: <r1>, r2: <r2>, r3: <r3>, r4: <r4>, r5: <r5>, r6: <r6>, r7: <r7>, r8: <r8> } }
    table:
      columns: [op, r1, r2, r3, r4, r5, r6, r7, r8]
      rows:
        - [SETE, 0, 0, 0, 0, 0, 0, 0, 0xFF]
        - [SETNE, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0]
        - [SETG, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0]
        - [SETL, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0]
        - [SETGE, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF]
        - [SETLE, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0xFF]
        - [SETC, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF]
        - [SETNC, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0]

  - name: <op> with an immediate
    program: |
      IMM R1 200
      IMM R2 7
      IMM R3 7
      <op> R2 R1 55
      <op> R3 200 R1
    hint: The result replaces the whole destination.
    expect: { registers: { r2: <r2>, r3: <r3> } }
    table:
      columns: [op, r2, r3]
      rows:
        - [SETE, 0, 0xFF]
        - [SETNE, 0xFF, 0]
        - [SETG, 0xFF, 0]
        - [SETL, 0, 0]
        - [SETGE, 0xFF, 0xFF]
        - [SETLE, 0, 0xFF]
        - [SETC, 0, 0xFF]
        - [SETNC, 0xFF, 0]

  - name: <op> at its boundaries
    program: |
      MINREG 10
      IMM R9 0
      IMM R10 0xFF
      <op> .after1 R9 R10
      IMM R1 1
      .after1
      IMM R9 0xFF
      IMM R10 0
      <op> .after2 R9 R10
      IMM R2 1
      .after2
      IMM R9 0x7F
      IMM R10 0x80
      <op> .after3 R9 R10
      IMM R3 1
      .after3
      IMM R9 0x80
      IMM R10 0x7F
      <op> .after4 R9 R10
      IMM R4 1
      .after4
      IMM R9 0x35
      IMM R10 0xB5
      <op> .after5 R9 R10
      IMM R5 1
      .after5
      IMM R9 0x35
      IMM R10 0x34
      <op> .after6 R9 R10
      IMM R6 1
      .after6
      IMM R9 1
      IMM R10 0xFF
      <op> .after7 R9 R10
      IMM R7 1
      .after7
      IMM R9 0x80
      IMM R10 0x80
      <op> .after8 R9 R10
      IMM R8 1
      .after8
      HLT
    hint: BRC and BNC test the carry of B + C. A register is 1 where the branch was not taken.
    expect: { registers: { r1: <r1>, r2: <r2>, r3: <r3>, r4: <r4>, r5: <r5>, r6: <r6>, r7: <r7>, r8: <r8> } }
    table:
      columns: [op, r1, r2, r3, r4, r5, r6, r7, r8]
      rows:
        - [BRE, 1, 1, 1, 1, 1, 1, 1, 0]
        - [BNE, 0, 0, 0, 0, 0, 0, 0, 1]
        - [BRG, 1, 0, 1, 0, 1, 0, 1, 1]
        - [BRL, 0, 1, 0, 1, 0, 1, 0, 1]
        - [BGE, 1, 0, 1, 0, 1, 0, 1, 0]
        - [BLE, 0, 1, 0, 1, 0, 1, 0, 0]
        - [BRC, 1, 1, 1, 1, 1, 1, 0, 0]
        - [BNC, 0, 0, 0, 0, 0, 0, 1, 1]

  - name: <op> with an immediate
    program: |
      IMM R1 200
      <op> .second R1 55
      IMM R2 1
      .second
      <op> .end 200 R1
      IMM R3 1
      .end
      HLT
    hint: A register is 1 where the branch was not taken.
    expect: { registers: { r2: <r2>, r3: <r3> } }
    table:
      columns: [op, r2, r3]
      rows:
        - [BRE, 1, 0]
        - [BNE, 0, 1]
        - [BRG, 0, 1]
        - [BRL, 1, 1]
        - [BGE, 0, 0]
        - [BLE, 1, 0]
        - [BRC, 1, 0]
        - [BNC, 0, 1]

  - name: <op> of 0, 1, 2, 0x7F, 0x80 and 0xFF
    program: |
      IMM R8 0
      <op> .after1 R8
      IMM R1 1
      .after1
      IMM R8 1
      <op> .after2 R8
      IMM R2 1
      .after2
      IMM R8 2
      <op> .after3 R8
      IMM R3 1
      .after3
      IMM R8 0x7F
      <op> .after4 R8
      IMM R4 1
      .after4
      IMM R8 0x80
      <op> .after5 R8
      IMM R5 1
      .after5
      IMM R8 0xFF
      <op> .after6 R8
      IMM R6 1
      .after6
      HLT
    hint: A register is 1 where the branch was not taken. BRP counts 0 as positive.
    expect: { registers: { r1: <r1>, r2: <r2>, r3: <r3>, r4: <r4>, r5: <r5>, r6: <r6> } }
    table:
      columns: [op, r1, r2, r3, r4, r5, r6]
      rows:
        - [BRZ, 0, 1, 1, 1, 1, 1]
        - [BNZ, 1, 0, 0, 0, 0, 0]
        - [BOD, 1, 0, 1, 0, 1, 0]
        - [BEV, 0, 1, 0, 1, 0, 1]
        - [BRN, 1, 1, 1, 1, 0, 0]
        - [BRP, 0, 0, 0, 0, 1, 1]
