isa: urcl
name: URCL jumps and calls
description: >-
  Code addresses count instructions. The expected values were worked out from the ISA's definition, by hand or with
  a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [control], limit: { steps: 2000 } }
tests:
  - name: a jump by <jump>
    program: |
      IMM R1 .there
      <jump>
      IMM R2 1
      .there
      IMM R3 1
      IMM R1 0
    hint: A target may be a label, a register or a relative, and a write to PC jumps.
    expect: { registers: { r2: 0, r3: 1 } }
    table:
      columns: [jump]
      rows:
        - [JMP .there]
        - [JMP R1]
        - ["JMP +2"]
        - [BGE R1 R0 R0]
        - [BRZ R1 R0]
        - [MOV PC R1]
        - [IMM PC .there]
        - [ADD PC R1 R0]

  - name: a result that goes to PC wraps
    program: |
      ADD PC 200 58
      IMM R2 1
      IMM R3 1
    hint: The sum is cut to the word before the jump.
    expect: { registers: { r2: 0, r3: 1 } }

  - name: a jump to the address in SP
    program: |
      IMM SP .there
      JMP SP
      IMM R2 1
      .there
      IMM R3 1
      IMM SP 24
    hint: SP may be a target.
    expect: { registers: { r2: 0, r3: 1 } }

  - name: PC reads as the current address
    program: |
      NOP
      MOV R1 PC
      ADD R2 PC 10
    hint: PC has not advanced yet.
    expect: { registers: { r1: 1, r2: 12 } }

  - name: a loop by a relative
    program: |
      IMM R1 4
      ADD R2 R2 R1
      DEC R1 R1
      BNZ -2 R1
    hint: A relative counts from the branch itself.
    expect: { registers: { r1: 0, r2: 10 } }

  - name: <stop> ends the run
    program: |
      IMM R1 1
      .here
      <stop>
      IMM R1 2
    hint: A run ends at HLT, and at a taken jump to itself.
    expect: { registers: { r1: 1 } }
    table:
      columns: [stop]
      rows:
        - [HLT]
        - [JMP .here]
        - [BGE .here R0 R0]
        - [JMP PC]

  - name: a branch to itself that is not taken
    program: |
      .here
      BNZ .here R0
      IMM R1 1
    hint: Only a taken branch ends the run.
    expect: { registers: { r1: 1 } }

  - name: a jump to the end of the code
    program: |
      IMM R1 1
      JMP .end
      IMM R1 2
      .end
    hint: The address just past the last instruction ends the run.
    expect: { registers: { r1: 1 } }

  - name: CAL pushes the next address
    program: |
      NOP
      CAL .routine
      IMM R1 1
      .routine
      HLT
    hint: The return address is PC + 1.
    expect: { registers: { r1: 0, sp: 23 }, memory: { 23: 2 } }

  - name: RET pops into PC
    program: |
      PSH .there
      RET
      IMM R1 1
      .there
      IMM R2 1
    hint: RET goes to exactly the popped address.
    expect: { registers: { r1: 0, r2: 1, sp: 24 } }

  - name: nested calls
    program: |
      CAL .outer
      INC R3 R2
      HLT
      .outer
      IMM R4 .inner
      CAL R4
      INC R2 R1
      IMM R4 0
      RET
      .inner
      IMM R1 1
      RET
    hint: Each RET goes back to its own caller.
    expect: { registers: { r1: 1, r2: 2, r3: 3, sp: 24 } }

  - name: CAL SP reads SP before the push
    program: |
      MINHEAP 0
      MINSTACK 3
      CAL SP
      HLT
      IMM R1 1
      IMM R2 1
    hint: SP is 3, the address of the last instruction.
    expect: { registers: { r1: 0, r2: 1, sp: 2 } }

  - name: a program may be longer than its words can count
    program: |
      BITS 4
      MINHEAP 4
      MINSTACK 4
      JMP .far
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      INC R1 R1
      .far
      RSH R2 PC
      JMP PC
      IMM R1 9
    hint: PC and a direct target are not cut to the word, but PC as a value is.
    expect: { registers: { r1: 0, r2: 5 } }
