isa: urcl
name: URCL faults
description: >-
  A faulting instruction changes nothing, and what came before it stands. The expected values were worked out from
  the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [fault], limit: { steps: 1000 } }
tests:
  - name: <access> is outside RAM
    program: |
      IMM R1 7
      <access>
      IMM R1 8
    hint: RAM has 24 words.
    expect: { fault: invalid-ram-location, registers: { r1: 7 } }
    table:
      columns: [access]
      rows:
        - [LOD R1 24]
        - [LOD R1 255]
        - [STR 24 R1]
        - [CPY 24 0]
        - [CPY 0 24]
        - [LLOD R1 20 4]
        - [LSTR 20 4 R1]

  - name: <instruction> on an empty stack
    program: |
      IMM R1 7
      <instruction>
    hint: SP equals the size of RAM.
    expect: { fault: stack-underflow, registers: { r1: 7, sp: 24 } }
    table:
      columns: [instruction]
      rows:
        - [POP R1]
        - [RET]

  - name: <instruction> on a full stack
    program: |
      MINSTACK 1
      PSH 7
      <instruction>
      .end
    hint: The item would land in the heap.
    expect: { fault: stack-overflow, registers: { sp: 16 }, memory: { 15: [0, 7] } }
    table:
      columns: [instruction]
      rows:
        - [PSH 8]
        - [CAL .end]

  - name: <instruction> with SP at <sp>
    program: |
      IMM SP <sp>
      <instruction>
    hint: The checks hold for any SP outside the stack.
    expect: { fault: <fault>, registers: { sp: <sp> } }
    table:
      columns: [instruction, sp, fault]
      rows:
        - [PSH 1, 0, "stack-overflow"]
        - [PSH 1, 15, "stack-overflow"]
        - [POP R1, 25, "stack-underflow"]
        - [PSH 1, 25, "invalid-ram-location"]

  - name: POP on the empty stack of a full memory
    program: |
      MINHEAP 248
      POP R1
    hint: An SP of 0 stands for 256 here.
    expect: { fault: stack-underflow }

  - name: POP at 0 when memory is one word short of full
    program: |
      MINHEAP 247
      STR 0 7
      IMM SP 0
      POP R1
    hint: An SP of 0 is the empty stack only when RAM has 256 words.
    expect: { registers: { r1: 7, sp: 1 } }

  - name: a jump beyond the end of the code
    program: |
      IMM R1 3
      JMP R1
    hint: Only address 2 would end the run.
    expect: { fault: non-instruction-execution }

  - name: a write to PC beyond the end of the code
    program: |
      IMM PC 0x81
      IMM R1 1
    hint: All 8 bits of the value count.
    expect: { fault: non-instruction-execution, registers: { r1: 0 } }

  - name: IN with no input left
    program: |
      IN R1 %NUMB
      IN R1 %NUMB
    input: [5]
    hint: The first value stands.
    expect: { fault: input-exhausted, registers: { r1: 5 } }

  - name: <op> by zero
    program: |
      IMM R1 7
      <op> R1 R1 R0
    tags: [fault, unportable]
    hint: Implementations differ here.
    expect: { fault: division-by-zero }
    table:
      columns: [op]
      rows:
        - [DIV]
        - [MOD]

  - name: the program <line> is refused
    program: |
      <line>
      .start
      HLT
    hint: This fault is found before the run.
    expect: { fault: <fault> }
    table:
      columns: [line, fault]
      rows:
        - [ADD R1 R2, "invalid-number-of-operands"]
        - [INC R1 R2 R3, "invalid-number-of-operands"]
        - [ADD 1 R1 R2, "invalid-operand-types"]
        - [FOO R1, "unrecognised-identifier"]
        - [JMP .nowhere, "unrecognised-identifier"]
        - [IMM R9 1, "unsupported-number-of-registers"]
        - [MINREG 257, "unsupported-number-of-registers"]
        - [MINHEAP 257, "unsupported-heap-size"]
        - [MINSTACK 257, "unsupported-stack-size"]
        - [".a-b", "invalid-label-name"]
        - [".start", "duplicate-label-definition"]
        - [BITS 65, "unsupported-word-length"]
