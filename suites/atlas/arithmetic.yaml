isa: atlas
name: Atlas arithmetic and its flags
description: >-
  Each test first doubles a value to give the flags a known state: 1 clears all, 0 sets Z, 0x40 sets N and V, 0x80
  sets Z, C and V, and 0xC0 sets C and N. At the end, branches copy Z, C, N and V to r4 to r7. The expected values
  were worked out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [arithmetic, flags], limit: { steps: 2000 } }
tests:
  - name: add of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      add r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: C is the carry out, and V is signed overflow. The old C is not added. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0, 0, 0x40, 0, 1, 0, 0, 0]
        - [0xFF, 1, 0x40, 0, 1, 1, 0, 0]
        - [0x7F, 1, 0x80, 0x80, 0, 0, 1, 1]
        - [0x80, 0x80, 1, 0, 1, 1, 0, 1]
        - [0x80, 0x7F, 0x80, 0xFF, 0, 0, 1, 0]
        - [0xFF, 0xFF, 0x80, 0xFE, 0, 1, 1, 0]
        - [0x2B, 0x17, 0x80, 0x42, 0, 0, 0, 0]

  - name: addi of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      addi r1, <b>
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: C is the carry out, and V is signed overflow. The old C is not added. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0, 0, 0x40, 0, 1, 0, 0, 0]
        - [0xFF, 1, 0x40, 0, 1, 1, 0, 0]
        - [0x7F, 1, 0x80, 0x80, 0, 0, 1, 1]
        - [0x80, 0x80, 1, 0, 1, 1, 0, 1]
        - [0x80, 0x7F, 0x80, 0xFF, 0, 0, 1, 0]
        - [0xFF, 0xFF, 0x80, 0xFE, 0, 1, 1, 0]
        - [0x2B, 0x17, 0x80, 0x42, 0, 0, 0, 0]

  - name: addc of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      addc r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: The old C is added, and the flags describe the whole sum. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0, 0, 0x40, 0, 1, 0, 0, 0]
        - [0, 0, 0x80, 1, 0, 0, 0, 0]
        - [0xFF, 0, 0x80, 0, 1, 1, 0, 0]
        - [0x7F, 0, 0xC0, 0x80, 0, 0, 1, 1]
        - [0x80, 0xFF, 0x80, 0x80, 0, 1, 1, 0]
        - [0x80, 0xFF, 1, 0x7F, 0, 1, 0, 1]
        - [0xFF, 0xFF, 0x80, 0xFF, 0, 1, 1, 0]
        - [0x80, 0x7F, 0, 0xFF, 0, 0, 1, 0]
        - [0x80, 0x7F, 0xC0, 0, 1, 1, 0, 0]
        - [0, 0x7F, 0xC0, 0x80, 0, 0, 1, 1]
        - [0x80, 0x80, 1, 0, 1, 1, 0, 1]

  - name: sub of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      sub r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: C is the borrow, and V is signed overflow. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0, 0, 0x40, 0, 1, 0, 0, 0]
        - [0, 1, 0x80, 0xFF, 0, 1, 1, 0]
        - [0x80, 1, 0xC0, 0x7F, 0, 0, 0, 1]
        - [0x7F, 0xFF, 0, 0x80, 0, 1, 1, 1]
        - [0xFF, 0x7F, 0x80, 0x80, 0, 0, 1, 0]
        - [0, 0x80, 0, 0x80, 0, 1, 1, 1]
        - [0x42, 0x17, 0x80, 0x2B, 0, 0, 0, 0]

  - name: subi of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      subi r1, <b>
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: C is the borrow, and V is signed overflow. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0, 0, 0x40, 0, 1, 0, 0, 0]
        - [0, 1, 0x80, 0xFF, 0, 1, 1, 0]
        - [0x80, 1, 0xC0, 0x7F, 0, 0, 0, 1]
        - [0x7F, 0xFF, 0, 0x80, 0, 1, 1, 1]
        - [0xFF, 0x7F, 0x80, 0x80, 0, 0, 1, 0]
        - [0, 0x80, 0, 0x80, 0, 1, 1, 1]
        - [0x42, 0x17, 0x80, 0x2B, 0, 0, 0, 0]

  - name: cmp of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      cmp r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: C is the borrow, and V is signed overflow. cmp writes no register. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0, 0, 0x40, 0, 1, 0, 0, 0]
        - [0, 1, 0x80, 0, 0, 1, 1, 0]
        - [0x80, 1, 0xC0, 0x80, 0, 0, 0, 1]
        - [0x7F, 0xFF, 0, 0x7F, 0, 1, 1, 1]
        - [0xFF, 0x7F, 0x80, 0xFF, 0, 0, 1, 0]
        - [0, 0x80, 0, 0, 0, 1, 1, 1]
        - [0x42, 0x17, 0x80, 0x42, 0, 0, 0, 0]

  - name: subc of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      subc r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: The old C is a borrow to subtract. Z looks at this byte only. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0, 0, 0x40, 0, 1, 0, 0, 0]
        - [0, 0, 0x80, 0xFF, 0, 1, 1, 0]
        - [1, 0, 0xC0, 0, 1, 0, 0, 0]
        - [0x80, 0, 0xC0, 0x7F, 0, 0, 0, 1]
        - [0x7F, 0xFF, 0x80, 0x7F, 0, 1, 0, 0]
        - [0x7F, 0xFF, 1, 0x80, 0, 1, 1, 1]
        - [0xFF, 0xFF, 0x80, 0xFF, 0, 1, 1, 0]
        - [0, 0x80, 0, 0x80, 0, 1, 1, 1]
        - [0, 0x80, 0x80, 0x7F, 0, 1, 0, 0]
        - [0xFF, 0x7F, 0xC0, 0x7F, 0, 0, 0, 1]

  - name: neg of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      neg r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: neg negates rd and ignores rs. C is set unless rd was 0, and V if it was 0x80. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0, 5, 0x40, 0, 1, 0, 0, 0]
        - [1, 0, 0x80, 0xFF, 0, 1, 1, 0]
        - [0x7F, 0xFF, 0x80, 0x81, 0, 1, 1, 0]
        - [0x80, 0x7F, 0, 0x80, 0, 1, 1, 1]
        - [0xFF, 0x80, 0x40, 1, 0, 1, 0, 0]

  - name: <op> gives the right value
    program: |
      ldi r1, 0xB5
      ldi r2, 0x63
      <op> r1, <operand>
    tags: [arithmetic]
    hint: This test looks at no flag.
    expect: { registers: { r1: <result>, r2: 0x63 } }
    table:
      columns: [op, operand, result]
      rows:
        - [add, r2, 0x18]
        - [addc, r2, 0x18]
        - [sub, r2, 0x52]
        - [subc, r2, 0x52]
        - [cmp, r2, 0xB5]
        - [neg, r2, 0x4B]
        - [addi, 0x63, 0x18]
        - [subi, 0x63, 0x52]

  - name: a 16-bit sum and difference
    program: |
      ldi r1, 0x12
      ldi r2, 0xF0
      ldi r3, 0x01
      ldi r4, 0x20
      add r2, r4
      addc r1, r3
      mov r5, r1
      mov r6, r2
      sub r6, r4
      subc r5, r3
    hint: C carries between the two bytes.
    expect: { registers: { r1: 0x14, r2: 0x10, r5: 0x12, r6: 0xF0 } }
