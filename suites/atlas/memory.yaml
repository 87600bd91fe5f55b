isa: atlas
name: Atlas memory and stack
description: >-
  Loads and stores reach one register plus a signed 4-bit offset. The stack pointer is the pair r12:r13. The
  expected values were worked out from the ISA's definition, by hand or with a separate model, and not with assay's
  emulator.
defaults: { points: 1, tags: [memory], limit: { steps: 2000 } }
tests:
  - name: st at <base> with the offset <offset>
    program: |
      ldi r1, 0xB5
      ldi r2, <base>
      st r1, [r2, <offset>]
    hint: The base is unsigned, the offset is signed, and the sum has 16 bits.
    expect: { memory: { <address>: 0xB5 } }
    table:
      columns: [base, offset, address]
      rows:
        - [0x80, 0, 0x80]
        - [0x7F, 7, 0x86]
        - [0x80, -8, 0x78]
        - [0xFF, 1, 0x100]
        - [0xFF, 7, 0x106]
        - [0, -1, 0xFFFF]
        - [0, -8, 0xFFF8]
        - [0x90, -7, 0x89]
        - [0x90, -6, 0x8A]

  - name: ld at <base> with the offset <offset>
    program: |
      ldi r12, <high>
      ldi r13, <low>
      ldi r1, 0xB5
      push r1
      ldi r2, <base>
      ld r3, [r2, <offset>]
    hint: The push puts the byte in place. The base is unsigned, the offset is signed, and the sum has 16 bits.
    expect: { registers: { r3: 0xB5 } }
    table:
      columns: [base, offset, high, low]
      rows:
        - [0x80, 0, 0, 0x81]
        - [0x7F, 7, 0, 0x87]
        - [0x80, -8, 0, 0x79]
        - [0xFF, 1, 1, 1]
        - [0xFF, 7, 1, 7]
        - [0, -1, 0, 0]
        - [0, -8, 0xFF, 0xF9]
        - [0x90, -7, 0, 0x8A]
        - [0x90, -6, 0, 0x8B]

  - name: st and push of <value>
    program: |
      ldi r1, <value>
      st r1, [r0, -2]
      push r1
    hint: All 8 bits are stored.
    expect: { memory: { 0xFFFE: [<value>, <value>] } }
    table:
      columns: [value]
      rows:
        - [0x7F]
        - [0x80]
        - [0xFF]

  - name: ld from the image
    program: |2
             ldi r1, bytes
             ld r2, [r1]
             ld r1, [r1, 1]
             halt
      bytes: .byte 0x12, 0xEF
    hint: ld reads one byte, and may overwrite its own base.
    expect: { registers: { r1: 0xEF, r2: 0x12 } }

  - name: st writes one byte
    program: |2
             ldi r1, bytes
             st r0, [r1, 1]
             halt
      bytes: .byte 1, 2, 3, 4
    hint: The neighbours keep their values.
    expect: { memory: { bytes: [1, 0, 3, 4] } }

  - name: a store changes an instruction
    program: |2
           ldi r1, old
           ldi r2, 7
           st r2, [r1, 1]
           nop
           nop
      old: ldi r3, 1
    hint: Code and data share one memory.
    expect: { registers: { r3: 7 } }

  - name: push with SP at <high> <low>
    program: |
      ldi r12, <high>
      ldi r13, <low>
      ldi r1, 0xB5
      push r1
    hint: SP goes down by one, and then the byte is stored.
    expect: { registers: { r12: <r12>, r13: <r13> }, memory: { <address>: 0xB5 } }
    table:
      columns: [high, low, r12, r13, address]
      rows:
        - [0, 0, 0xFF, 0xFF, 0xFFFF]
        - [0xF0, 0, 0xEF, 0xFF, 0xEFFF]
        - [0x80, 0, 0x7F, 0xFF, 0x7FFF]
        - [0x12, 0x34, 0x12, 0x33, 0x1233]
        - [0x20, 0x80, 0x20, 0x7F, 0x207F]

  - name: pop with SP at <high> <low>
    program: |
      ldi r1, 0xB5
      ldi r2, <base>
      st r1, [r2, -1]
      ldi r12, <high>
      ldi r13, <low>
      pop r3
    hint: The byte is read, and then SP goes up by one.
    expect: { registers: { r3: 0xB5, r12: <r12>, r13: <r13> } }
    table:
      columns: [base, high, low, r12, r13]
      rows:
        - [0, 0xFF, 0xFF, 0, 0]
        - [0x80, 0, 0x7F, 0, 0x80]

  - name: the stack is last in, first out
    program: |
      ldi r12, 0x40
      ldi r13, 1
      ldi r1, 1
      ldi r2, 2
      push r1
      push r2
      pop r3
      pop r4
    hint: SP borrows from and carries into its high byte.
    expect: { registers: { r3: 2, r4: 1, r12: 0x40, r13: 1 } }

  - name: push of the stack pointer
    program: |
      ldi r12, 0x40
      push r12
      push r13
    hint: The register is read before SP changes.
    expect: { memory: { 0x3FFE: [0xFF, 0x40] } }

  - name: pop into the stack pointer
    program: |
      ldi r12, 0x40
      ldi r1, 0x77
      push r1
      pop r13
    hint: The destination is written after SP changes.
    expect: { registers: { r12: 0x40, r13: 0x77 } }

  - name: <op> of the number <n> with SP at <high> <low>
    program: |
      ldi r12, <high>
      ldi r13, <low>
      <op> <n>
    hint: The amount is unsigned, and SP wraps at 16 bits.
    expect: { registers: { r12: <r12>, r13: <r13> } }
    table:
      columns: [op, n, high, low, r12, r13]
      rows:
        - [addsp, 0, 0x12, 0x34, 0x12, 0x34]
        - [addsp, 0x7F, 0x12, 0x34, 0x12, 0xB3]
        - [addsp, 0x80, 0xFF, 0xC0, 0, 0x40]
        - [addsp, 0xFF, 0, 0x40, 1, 0x3F]
        - [subsp, 0, 0x12, 0x34, 0x12, 0x34]
        - [subsp, 0x7F, 0x12, 0x34, 0x11, 0xB5]
        - [subsp, 0x80, 0xFF, 0xC0, 0xFF, 0x40]
        - [subsp, 0xFF, 0, 0x40, 0xFF, 0x41]

  - name: <op> of a register holding <n> with SP at <high> <low>
    program: |
      ldi r12, <high>
      ldi r13, <low>
      ldi r1, <n>
      <op> r1
    hint: The amount is unsigned, and SP wraps at 16 bits.
    expect: { registers: { r12: <r12>, r13: <r13> } }
    table:
      columns: [op, n, high, low, r12, r13]
      rows:
        - [addsp, 0, 0x12, 0x34, 0x12, 0x34]
        - [addsp, 0x7F, 0x12, 0x34, 0x12, 0xB3]
        - [addsp, 0x80, 0xFF, 0xC0, 0, 0x40]
        - [addsp, 0xFF, 0, 0x40, 1, 0x3F]
        - [subsp, 0, 0x12, 0x34, 0x12, 0x34]
        - [subsp, 0x7F, 0x12, 0x34, 0x11, 0xB5]
        - [subsp, 0x80, 0xFF, 0xC0, 0xFF, 0x40]
        - [subsp, 0xFF, 0, 0x40, 0xFF, 0x41]

  - name: a register form ignores bits 7 to 4
    program: |
      ldi r1, 0xB5
      .byte 0xA0, 0xF1 ; push r1
    hint: The register is in bits 3 to 0.
    expect: { memory: { 0xFFFF: 0xB5 } }
