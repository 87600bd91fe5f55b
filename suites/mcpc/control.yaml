isa: mcpc
name: MCPC jumps
description: >-
  PC reads as the address of the running instruction, and a write to it is a jump. The expected values were worked
  out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [control], limit: { steps: 2000 } }
tests:
  - name: PC reads as the current address
    program: |
      MOV 1 D
      MOV PC A
      SETREG D 7
      ADD PC B 0
      ADD 0 C PC
      HALT
    hint: SET takes two words.
    expect: { registers: { a: 1, b: 4, c: 5 } }

  - name: a jump by <jump>
    program: |
      SETREG A .there
      <jump>
      MOV 1 B
      .there MOV 1 C
      HALT
    hint: B is 1 if there was no jump.
    expect: { registers: { b: <fell>, c: 1 } }
    table:
      columns: [jump, fell]
      rows:
        - [MOV A PC, 0]
        - [MOVNZ A PC 1, 0]
        - [MOVNZ A PC 0, 1]
        - [MOVEZ A PC 0, 0]
        - ["MOVEZ A PC -1", 1]

  - name: a loop
    program: |
      SETREG A 5
      SETREG C .again
      .again ADD B B A
      ADD A A -1
      MOVNZ C PC A
      HALT
    hint: A jump may go backward.
    expect: { registers: { a: 0, b: 15 } }

  - name: HALT ends the run
    program: |
      MOV 1 A
      HALT
      MOV -1 A
    hint: Nothing runs after HALT.
    expect: { registers: { a: 1 } }

  - name: <stop> ends the run
    program: |
      MOV 1 A
      .here <stop>
      MOV -1 A
    hint: A jump to itself ends a run.
    expect: { registers: { a: 1 } }
    table:
      columns: [stop]
      rows:
        - [MOV PC PC]
        - [JMP .here]

  - name: a jump back by two words is no halt
    program: |
      SETREG A .back
      SETREG B .out
      MOV A PC
      .back MOVNZ B PC C
      MOV 1 C
      MOV A PC
      .out MOV 1 D
      HALT
    hint: Only a jump that can never get out ends a run.
    expect: { registers: { c: 1, d: 1 } }

  - name: a jump to a SETREG that loads another address
    program: |
      SETREG A .back
      SETREG B .last
      MOV B PC
      .back SETREG A .out
      .last MOV A PC
      .out MOV 1 D
      HALT
    hint: The second time round, the jump leads elsewhere.
    expect: { registers: { d: 1 } }

  - name: a loop that starts with a jump
    program: |
      .top JMPNZ .out B
      MOV 1 B
      JMP .top
      .out MOV 1 D
      HALT
    hint: A JMP ends the run only if it leads to its own first word.
    expect: { registers: { b: 1, d: 1 } }

  - name: a jump to a SETREG that loads an earlier address
    program: |
      SETREG A .back
      JMP .last
      .out MOV 1 D
      HALT
      .back SETREG A .out
      .last MOV A PC
    hint: The second time round, the jump leads elsewhere.
    expect: { registers: { d: 1 } }

  - name: a loop whose middle word equals its address
    program: |
      SETREG A 1
      SETREG B .out
      SETREG C .back
      NOOP
      NOOP
      NOOP
      NOOP
      .back MOVEZ B PC A ; at address 0x000A
      XOR A A A ; the word 0x000A
      MOV C PC
      .out MOV 1 D
      HALT
    hint: This only looks like a JMP to itself.
    expect: { registers: { a: 0, d: 1 } }

  - name: a move of its own address is no jump
    program: |
      MOV PC A
      .here SETREG B .here
      MOV B C
      MOV 1 D
      HALT
    hint: Only a move to PC can end a run.
    expect: { registers: { a: 0, c: 1, d: 1 } }

  - name: a jump past the program ends the run
    program: |
      SETREG A 0x4000
      MOV A PC
      MOV 1 B
    hint: Unused ROM holds HALT.
    expect: { registers: { a: 0x4000, b: 0 } }
