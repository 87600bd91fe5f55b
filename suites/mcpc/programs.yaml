# yaml-language-server: $schema=../../specs/schemas/suite.schema.json
isa: mcpc
name: MCPC programs
description: Whole programs, with results worked out from the ISA's definition.
tests:
  - name: Fibonacci numbers until they overflow 16 bits
    description: Cell 0x100 + n holds F(n). F(25) = 75025 is the first that does not fit.
    program: |
      #declare A this
      #declare B following
      #declare C cell
      SETREG cell 0x100
      MOV 1 following
      .store STOR this cell
      INC cell
      ADD this following following
      SUB following this this
      SETREG D 0x119
      JMPNQ .store cell D
      HALT
    expect:
      registers: { a: 9489, c: 0x119 }
      memory:
        0x100: [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987, 1597, 2584, 4181]
        0x114: [6765, 10946, 17711, 28657, 46368, 0]

  - name: recursive factorial
    program: |
      SETREG SP 0x200
      SETREG A 0x8
      CALL .factorial
      HALT
      .factorial MOV 1 H        ; H = A!
      JMPEZ .return A
      PUSH A
      DEC A
      CALL .factorial
      POP A
      MUL H H A
      .return RET
    expect:
      registers: { a: 8, h: 40320, sp: 0x200 }
      memory: { 0x1FE: 8, 0x1F0: 1 }

  - name: bubble sort
    program: |
      SETREG E 0x4
      .sweep SETREG A 0x40
      MOV E F
      .pair ADD A B 1
      LOAD C A
      LOAD D B
      LTOE C G D
      JMPNZ .kept G
      STOR D A
      STOR C B
      .kept INC A
      DEC F
      JMPNZ .pair F
      DEC E
      JMPNZ .sweep E
      HALT
    init:
      memory: { 0x40: [900, 7, 32767, 0, 41] }
    expect:
      memory: { 0x40: [0, 7, 41, 900, 32767] }

  - name: a packed string goes from the ROM window to the second row of the screen
    program: |
      SETREG A .text
      SETREG B 0xD000
      ADD A A B
      SETREG B 0xE062
      SETREG E 0x8
      SETREG F 0xFF
      .next LOAD C A
      JMPEZ .done C
      AND C D F
      STOR D B
      INC B
      SHFR C D E
      STOR D B
      INC B
      INC A
      JMP .next
      .done HALT
      .text __LABEL_SET
      'He'
      'll'
      'o\s'
      'MC'
      'PC'
      0x0000
    expect: { output: "\nHello MCPC" }

  - name: one address in three pages, and under other kernel bits
    program: |
      SETREG A 0x10
      STORL 0x1111 A
      STORL_P 0x2222 A 0x1
      STORL_P 0x3333 A 0x1F
      STORLA 1 0x8004
      STORL_P 0x4444 A 0x2
      STORLA 0 0x8004
      LOAD B A
      LOAD_P C A 0x1F
      ADD B H C
      HALT
    expect:
      registers: { h: 0x4444 }
      memory: { 0x10: 0x1111, 0x8010: 0x2222, 0xF8010: 0x3333, 0x110010: 0x4444 }

  - name: a handler echoes keys to the screen while the main program waits
    program: |
      STORL 0xE000 0            ; cell 0 is the cursor
      SETREG A .key
      STORLA A 0x9000
      SETREG B 0xE003
      STORLA 1 0x9001
      .wait LOAD C 0
      JMPNQ .wait C B
      HALT
      .key LOADLA A 0x9011
      LOAD B 0
      STOR A B
      INC B
      STOR B 0
      STORLA 0 0x9002
    input: [0x6B, 0x65, 0x79]
    expect:
      registers: { b: 0xE003, c: 0xE003 }
      output: key
