isa: mcpc
name: MCPC registers and moves
description: >-
  SETREG is SET followed by its data word. The expected values were worked out from the ISA's definition, by hand or
  with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [registers], limit: { steps: 2000 } }
tests:
  - name: every register keeps its own value
    program: |
      SETREG A 0x1111
      SETREG B 0x2222
      SETREG C 0x3333
      SETREG D 0x4444
      SETREG E 0x5555
      SETREG F 0x6666
      SETREG G 0x7777
      SETREG H 0x8888
      SETREG SCR1 0x9999
      SETREG SCR2 0xAAAA
      SETREG SP 0xBBBB
      HALT
    hint: Check the decoding of register numbers.
    expect:
      registers:
        { a: 0x1111, b: 0x2222, c: 0x3333, d: 0x4444, e: 0x5555, f: 0x6666, g: 0x7777, h: 0x8888, scr1: 0x9999,
          scr2: 0xAAAA, sp: 0xBBBB }

  - name: every register can be a source
    program: |
      MOV -1 SP
      MOV SP SCR2
      MOV SCR2 SCR1
      MOV SCR1 H
      MOV H G
      MOV G F
      MOV F E
      MOV E D
      MOV D C
      MOV C B
      MOV B A
      HALT
    hint: The value passes from SP down to A.
    expect: { registers: { a: 0xFFFF } }

  - name: the registers start at 0
    program: |
      HALT
    hint: Reset clears registers 0 to 11.
    expect: { registers: { a: 0, b: 0, c: 0, d: 0, e: 0, f: 0, g: 0, h: 0, scr1: 0, scr2: 0, sp: 0 } }

  - name: the constant registers
    program: |
      MOV -1 A
      MOV 0 A
      MOV 1 B
      MOV -1 C
      HALT
    hint: Registers 12, 13 and 14 read 0, 1 and 0xFFFF.
    expect: { registers: { a: 0, b: 1, c: 0xFFFF } }

  - name: SET and MOV of <value>
    program: |
      MOV 1 A
      SET A
      <value>
      MOV A B
      HALT
    hint: The data word is not executed, and MOV copies all 16 bits.
    expect: { registers: { a: <value>, b: <value> } }
    table:
      columns: [value]
      rows:
        - [0]
        - [0x7FFF]
        - [0x8000]
        - [0xFFFF]
        - [0x2D1]

  - name: MOVNZ of <value> when the test is <test>
    program: |
      SETREG A <value>
      SETREG B <test>
      SETREG C 0x5A5A
      MOVNZ A C B
      HALT
    hint: All 16 bits of the third operand are tested. Without a move, the destination is kept.
    expect: { registers: { c: <result> } }
    table:
      columns: [value, test, result]
      rows:
        - [0xB5A7, 0, 0x5A5A]
        - [0, 0, 0x5A5A]
        - [0xFFFF, 1, 0xFFFF]
        - [0x7FFF, 0x100, 0x7FFF]
        - [0x8000, 0x8000, 0x8000]
        - [0, 0xFFFF, 0]
        - [0xB5A7, 0x7FFF, 0xB5A7]

  - name: MOVEZ of <value> when the test is <test>
    program: |
      SETREG A <value>
      SETREG B <test>
      SETREG C 0x5A5A
      MOVEZ A C B
      HALT
    hint: All 16 bits of the third operand are tested. Without a move, the destination is kept.
    expect: { registers: { c: <result> } }
    table:
      columns: [value, test, result]
      rows:
        - [0xB5A7, 0, 0xB5A7]
        - [0, 0, 0]
        - [0xFFFF, 1, 0x5A5A]
        - [0x7FFF, 0x100, 0x5A5A]
        - [0x8000, 0x8000, 0x5A5A]
        - [0, 0xFFFF, 0x5A5A]
        - [0xB5A7, 0x7FFF, 0x5A5A]

  - name: a conditional move into its own test
    program: |
      MOV 1 A
      MOVNZ 0 A A
      MOVEZ -1 B B
      HALT
    hint: The test is read before the write.
    expect: { registers: { a: 0, b: 0xFFFF } }

  - name: unused fields are ignored
    program: |
      0xF0D1 ; MOV 1 A
      0xF1F6 ; SET B
      0x1234
      0x0F17 ; MEMW B A with the data in Z
      0xF215 ; MEMR B C
      0xFFF0 ; HALT
      MOV 1 D
    hint: Decode only the fields that an instruction uses.
    expect: { registers: { a: 1, b: 0x1234, c: 1, d: 0 } }
