isa: atlas
name: Atlas logic, rotations and moves
description: >-
  Each test first doubles a value to give the flags a known state: 1 clears all, 0 sets Z, 0x40 sets N and V, 0x80
  sets Z, C and V, and 0xC0 sets C and N. At the end, branches copy Z, C, N and V to r4 to r7. The expected values
  were worked out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [logic, flags], limit: { steps: 2000 } }
tests:
  - name: and of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      and r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: Z and N follow the result. C and V are kept. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0xCC, 0xAA, 0x80, 0x88, 0, 1, 1, 1]
        - [0, 0, 0x40, 0, 1, 0, 0, 1]
        - [0xFF, 0x7F, 0xC0, 0x7F, 0, 1, 0, 0]
        - [0x7F, 0x80, 1, 0, 1, 0, 0, 0]
        - [0x80, 0xFF, 0, 0x80, 0, 0, 1, 0]

  - name: andi of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      andi r1, <b>
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: Z and N follow the result. C and V are kept. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0xCC, 0xAA, 0x80, 0x88, 0, 1, 1, 1]
        - [0, 0, 0x40, 0, 1, 0, 0, 1]
        - [0xFF, 0x7F, 0xC0, 0x7F, 0, 1, 0, 0]
        - [0x7F, 0x80, 1, 0, 1, 0, 0, 0]
        - [0x80, 0xFF, 0, 0x80, 0, 0, 1, 0]

  - name: tst of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      tst r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: Z and N follow the result. C and V are kept. tst writes no register. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0xCC, 0xAA, 0x80, 0xCC, 0, 1, 1, 1]
        - [0, 0, 0x40, 0, 1, 0, 0, 1]
        - [0xFF, 0x7F, 0xC0, 0xFF, 0, 1, 0, 0]
        - [0x7F, 0x80, 1, 0x7F, 1, 0, 0, 0]
        - [0x80, 0xFF, 0, 0x80, 0, 0, 1, 0]

  - name: or of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      or r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: Z and N follow the result. C and V are kept. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0xCC, 0xAA, 0x80, 0xEE, 0, 1, 1, 1]
        - [0, 0, 0x40, 0, 1, 0, 0, 1]
        - [0xFF, 0x7F, 0xC0, 0xFF, 0, 1, 1, 0]
        - [0x7F, 0x80, 1, 0xFF, 0, 0, 1, 0]
        - [0x80, 0xFF, 0, 0xFF, 0, 0, 1, 0]

  - name: ori of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ori r1, <b>
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: Z and N follow the result. C and V are kept. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0xCC, 0xAA, 0x80, 0xEE, 0, 1, 1, 1]
        - [0, 0, 0x40, 0, 1, 0, 0, 1]
        - [0xFF, 0x7F, 0xC0, 0xFF, 0, 1, 1, 0]
        - [0x7F, 0x80, 1, 0xFF, 0, 0, 1, 0]
        - [0x80, 0xFF, 0, 0xFF, 0, 0, 1, 0]

  - name: xor of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      xor r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: Z and N follow the result. C and V are kept. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0xCC, 0xAA, 0x80, 0x66, 0, 1, 0, 1]
        - [0, 0, 0x40, 0, 1, 0, 0, 1]
        - [0xFF, 0x7F, 0xC0, 0x80, 0, 1, 1, 0]
        - [0x7F, 0x80, 1, 0xFF, 0, 0, 1, 0]
        - [0x80, 0xFF, 0, 0x7F, 0, 0, 0, 0]

  - name: not of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      not r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: not inverts rs, not rd. C and V are kept. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [5, 0, 0x80, 0xFF, 0, 1, 1, 1]
        - [0, 0xFF, 0x40, 0, 1, 0, 0, 1]
        - [0xFF, 0x7F, 1, 0x80, 0, 0, 1, 0]
        - [0x7F, 0x80, 0xC0, 0x7F, 0, 1, 0, 0]

  - name: rol of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      rol r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: >-
      rs is rotated by one, not through C. C is the bit that went round, and V is kept. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [5, 0, 0xC0, 0, 1, 0, 0, 0]
        - [0, 0xFF, 0, 0xFF, 0, 1, 1, 0]
        - [0xFF, 0x7F, 0x40, 0xFE, 0, 0, 1, 1]
        - [0x7F, 0x80, 1, 1, 0, 1, 0, 0]
        - [0x80, 0x35, 0x80, 0x6A, 0, 0, 0, 1]
        - [1, 0x42, 0x80, 0x84, 0, 0, 1, 1]

  - name: ror of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      ror r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: >-
      rs is rotated by one, not through C. C is the bit that went round, and V is kept. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [5, 0, 0xC0, 0, 1, 0, 0, 0]
        - [0, 0xFF, 0, 0xFF, 0, 1, 1, 0]
        - [0xFF, 0x7F, 0x40, 0xBF, 0, 1, 1, 1]
        - [0x7F, 0x80, 1, 0x40, 0, 0, 0, 0]
        - [0x80, 0x35, 0x80, 0x9A, 0, 1, 1, 1]
        - [1, 0x42, 0x80, 0x21, 0, 0, 0, 1]

  - name: mov of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      mov r1, r2
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: mov changes no flag. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [5, 0, 0x40, 0, 0, 0, 1, 1]
        - [0, 0xFF, 0x80, 0xFF, 1, 1, 0, 1]
        - [0xFF, 0x7F, 0xC0, 0x7F, 0, 1, 1, 0]
        - [0x7F, 0x80, 1, 0x80, 0, 0, 0, 0]

  - name: <op> gives the right value
    program: |
      ldi r1, 0xB5
      ldi r2, 0x63
      <op> r1, <operand>
    tags: [logic]
    hint: This test looks at no flag.
    expect: { registers: { r1: <result>, r2: 0x63 } }
    table:
      columns: [op, operand, result]
      rows:
        - [and, r2, 0x21]
        - [or, r2, 0xF7]
        - [xor, r2, 0xD6]
        - [not, r2, 0x9C]
        - [rol, r2, 0xC6]
        - [ror, r2, 0xB1]
        - [tst, r2, 0xB5]
        - [mov, r2, 0x63]
        - [andi, 0x63, 0x21]
        - [ori, 0x63, 0xF7]

  - name: <instruction> keeps the flags of doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      <instruction>
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: Only arithmetic, logic and shifts change flags. r4 to r7 show Z, C, N and V.
    expect: { registers: { r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [instruction, first, Z, C, N, V]
      rows:
        - ["ldi r1, 0x80", 0x80, 1, 1, 0, 1]
        - ["ldi r1, 0", 1, 0, 0, 0, 0]
        - ["ld r1, [r0, -1]", 0x40, 0, 0, 1, 1]
        - ["st r3, [r0, -1]", 0x80, 1, 1, 0, 1]
        - [push r0, 0xC0, 0, 1, 1, 0]
        - [pop r1, 0x80, 1, 1, 0, 1]
        - [subsp 1, 1, 0, 0, 0, 0]
        - [addsp 1, 0x80, 1, 1, 0, 1]
        - [flush, 0x80, 1, 1, 0, 1]

  - name: nop sets Z and clears the other flags
    program: |
      ldi r3, <first>
      add r3, r3
      nop
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: nop is add r0, r0.
    expect: { registers: { r4: 1, r5: 0, r6: 0, r7: 0 } }
    table:
      columns: [first]
      rows:
        - [0x40]
        - [0xC0]

  - name: the flags start clear
    program: |
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: Z, C, N and V are 0 at reset.
    expect: { registers: { r4: 0, r5: 0, r6: 0, r7: 0 } }
