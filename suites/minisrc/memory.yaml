isa: minisrc
name: Mini SRC memory
description: >-
  Loads and stores in the one memory of 512 words. Each program sets the registers that it reads, and means
  the same in every course year. The expected values come from a separate model of the ISA's definition, and
  not from assay's emulator.
defaults: { points: 1, tags: [memory] }
tests:
  - name: ld from <c>(<base>)
    program: |
      ldi r1, <base>
      ld r2, <c>(r1)
      halt
      org <cell>
      word <v>
    hint: The address is the low 9 bits of Rb plus the sign-extended constant. It counts words.
    expect: { registers: { r1: <base>, r2: <v> } }
    table:
      columns: [base, c, cell, v]
      rows:
        - [0, 85, 85, 0x89ABCDEF]
        - [500, 11, 511, 0x76543210]
        - [257, -1, 256, -1]
        - [-1, 41, 40, 7]
        - [500, 52, 40, 6]
        - [-262000, 262143, 143, 8]
        - [262143, -262144, 511, 9]

  - name: st to <c>(<base>)
    program: |2
             ldi r1, <base>
             ld r2, value
             st <c>(r1), r2
             halt
      value: word <v>
    hint: st writes Ra to the address that comes first, and changes no register.
    expect:
      registers: { r1: <base>, r2: <v> }
      memory: { <cell>: <v> }
    table:
      columns: [base, c, cell, v]
      rows:
        - [0, 85, 85, 0x89ABCDEF]
        - [500, 11, 511, 0x76543210]
        - [257, -1, 256, -1]
        - [-1, 41, 40, 0x80000000]
        - [500, 52, 40, 7]
        - [-262000, 262143, 143, 0x7FFFFFFF]
        - [262143, -262144, 511, 9]

  - name: each address bit of st
    program: |
      ldi r1, 1
      st 510, r1
      ldi r1, 2
      st 509, r1
      ldi r1, 3
      st 507, r1
      ldi r1, 4
      st 503, r1
      ldi r1, 5
      st 495, r1
      ldi r1, 6
      st 479, r1
      ldi r1, 7
      st 447, r1
      ldi r1, 8
      st 383, r1
      ldi r1, 9
      st 255, r1
      halt
    hint: Each address differs from 511 in one bit. Look for a stuck or swapped bit of MAR.
    expect: { memory: { 510: 1, 509: 2, 507: 3, 503: 4, 495: 5, 479: 6, 447: 7, 383: 8, 255: 9 } }

  - name: a load sees the store before it
    program: |
      ldi r1, $81
      ld r2, $81
      st 0(r1), r1
      ld r3, $81
      ld r1, 1(r1)
      halt
      org $80
      word 40, 50, 60
    hint: A store changes one cell. Look at when Write and MDRin are high.
    expect:
      registers: { r1: 60, r2: 50, r3: 129 }
      memory: { 0x80: [40, 129, 60] }

  - name: a program reads and overwrites its own code
    program: |2
           ld r1, new
           st old, r1
           nop
      old: ldi r2, 1
           halt
      new: ldi r2, 2
    hint: Code and data share one memory.
    expect: { registers: { r2: 2 } }
