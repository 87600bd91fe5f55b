isa: bag
name: BAG registers
description: >-
  Reset, and each register in each field. The expected values come from a separate model of the ISA's
  definition, and not from assay's emulator.
defaults: { points: 1, tags: [registers] }
tests:
  - name: the state after reset
    program: |
      addi 0 $s1
      addi 0 $s1
      halt
    hint: sp starts at 0xFF, and everything else at 0.
    expect: { registers: { s1: 0, s2: 0, sp: 0xFF, ra: 0, slt_0: 0, slt_1: 0 } }

  - name: the first instructions run once each
    program: |
      addi 1 $s1
      addi 1 $s2
      addi 1 $ra
    hint: Nothing may be written during reset, or twice as it ends.
    expect: { registers: { s1: 1, s2: 1, ra: 1 } }

  - name: add from <rt> to <rs>
    program: |
      addi 0 $s1
      addi 0 $s1
      add $<rt> $<rs>
    init: { registers: { s1: 1, s2: 4, sp: 16, ra: 64 } }
    hint: rt is in bits 3 and 2, and rs in bits 1 and 0. Only rs changes.
    expect: { registers: { s1: <s1>, s2: <s2>, sp: <sp>, ra: <ra> } }
    table:
      columns: [rt, rs, s1, s2, sp, ra]
      rows:
        - [s2, s1, 5, 4, 16, 64]
        - [sp, s2, 1, 20, 16, 64]
        - [ra, sp, 1, 4, 80, 64]
        - [s1, ra, 1, 4, 16, 65]

  - name: every register holds <v>
    program: |
      addi 0 $s1
      addi 0 $s1
      nand $s1 $s1
      nand $s2 $s2
      nand $sp $sp
      nand $ra $ra
    init: { registers: { s1: <inverse>, s2: <inverse>, sp: <inverse>, ra: <inverse> } }
    hint: Look for a stuck bit in a register.
    expect: { registers: { s1: <v>, s2: <v>, sp: <v>, ra: <v> } }
    table:
      columns: [inverse, v]
      rows:
        - [0xAA, 0x55]
        - [0x55, 0xAA]
