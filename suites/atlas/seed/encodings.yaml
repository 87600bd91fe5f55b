isa: atlas
profile: seed
name: Atlas words of the seed profile
description: >-
  Words that the assembler cannot write. The expected values were worked out from the ISA's definition, by hand or
  with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [control], limit: { steps: 2000 } }
tests:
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
        - [0xD0, 0]
        - [0xD2, 0]
        - [0xC7, 0]
        - [0xCF, 0]

  - name: a relative branch through registers, forward
    program: |
      ldi r1, 0
      ldi r2, 2
      .byte 0x90, 0x12 ; br by r1:r2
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
             .byte 0x90, 0x12 ; br by r1:r2
             ldi r3, 1
    hint: The sum wraps at 16 bits.
    expect: { registers: { r3: 0, r4: 1 } }
