isa: atlas
name: Atlas registers
description: >-
  The registers, and instructions that name one twice. The expected values were worked out from the ISA's
  definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [registers], limit: { steps: 2000 } }
tests:
  - name: every register keeps its own value
    program: |
      ldi r1, 0x11
      ldi r2, 0x22
      ldi r3, 0x33
      ldi r4, 0x44
      ldi r5, 0x55
      ldi r6, 0x66
      ldi r7, 0x77
      ldi r8, 0x88
      ldi r9, 0x99
      ldi r10, 0xAA
      ldi r11, 0xBB
      ldi r12, 0xCC
      ldi r13, 0xDD
    hint: Check the decoding of register numbers.
    expect:
      registers:
        { r1: 0x11, r2: 0x22, r3: 0x33, r4: 0x44, r5: 0x55, r6: 0x66, r7: 0x77, r8: 0x88, r9: 0x99, r10: 0xAA,
          r11: 0xBB, r12: 0xCC, r13: 0xDD }

  - name: every register can be a source
    program: |
      ldi r13, 0xB5
      mov r12, r13
      mov r11, r12
      mov r10, r11
      mov r9, r10
      mov r8, r9
      mov r7, r8
      mov r6, r7
      mov r5, r6
      mov r4, r5
      mov r3, r4
      mov r2, r3
      mov r1, r2
    hint: The value passes from r13 down to r1.
    expect: { registers: { r1: 0xB5 } }

  - name: the registers start at 0
    program: |
      halt
    hint: Reset clears every register.
    expect:
      registers:
        { r0: 0, r1: 0, r2: 0, r3: 0, r4: 0, r5: 0, r6: 0, r7: 0, r8: 0, r9: 0, r10: 0, r11: 0, r12: 0, r13: 0 }

  - name: ldi of <value>
    program: |
      ldi r1, 0x55
      ldi r1, <value>
    hint: ldi replaces the whole register.
    expect: { registers: { r1: <value> } }
    table:
      columns: [value]
      rows:
        - [0]
        - [0x7F]
        - [0x80]
        - [0xFF]

  - name: r0 ignores a write
    program: |
      ldi r1, 9
      .byte 0x10, 0x55 ; ldi r0, 0x55
      mov r1, r0
    hint: r0 always reads 0.
    expect: { registers: { r1: 0 } }

  - name: a write to r0 still sets the flags
    program: |
      .byte 0x30, 0x01 ; subi r0, 1
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    hint: Only the result is dropped.
    expect: { registers: { r4: 0, r5: 1, r6: 1, r7: 0 } }

  - name: r14 and r15 read as the next address
    program: |
      ldi r1, 9
      mov r1, r14
      mov r2, r15
    hint: r14 is the high byte.
    expect: { registers: { r1: 0, r2: 6 } }

  - name: a write to <r> does not jump
    program: |
      ldi <r>, 0x40
      mov r1, <r>
      ldi r2, 1
    hint: r14 and r15 are reloaded at each fetch.
    expect: { registers: { r1: <value>, r2: 1 } }
    table:
      columns: [r, value]
      rows:
        - [r14, 0]
        - [r15, 4]

  - name: <op> of a register with itself
    program: |
      ldi r1, 0xB5
      <op> r1, r1
    hint: Read both operands before writing.
    expect: { registers: { r1: <result> } }
    table:
      columns: [op, result]
      rows:
        - [add, 0x6A]
        - [addc, 0x6A]
        - [sub, 0]
        - [subc, 0]
        - [and, 0xB5]
        - [or, 0xB5]
        - [xor, 0]
        - [not, 0x4A]
        - [rol, 0x6B]
        - [ror, 0xDA]
        - [mov, 0xB5]
        - [neg, 0x4B]
