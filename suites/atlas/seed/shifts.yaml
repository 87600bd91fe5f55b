isa: atlas
profile: seed
name: Atlas shifts by a count
description: >-
  Each test first doubles a value to give the flags a known state: 1 clears all, 0 sets Z, 0x40 sets N and V, 0x80
  sets Z, C and V, and 0xC0 sets C and N. At the end, branches copy Z, C, N and V to r4 to r7. The expected values
  were worked out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [shift, flags], limit: { steps: 2000 } }
tests:
  - name: shl of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      shl r1, r2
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
      rd is shifted by all 8 bits of rs. C is the last bit out, and a count of 0 keeps it. r4 to r7 show Z, C, N and
      V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0xB5, 0, 0x80, 0xB5, 0, 1, 1, 1]
        - [0x35, 0, 0, 0x35, 0, 0, 0, 0]
        - [0xB5, 1, 1, 0x6A, 0, 1, 0, 0]
        - [0x4A, 1, 0x80, 0x94, 0, 0, 1, 1]
        - [0xB5, 2, 0x40, 0xD4, 0, 0, 1, 1]
        - [0xB5, 3, 0, 0xA8, 0, 1, 1, 0]
        - [0xFF, 7, 0, 0x80, 0, 1, 1, 0]
        - [0x81, 8, 1, 0, 1, 1, 0, 0]
        - [0x7E, 8, 0xC0, 0, 1, 0, 0, 0]
        - [0xFF, 9, 0xC0, 0, 1, 0, 0, 0]
        - [0xFF, 0x11, 0xC0, 0, 1, 0, 0, 0]
        - [0x7F, 0x80, 0xC0, 0, 1, 0, 0, 0]
        - [0x80, 0xFF, 0x80, 0, 1, 0, 0, 1]
        - [0, 0x7F, 0xC0, 0, 1, 0, 0, 0]

  - name: shr of <a> and <b>, after doubling <first>
    program: |
      ldi r3, <first>
      add r3, r3
      ldi r1, <a>
      ldi r2, <b>
      shr r1, r2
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
      rd is shifted by all 8 bits of rs. C is the last bit out, and a count of 0 keeps it. r4 to r7 show Z, C, N and
      V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [0xB5, 0, 0x80, 0xB5, 0, 1, 1, 1]
        - [0x35, 0, 0, 0x35, 0, 0, 0, 0]
        - [0xB5, 1, 1, 0x5A, 0, 1, 0, 0]
        - [0x4A, 1, 0x80, 0x25, 0, 0, 0, 1]
        - [0xB5, 2, 0x40, 0x2D, 0, 0, 0, 1]
        - [0xB5, 3, 0x40, 0x16, 0, 1, 0, 1]
        - [0xFF, 7, 0x40, 1, 0, 1, 0, 1]
        - [0x81, 8, 1, 0, 1, 1, 0, 0]
        - [0x7E, 8, 0xC0, 0, 1, 0, 0, 0]
        - [0xFF, 9, 0xC0, 0, 1, 0, 0, 0]
        - [0xFF, 0x11, 0xC0, 0, 1, 0, 0, 0]
        - [0x7F, 0x80, 0xC0, 0, 1, 0, 0, 0]
        - [0x80, 0xFF, 0x80, 0, 1, 0, 0, 1]
        - [0, 0x7F, 0xC0, 0, 1, 0, 0, 0]

  - name: <op> of a register by itself
    program: |
      ldi r1, 3
      <op> r1, r1
    hint: The count is read before the result is written.
    expect: { registers: { r1: <result> } }
    table:
      columns: [op, result]
      rows:
        - [shl, 0x18]
        - [shr, 0]
