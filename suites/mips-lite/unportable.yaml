isa: mips-lite
name: MIPS-lite unsettled cases
description: >-
  Cases on which real processors differ. Only the reference is held to them. The expected values come from a
  separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [unportable] }
tests:
  - name: sll by <n>
    program: |
      nop
      sll $s0, $t0, $t1
    init: { registers: { t0: 3, t1: <n> } }
    tags: [unportable]
    hint: Only the low 5 bits of the amount count.
    expect: { registers: { s0: <result> } }
    table:
      columns: [n, result]
      rows:
        - [32, 3]
        - [33, 6]
        - [-1, 0x80000000]

  - name: cell <cell> is a cell of its own
    program: |
      nop
      sw $t0, <cell>($zero)
      sw $t1, 0($zero)
      sw $t1, 127($zero)
      lw $s0, <cell>($zero)
    init: { registers: { t0: 11, t1: 22 } }
    tags: [unportable]
    hint: The data memory has 2048 cells.
    expect:
      registers: { s0: 11 }
      memory: { <cell>: 11 }
    table:
      columns: [cell]
      rows:
        - [128]
        - [1024]
        - [2047]

  - name: <word> does nothing
    program: |
      nop
      .word <word>
      addi $s1, $zero, 1
    init: { registers: { s0: 9, t0: 5 } }
    tags: [unportable]
    hint: An opcode or a funct that is not listed has no effect.
    expect: { registers: { s0: 9, s1: 1 } }
    table:
      columns: [word]
      rows:
        - [0x2410003C]
        - [0x01088027]

  - name: bits 10 to 6 are ignored
    program: |
      nop
      .word 0x010987E0
    init: { registers: { t0: 5, t1: 6 } }
    tags: [unportable]
    hint: This is add $s0, $t0, $t1 with the unused field set.
    expect: { registers: { s0: 11 } }

  - name: jr wraps round at 128
    program: |
      nop
      jr $t0
      addi $s0, $zero, 1
      addi $s1, $zero, 1
    init: { registers: { t0: 131 } }
    tags: [unportable]
    hint: The PC has 7 bits.
    expect: { registers: { s0: 0, s1: 1 } }
