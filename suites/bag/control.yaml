isa: bag
name: BAG control flow
description: >-
  Branches, calls and the end of a run. Each program opens with two addi 0, which change nothing, so that a
  fault at start-up does not fail them all. The expected values come from a separate model of the ISA's
  definition, and not from assay's emulator.
defaults: { points: 1, tags: [branch] }
tests:
  - name: beq with the flags at <x> and <y>
    program: |2
            addi 0 $s1
            addi 0 $s1
            beq over
            addi 1 $s1
      over: addi 1 $s2
    init: { registers: { slt_0: <x>, slt_1: <y> } }
    hint: beq is taken when the two flags are equal. Its offset counts from the beq itself.
    expect: { registers: { s1: <fell>, s2: 1, ra: 0, slt_0: <x>, slt_1: <y> } }
    table:
      columns: [x, y, fell]
      rows:
        - [0, 0, 0]
        - [0, 1, 1]
        - [1, 0, 1]
        - [1, 1, 0]

  - name: beq sees the comparison just before it
    program: |2
           addi 0 $s1
           addi 0 $s1
           slt_0 $s2 $ra
           beq end
           addi 1 $s1
           slt_1 $s2 $ra
           beq end
           addi 1 $s1
      end: halt
    init: { registers: { s2: 5 } }
    hint: The first beq sees flags that differ, and the second sees both set.
    expect: { registers: { s1: 1 } }

  - name: jal links the next address
    program: |2
            addi 0 $s1
            addi 0 $s1
            jal over
            addi 1 $s1
      over: addi 1 $s2
    init: { registers: { ra: 99 } }
    hint: ra gets the address after the jal. The offset counts from the jal itself.
    expect: { registers: { s1: 0, s2: 1, ra: 3 } }

  - name: <op> goes 15 forward and 16 back
    program: |2
             addi 0 $s1
             addi 0 $s1
             <op> start
      back:  addi 1 $s2
             halt
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
             addi 1 $s1
      start: addi 1 $s2
             addi 1 $s2
             <op> back
             addi 1 $s1
    hint: The offset has five bits, and bit 4 is its sign.
    expect: { registers: { s1: 0, s2: 3, ra: <link> } }
    table:
      columns: [op, link]
      rows:
        - [beq, 0]
        - [jal, 20]

  - name: jr to <target>
    program: |
      addi 0 $s1
      addi 0 $s1
      jr $ra
      addi 1 $s1
    init:
      registers: { ra: <target> }
      memory: { <target>: 0xA5 }
    hint: jr copies all 8 bits of ra to the PC. The byte at the target is addi 1 $s2.
    expect: { registers: { s1: 0, s2: 1, ra: <target> } }
    table:
      columns: [target]
      rows:
        - [0x55]
        - [0xAA]

  - name: a call at a high address links all 8 bits
    program: |
      addi 0 $s1
      addi 0 $s1
      jr $ra
    init:
      registers: { ra: 0xBE }
      memory: { 0xBE: [0xE2, 0xA4, 0xA5] }
    hint: The bytes at 0xBE are jal 2, addi 1 $s1 and addi 1 $s2.
    expect: { registers: { s1: 0, s2: 1, ra: 0xBF } }

  - name: the PC wraps round at 256
    program: |2
             addi 0 $s1
             addi 0 $s1
             beq first
             halt
      first: jr $ra
    init:
      registers: { ra: 0xFE }
      memory: { 0xFE: [0xA5, 0x44] }
    hint: >-
      The bytes at 0xFE are addi 1 $s2 and slt_0 $s2 $s1. After them the program starts again, and the beq
      falls through.
    expect: { registers: { s2: 1, slt_0: 1 } }

  - name: a call returns
    program: |2
           addi 0 $s1
           addi 0 $s1
           jal sub
           addi 1 $s1
           halt
      sub: addi 1 $s2
           jr $ra
           addi 1 $s2
    hint: jr goes to the address that jal left in ra. There is no delay slot.
    expect: { registers: { s1: 1, s2: 1, ra: 3 } }

  - name: nothing runs after halt
    program: |
      addi 0 $s1
      addi 0 $s1
      addi 1 $s1
      halt
      addi 1 $s1
    hint: The byte 0x00 stops the PC.
    expect: { registers: { s1: 1 } }

  - name: the byte <byte> does nothing
    program: |
      addi 0 $s1
      addi 0 $s1
      .byte <byte>
      addi 1 $s2
    init: { registers: { s1: 1, s2: 4, sp: 16, ra: 64 } }
    hint: 0x01 to 0x0F and 0x20 to 0x2F have no effect. Only 0x00 halts.
    expect: { registers: { s1: 1, s2: 5, sp: 16, ra: 64 } }
    table:
      columns: [byte]
      rows:
        - [0x01]
        - [0x0C]
        - [0x20]
        - [0x2E]

  - name: jr ignores its register fields
    program: |
      addi 0 $s1
      addi 0 $s1
      .byte 0xB4
      addi 1 $s1
      addi 1 $s2
    init: { registers: { ra: 4 } }
    hint: All of 0xB0 to 0xBF jump to ra.
    expect: { registers: { s1: 0, s2: 1 } }
