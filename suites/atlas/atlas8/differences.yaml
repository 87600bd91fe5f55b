isa: atlas
profile: atlas8
name: Atlas-8 differences
description: >-
  What the atlas8 profile changes. Each test first doubles a value to give the flags a known state: 1 clears all, 0
  sets Z, 0x40 sets N and V, 0x80 sets Z, C and V, and 0xC0 sets C and N. At the end, branches copy Z, C, N and V to
  r4 to r7. The expected values were worked out from the ISA's definition, by hand or with a separate model, and not
  with assay's emulator.
defaults: { points: 1, tags: [atlas8], limit: { steps: 2000 } }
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
    hint: rd is rs shifted by one, and C is the bit that is lost. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [5, 0, 0xC0, 0, 1, 0, 0, 0]
        - [0, 0xFF, 0, 0xFE, 0, 1, 1, 0]
        - [0xFF, 0x7F, 0x40, 0xFE, 0, 0, 1, 1]
        - [0x7F, 0x80, 1, 0, 1, 1, 0, 0]
        - [0x80, 0x35, 0x80, 0x6A, 0, 0, 0, 1]
        - [1, 0x42, 0x80, 0x84, 0, 0, 1, 1]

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
    hint: rd is rs shifted by one, and C is the bit that is lost. r4 to r7 show Z, C, N and V.
    expect: { registers: { r1: <result>, r4: <Z>, r5: <C>, r6: <N>, r7: <V> } }
    table:
      columns: [a, b, first, result, Z, C, N, V]
      rows:
        - [5, 0, 0xC0, 0, 1, 0, 0, 0]
        - [0, 0xFF, 0, 0x7F, 0, 1, 0, 0]
        - [0xFF, 0x7F, 0x40, 0x3F, 0, 1, 0, 1]
        - [0x7F, 0x80, 1, 0x40, 0, 0, 0, 0]
        - [0x80, 0x35, 0x80, 0x1A, 0, 1, 0, 1]
        - [1, 0x42, 0x80, 0x21, 0, 0, 0, 1]

  - name: poke and peek at SP + <offset>
    program: |
      ldi r12, <high>
      ldi r13, <low>
      ldi r9, 0xB5
      poke r9, <offset>
      peek r11, <offset>
    hint: The address is SP plus the unsigned offset.
    expect: { registers: { r11: 0xB5 }, memory: { <address>: 0xB5 } }
    table:
      columns: [high, low, offset, address]
      rows:
        - [0x20, 0, 0, 0x2000]
        - [0x20, 0xFF, 1, 0x2100]
        - [0x20, 0x10, 0xFF, 0x210F]
        - [0xFF, 0xFF, 0x80, 0x7F]

  - name: peek reads what was pushed
    program: |
      ldi r1, 7
      push r1
      push r0
      peek r2, 1
    hint: Offset 0 is the last byte pushed.
    expect: { registers: { r2: 7 } }

  - name: a relative branch through registers, forward
    program: |
      ldi r1, 0
      ldi r2, 2
      .byte 0x90, 0x21 ; br by r1:r2
      ldi r3, 1
      ldi r4, 1
    hint: The pair is added to the address of the next instruction.
    expect: { registers: { r3: 0, r4: 1 } }

  - name: a relative branch through registers, backward
    program: |2
             br start
             ldi r4, 1
             halt
      start: ldi r1, 0xFF
             ldi r2, 0xF6
             .byte 0x90, 0x21 ; br by r1:r2
             ldi r3, 1
    hint: The sum wraps at 16 bits.
    expect: { registers: { r3: 0, r4: 1 } }

  - name: the illegal word <high> <low>
    program: |
      ldi r1, 1
      .byte <high>, <low>
      ldi r1, 2
    tags: [fault]
    hint: The word is no instruction, and changes nothing.
    expect: { fault: illegal-instruction, registers: { r1: 1, r12: 0, r13: 0 } }
    table:
      columns: [high, low]
      rows:
        - [0xD7, 0]
        - [0xDF, 0]
