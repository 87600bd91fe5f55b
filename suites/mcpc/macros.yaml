isa: mcpc
name: MCPC library macros
description: >-
  Each macro is a few base instructions, and may change SCR1 and SCR2. The expected values were worked out from the
  ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [macros], limit: { steps: 2000 } }
tests:
  - name: <macro> of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      <macro> A C B
      HALT
    hint: The destination is the middle operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [macro, x, z, result]
      rows:
        - [SUB, 3, 5, 0xFFFE]
        - [SUB, 5, 5, 0]
        - [SUB, 5, 3, 2]
        - [LT, 3, 5, 0xFFFF]
        - [LT, 5, 5, 0]
        - [LT, 5, 3, 0]
        - [GTOE, 3, 5, 0]
        - [GTOE, 5, 5, 0xFFFF]
        - [GTOE, 5, 3, 0xFFFF]
        - [LTOE, 3, 5, 0xFFFF]
        - [LTOE, 5, 5, 0xFFFF]
        - [LTOE, 5, 3, 0]
        - [NEQ, 3, 5, 0xFFFF]
        - [NEQ, 5, 5, 0]
        - [NEQ, 5, 3, 0xFFFF]
        - [SHFL, 0x1234, 4, 0x2340]
        - [SHFR, 0x1234, 4, 0x123]

  - name: <macro> when A is 5
    program: |
      SETREG A 5
      <macro>
      HALT
    hint: These are an XOR with -1, an ADD, or both.
    expect: { registers: { a: <result> } }
    table:
      columns: [macro, result]
      rows:
        - [NOT A A, 0xFFFA]
        - [COM A A, 0xFFFA]
        - [NEG A A, 0xFFFB]
        - [INC A, 6]
        - [DEC A, 4]
        - [NOOP, 5]

  - name: <jump> when A is 5 and B is 3
    program: |
      SETREG A 5
      SETREG B 3
      <jump>
      MOV 1 C
      .there MOV 1 D
      HALT
    hint: C is 1 if there was no jump.
    expect: { registers: { c: <fell>, d: 1 } }
    table:
      columns: [jump, fell]
      rows:
        - [JMP .there, 0]
        - [JMPNZ .there A, 0]
        - [JMPEZ .there A, 1]
        - [JMPGT .there A B, 0]
        - [JMPGT .there B A, 1]
        - [JMPEQ .there A A, 0]
        - [JMPEQ .there A B, 1]
        - [JMPNQ .there A B, 0]
        - [JMPNQ .there A A, 1]

  - name: PUSH and POP
    program: |
      SETREG SP 0x100
      PUSH 1
      PUSH -1
      POP A
      POP B
      HALT
    hint: The stack grows down, and SP points at the last item.
    expect: { registers: { a: 0xFFFF, b: 1, sp: 0x100 }, memory: { 0xFE: [0xFFFF, 1] } }

  - name: CALL and RET
    program: |
      SETREG SP 0x100
      CALL .routine
      MOV A B
      HALT
      .routine MOV 1 A
      RET
    hint: CALL stores the address of its own MEMW, and RET adds 2.
    expect: { registers: { b: 1, sp: 0x100 }, memory: { 0xFF: 5 } }

  - name: FAULT reports in H
    program: |
      FAULT 0x12
      MOV 1 A
    hint: It is an ordinary halt.
    expect: { registers: { h: 0xFA12, a: 0 } }

  - name: STOR_P and LOAD_P
    program: |
      SETREG A 0x1234
      STOR_P A 1 3
      LOAD B 1
      LOAD_P C 1 3
      GETPAGE D
      HALT
    hint: Both go back to page 0.
    expect: { registers: { b: 0, c: 0x1234, d: 0 }, memory: { 0x18001: 0x1234 } }
