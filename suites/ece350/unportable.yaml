isa: ece350
name: ECE 350 unsettled cases
description: >-
  Cases on which real processors differ. Only the reference is held to them. The expected values come from a
  separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [unportable] }
tests:
  - name: setx with bit 26 set
    program: |
      nop
      setx 0x7FFFFFF
    tags: [unportable]
    hint: T is zero-extended.
    expect: { registers: { r30: 0x07FFFFFF } }

  - name: div of the least number by -1
    program: |
      nop
      div $r3, $r1, $r2
    init: { registers: { r1: 0x80000000, r2: -1 } }
    tags: [unportable]
    hint: The quotient wraps round, and raises nothing.
    expect: { registers: { r3: 0x80000000, r30: 0 } }

  - name: <jump> wraps round at 4096
    program: |
      nop
      <jump>
      addi $r2, $r0, 1
      addi $r3, $r0, 1
    init: { registers: { r1: 4099, r30: 1 } }
    tags: [unportable]
    hint: The PC has 12 bits.
    expect: { registers: { r2: 0, r3: 1 } }
    table:
      columns: [jump]
      rows:
        - [j 4099]
        - [jal 4099]
        - [bex 4099]
        - [jr $r1]
        - ["bne $r0, $r1, 4097"]
        - ["blt $r0, $r1, -4095"]

  - name: unused fields are ignored
    program: |
      nop
      .word 0x00C22F83 # add r3, r1, r2 with shamt and bits 1:0 set
      .word 0x01022110 # sll r4, r1, 2 with rt set
    init: { registers: { r1: 5, r2: 6 } }
    tags: [unportable]
    hint: Execution ignores the fields that an instruction does not use.
    expect: { registers: { r3: 11, r4: 20 } }

  - name: <word> is undefined
    program: |
      nop
      addi $r1, $r0, 1
      .word <word>
      addi $r2, $r0, 1
    tags: [unportable]
    hint: Opcodes that are not listed, and ALU ops above 7, stop the run.
    expect:
      registers: { r1: 1, r2: 0 }
      fault: illegal-instruction
    table:
      columns: [word]
      rows:
        - [0xF8000000]
        - [0x00000020]
