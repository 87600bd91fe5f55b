isa: atlas
name: Atlas branches, system instructions and faults
description: >-
  Doubling 1 clears all flags, 0 sets Z, 0x40 sets N and V, 0x80 sets Z, C and V, and 0xC0 sets C and N. The
  expected values were worked out from the ISA's definition, by hand or with a separate model, and not with assay's
  emulator.
defaults: { points: 1, tags: [control], limit: { steps: 2000 } }
tests:
  - name: <branch> after doubling <first>
    program: |2
              ldi r8, third
              ldi r3, <first>
              add r3, r3
              <branch> second
              ldi r4, 1
      second: <branch> r0, r8
              ldi r5, 1
      third:  <branch> +2
              ldi r6, 1
              ldi r7, 1
    hint: r4, r5 and r6 are 1 if the absolute, register and relative forms fell through.
    expect: { registers: { r4: <fell>, r5: <fell>, r6: <fell>, r7: 1 } }
    table:
      columns: [branch, first, fell]
      rows:
        - [br, 0, 0]
        - [br, 0x40, 0]
        - [br, 0x80, 0]
        - [br, 0xC0, 0]
        - [beq, 0, 0]
        - [beq, 0x40, 1]
        - [beq, 0x80, 0]
        - [beq, 0xC0, 1]
        - [bne, 0, 1]
        - [bne, 0x40, 0]
        - [bne, 0x80, 1]
        - [bne, 0xC0, 0]
        - [bcs, 0, 1]
        - [bcs, 0x40, 1]
        - [bcs, 0x80, 0]
        - [bcs, 0xC0, 0]
        - [bcc, 0, 0]
        - [bcc, 0x40, 0]
        - [bcc, 0x80, 1]
        - [bcc, 0xC0, 1]
        - [bmi, 0, 1]
        - [bmi, 0x40, 0]
        - [bmi, 0x80, 1]
        - [bmi, 0xC0, 0]
        - [bpl, 0, 0]
        - [bpl, 0x40, 1]
        - [bpl, 0x80, 0]
        - [bpl, 0xC0, 1]
        - [bov, 0, 1]
        - [bov, 0x40, 0]
        - [bov, 0x80, 0]
        - [bov, 0xC0, 1]

  - name: a relative branch by 0
    program: |
      br +0
      ldi r1, 1
    hint: The distance counts from the next instruction.
    expect: { registers: { r1: 1 } }

  - name: a loop by a relative branch
    program: |
      ldi r1, 4
      addi r2, 3
      subi r1, 1
      bne -6
    hint: The distance is signed and in bytes.
    expect: { registers: { r1: 0, r2: 12 } }

  - name: the longest relative branches
    program: |2
            br +2
            halt
            br +124
      back: ldi r2, 1
            halt
            .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
            .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
            .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
            .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
            .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121 ; each is addi r1, 1
            ldi r3, 1
            br -128
    hint: No addi runs. The field is a signed byte.
    expect: { registers: { r1: 0, r2: 1, r3: 1 } }

  - name: an absolute branch above 0x7F
    program: |2
           br far
           .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
           .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
           .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
           .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
           .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
           .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121 ; each is addi r1, 1
      far: ldi r2, 1
    hint: The target is zero-extended. No addi runs.
    expect: { registers: { r1: 0, r2: 1 } }

  - name: a branch through registers above 0xFF
    program: |
      ldi r2, 1
      ldi r3, 0x02
      br r2, r3
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121
      .word 0x0121, 0x0121, 0x0121, 0x0121, 0x0121, 0x0121 ; each is addi r1, 1
      mov r4, r14
      mov r5, r15
    hint: The first register is the high byte. No addi runs.
    expect: { registers: { r1: 0, r4: 1, r5: 6 } }

  - name: a branch to an odd address
    program: |2
           br odd
           .byte 0xFF
      odd: ldi r1, 7
           halt
    hint: An odd PC is no fault.
    expect: { registers: { r1: 7 } }

  - name: <stop> ends the run
    program: |2
            ldi r1, 1
      here: <stop>
            ldi r1, 2
    hint: A run ends at halt, whatever its operand, and at a taken branch to itself.
    expect: { registers: { r1: 1 } }
    table:
      columns: [stop]
      rows:
        - [halt]
        - [halt 255]
        - [br here]
        - ["br -2"]

  - name: a branch to itself that is not taken
    program: |
      here: beq here
            ldi r1, 1
    hint: Only a taken branch ends the run.
    expect: { registers: { r1: 1 } }

  - name: <instruction> has no effect
    program: |
      ldi r1, 1
      <instruction>
      ldi r2, 2
    hint: There are no traps and no caches.
    expect: { registers: { r1: 1, r2: 2, r12: 0, r13: 0 } }
    table:
      columns: [instruction]
      rows:
        - [sysc 0]
        - [sysc 255]
        - [eret]
        - [icinv]
        - [dcinv]
        - [dcclean]
        - [flush]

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
        - [0xE0, 0]
        - [0xF1, 0x23]
        - [0xFF, 0xFF]
        - [0xA6, 1]
        - [0xAF, 1]
