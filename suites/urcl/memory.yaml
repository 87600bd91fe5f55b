isa: urcl
name: URCL memory and stack
description: >-
  Without headers, RAM has 24 words: a heap of 16, and above it a stack of 8. The expected values were worked out
  from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [memory], limit: { steps: 1000 } }
tests:
  - name: STR of <value> at <address>
    program: |
      IMM R1 <address>
      IMM R2 <value>
      STR R1 R2
    hint: The address comes first. Any cell may be written, those of the stack too.
    expect: { memory: { <address>: <value> } }
    table:
      columns: [address, value]
      rows:
        - [0, 0xFF]
        - [1, 0x80]
        - [0xF, 0x7F]
        - [0x10, 0xB5]
        - [0x17, 1]

  - name: LOD of <value> at <address>
    program: |
      STR <address> <value>
      IMM R1 <address>
      LOD R2 <address>
      LOD R1 R1
    hint: The address may be a register or an immediate.
    expect: { registers: { r1: <value>, r2: <value> } }
    table:
      columns: [address, value]
      rows:
        - [0, 0xFF]
        - [1, 0x80]
        - [0xF, 0x7F]
        - [0x10, 0xB5]
        - [0x17, 1]

  - name: memory starts at 0
    program: |
      IMM R1 9
      LOD R1 M5
    hint: RAM is cleared at reset.
    expect: { registers: { r1: 0 } }

  - name: CPY copies one cell
    program: |
      STR 1 0xB5
      STR 3 7
      IMM R1 2
      IMM R2 1
      CPY R1 R2
      CPY 4 3
    hint: The destination comes first.
    expect: { memory: { 0: [0, 0xB5, 0xB5, 7, 7, 0] } }

  - name: LLOD at <base> + <offset>
    program: |
      STR <address> 0xB5
      IMM R1 <base>
      IMM R2 <offset>
      LLOD R3 R1 R2
      LLOD R4 R1 <offset>
    hint: The sum wraps at the word length.
    expect: { registers: { r3: 0xB5, r4: 0xB5 } }
    table:
      columns: [base, offset, address]
      rows:
        - [0, 0, 0]
        - [3, 5, 8]
        - [0xFF, 3, 2]
        - [4, 0xFF, 3]
        - [0x80, 0x81, 1]
        - [0x7F, 0x90, 0xF]
        - [0x90, 0x7F, 0xF]
        - [0x81, 0x80, 1]

  - name: LSTR at <base> + <offset>
    program: |
      IMM R1 <base>
      IMM R2 <offset>
      IMM R3 0xB5
      LSTR R1 R2 R3
    hint: The value comes last, and the sum wraps at the word length.
    expect: { memory: { <address>: 0xB5 } }
    table:
      columns: [base, offset, address]
      rows:
        - [0, 0, 0]
        - [3, 5, 8]
        - [0xFF, 3, 2]
        - [4, 0xFF, 3]
        - [0x80, 0x81, 1]
        - [0x7F, 0x90, 0xF]
        - [0x90, 0x7F, 0xF]
        - [0x81, 0x80, 1]

  - name: the last cell of a full memory
    program: |
      MINHEAP 248
      STR 255 7
      STR 128 9
      LOD R1 255
      LLOD R2 127 1
      LSTR 200 54 5
    hint: Addresses are unsigned.
    expect: { registers: { r1: 7, r2: 9 }, memory: { 254: [5, 7] } }

  - name: STR, LOD, CPY and PSH with <value> in a register
    program: |
      MINHEAP 248
      IMM R1 <value>
      STR R1 R1
      LOD R2 R1
      CPY 1 R1
      STR 2 9
      CPY R1 2
      LOD R3 R1
      PSH R1
      POP R4
    hint: The register is both an address and a value.
    expect: { registers: { r2: <value>, r3: 9, r4: <value> }, memory: { 1: <value> } }
    table:
      columns: [value]
      rows:
        - [0]
        - [0x7F]
        - [0x80]
        - [0xFF]

  - name: PSH
    program: |
      IMM R1 0xB5
      PSH R1
      PSH 7
    hint: SP goes down, and then the item is stored.
    expect: { registers: { sp: 22 }, memory: { 22: [7, 0xB5] } }

  - name: POP
    program: |
      STR 22 7
      STR 23 0xB5
      IMM SP 22
      POP R1
      POP R2
    hint: The item is read, and then SP goes up.
    expect: { registers: { r1: 7, r2: 0xB5, sp: 24 } }

  - name: POP R0 drops an item
    program: |
      PSH 1
      PSH 2
      POP R0
    hint: SP still changes.
    expect: { registers: { sp: 23 } }

  - name: PSH SP pushes the old SP
    program: |
      PSH SP
    hint: Sources are read first.
    expect: { registers: { sp: 23 }, memory: { 23: 24 } }

  - name: POP SP leaves the popped value
    program: |
      PSH 19
      POP SP
    hint: The destination is written last.
    expect: { registers: { sp: 19 } }

  - name: the stack can be filled
    program: |
      MINSTACK 2
      PSH 1
      PSH 2
    hint: The last item lies just above the heap.
    expect: { registers: { sp: 16 }, memory: { 16: [2, 1] } }

  - name: the stack of a full memory
    program: |
      MINHEAP 248
      MOV R1 SP
      PSH 7
      MOV R2 SP
      PSH 8
      POP R3
      POP R4
    hint: With 256 words, the SP of an empty stack is 0.
    expect: { registers: { r1: 0, r2: 0xFF, r3: 8, r4: 7, sp: 0 } }

  - name: SP starts at <sp> with a heap of <heap> and a stack of <stack>
    program: |
      MINHEAP <heap>
      MINSTACK <stack>
      NOP
    hint: RAM is heap and stack together, and at most 256 words.
    expect: { registers: { sp: <sp> } }
    table:
      columns: [heap, stack, sp]
      rows:
        - [0, 1, 1]
        - [3, 0, 3]
        - [200, 55, 255]
        - [200, 200, 0]
