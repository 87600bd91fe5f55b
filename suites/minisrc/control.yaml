isa: minisrc
name: Mini SRC control flow
description: >-
  Branches, jumps, nop and halt. Each program sets the registers that it reads, and means the same in every
  course year. The expected values come from a separate model of the ISA's definition, and not from assay's
  emulator.
defaults: { points: 1, tags: [branch] }
tests:
  - name: <op> on <a>
    program: |2
            ld r1, a
            ldi r2, 1
            <op> r1, over
            ldi r2, 0
      over: ldi r3, 3
            halt
      a:    word <a>
    hint: >-
      The target is the next address plus C. brzr and brnz look at all 32 bits. brpl and brmi look only at bit
      31, so brpl is taken on 0.
    expect: { registers: { r1: <a>, r2: <taken>, r3: 3 } }
    table:
      columns: [op, a, taken]
      rows:
        - [brzr, 0, 1]
        - [brzr, 1, 0]
        - [brzr, 0x80000000, 0]
        - [brzr, 0x10000, 0]
        - [brzr, 0x7FFFFFFF, 0]
        - [brzr, -1, 0]
        - [brnz, 0, 0]
        - [brnz, 1, 1]
        - [brnz, 0x80000000, 1]
        - [brnz, 0x10000, 1]
        - [brnz, 0x7FFFFFFF, 1]
        - [brnz, -1, 1]
        - [brpl, 0, 1]
        - [brpl, 0x7FFFFFFF, 1]
        - [brpl, -1, 0]
        - [brpl, 0x80000000, 0]
        - [brmi, 0, 0]
        - [brmi, 0x7FFFFFFF, 0]
        - [brmi, -1, 1]
        - [brmi, 0x80000000, 1]

  - name: <op> goes far forward and back
    program: |2
            ldi r1, <a>
            ldi r2, 0
            <op> r1, far
            halt
      near: ldi r2, 2
            halt
            org $1F0
      far:  ldi r3, 3
            <op> r1, near
            halt
    hint: The offset is signed, and the PC needs at least 9 bits.
    expect: { registers: { r2: 2, r3: 3 } }
    table:
      columns: [op, a]
      rows:
        - [brzr, 0]
        - [brnz, 5]
        - [brpl, 5]
        - [brmi, -5]

  - name: the whole PC is right after <op> goes back
    program: |2
             ldi r1, <a>
             ldi r2, end
             ldi r3, start
             jr r3
      back:  jal r2
      end:   halt
      start: <op> r1, back
             halt
    hint: >-
      The offset is sign-extended to 32 bits. The memory ignores the high bits of the PC, but the link of jal
      shows them.
    expect: { registers: { ra: 5 } }
    table:
      columns: [op, a]
      rows:
        - [brzr, 0]
        - [brnz, 5]
        - [brpl, 5]
        - [brmi, -5]

  - name: each branch decides afresh
    program: |2
           ldi r0, 5
           ldi r1, 0
           ldi r2, 0
           ldi r3, 0
           brzr r1, one
           ldi r2, 1
      one: brzr r0, two
           ldi r3, 1
      two: brnz r0, end
           ldi r2, 2
      end: halt
    hint: CON must be loaded by every branch. A branch reads the real r0.
    expect: { registers: { r2: 0, r3: 1 } }

  - name: jr to <target>
    program: |
      ldi ra, 9
      ldi r2, 0
      ldi r1, <target>
      jr r1
      halt
      org <target>
      ldi r2, 2
      halt
    hint: jr copies Ra to the PC, and writes no register.
    expect: { registers: { r1: <target>, r2: 2, ra: 9 } }
    table:
      columns: [target]
      rows:
        - [0xAA]
        - [0x155]

  - name: jal links the next address
    program: |
      ldi r2, 0
      ldi r1, $155
      jal r1
      halt
      org $155
      ldi r2, 2
      halt
    hint: The link register is r15, but r14 in 2021, r8 in 2025 and r12 in 2026.
    expect: { registers: { r1: 341, r2: 2, ra: 3 } }

  - name: a call from a high address returns
    program: |2
           ldi r1, $1A0
           ldi r2, sub
           ldi r3, 1
           jr r1
      sub: addi r3, r3, 10
           jr ra
           org $1A0
           jal r2
           addi r3, r3, 100
           halt
    hint: jal writes the link before it jumps, and jr through the link register comes back.
    expect: { registers: { r3: 111, ra: 417 } }

  - name: nop changes nothing
    program: |
      ldi r0, 4
      ldi r1, 5
      nop
      nop
      ldi r2, 6
      halt
    hint: After nop the control unit fetches the next instruction.
    expect: { registers: { r0: 4, r1: 5, r2: 6 } }

  - name: nothing runs after halt
    program: |
      ldi r1, 1
      halt
      ldi r1, 2
      halt
    hint: halt must hold the control unit until a reset.
    expect: { registers: { r1: 1 } }
