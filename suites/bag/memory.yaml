isa: bag
name: BAG memory
description: >-
  Loads, stores and globals, in the one memory that also holds the code. Each program opens with two addi 0,
  which change nothing, so that a fault at start-up does not fail them all. The expected values come from a
  separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [memory] }
tests:
  - name: lw <n> with sp at <sp>
    program: |
      addi 0 $s1
      addi 0 $s1
      lw <n> $s2
    init:
      registers: { sp: <sp> }
      memory: { <cell>: <v> }
    hint: The address is sp plus the signed immediate, modulo 256.
    expect: { registers: { s2: <v>, sp: <sp> } }
    table:
      columns: [n, sp, cell, v]
      rows:
        - [0, 0xFF, 0xFF, 0x55]
        - [1, 0x7F, 0x80, 0xAA]
        - [-1, 0x80, 0x7F, 0xFF]
        - [-2, 0xAC, 0xAA, 1]
        - [-2, 0, 0xFE, 0x80]

  - name: sw <n> with sp at <sp>
    program: |
      addi 0 $s1
      addi 0 $s1
      lw <n> $ra
      sw <n> $s2
    init:
      registers: { s2: <v>, sp: <sp> }
      memory: { <cell>: 7 }
    hint: The address is sp plus the signed immediate, modulo 256. sw writes no register.
    expect:
      registers: { s2: <v>, sp: <sp> }
      memory: { <cell>: <v> }
    table:
      columns: [n, sp, cell, v]
      rows:
        - [0, 0xFF, 0xFF, 0x55]
        - [1, 0x7F, 0x80, 0xAA]
        - [-1, 0x80, 0x7F, 0xFF]
        - [-2, 0xAC, 0xAA, 0]
        - [0, 0x90, 0x90, 0x7F]
        - [-2, 0, 0xFE, 0x80]

  - name: sw writes only its own cell
    program: |
      addi 0 $s1
      addi 0 $s1
      addi 1 $s2
      sw 0 $s1
      sw -2 $s2
    init:
      registers: { s1: 9, s2: 0x90, sp: 0x90 }
      memory: { 0x8E: [1, 2, 3, 4, 5] }
    hint: Write on the clock edge, so that an address that is still settling is not written.
    expect: { memory: { 0x8E: [0x91, 2, 9, 4, 5] } }

  - name: sp is stored and loaded like any register
    program: |
      addi 0 $s1
      addi 0 $s1
      lw 0 $s2
      sw 0 $sp
      lw 1 $sp
      lw 0 $s1
    init:
      registers: { sp: 0x90 }
      memory: { 0x90: [5, 0xA0], 0xA0: 77 }
    hint: The address comes from the old value of sp.
    expect:
      registers: { s1: 77, s2: 5, sp: 0xA0 }
      memory: { 0x90: 0x90 }

  - name: lw reads the code
    program: |
      addi 0 $s1
      addi 0 $s1
      lw 1 $s2
    init: { registers: { sp: 0xFF } }
    hint: 0xFF + 1 wraps round to address 0, which holds the first instruction.
    expect: { registers: { s2: 0xA0 } }

  - name: sw overwrites the code
    program: |
      addi 0 $s1
      addi 0 $s1
      lw 0 $ra
      sw 0 $s1
      addi 0 $s2
      addi 0 $s2
    init: { registers: { s1: 0xA5, sp: 5 } }
    hint: The store turns the last instruction into addi 1 $s2. Code and data share one memory.
    expect: { registers: { s2: 1 } }

  - name: la finds the global <name>
    program: |
      .data
      .byte a 11
      .byte b 22
      .byte c 33
      .byte d 44
      .text
      la $sp <name>
      lw 0 $s1
    hint: The globals start at 0x4D. la is eight sl, with an addi 1 for each 1 bit.
    expect: { registers: { sp: <address>, s1: <value> } }
    table:
      columns: [name, address, value]
      rows:
        - [a, 77, 11]
        - [d, 80, 44]
