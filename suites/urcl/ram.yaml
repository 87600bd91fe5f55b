isa: urcl
name: URCL programs in RAM
description: >-
  Under RUN RAM, each instruction and each DW takes one cell, and the heap comes after them. The expected values
  were worked out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [memory], limit: { steps: 1000 } }
tests:
  - name: DW and the heap
    program: |
      RUN RAM
      LOD R1 .data
      IMM R2 M0
      HLT
      .data
      DW 0xB5
    hint: The four statements take cells 0 to 3.
    expect: { registers: { r1: 0xB5, r2: 4, sp: 28 } }

  - name: DW can be overwritten
    program: |
      RUN RAM
      STR .data 7
      LOD R1 .data
      HLT
      .data
      DW 0xB5
    hint: Data is writable.
    expect: { registers: { r1: 7 } }

  - name: an instruction reads as 0
    program: |
      RUN RAM
      IMM R1 9
      LOD R1 0
    hint: There is no machine code.
    expect: { registers: { r1: 0 } }

  - name: running into DW
    program: |
      RUN RAM
      IMM R1 1
      DW 5
      IMM R1 2
    hint: Data cannot be executed.
    expect: { fault: non-instruction-execution, registers: { r1: 1 } }

  - name: running an instruction that was overwritten
    program: |
      RUN RAM
      STR .next 5
      .next
      IMM R1 2
    hint: A store turns the cell into data.
    expect: { fault: non-instruction-execution, registers: { r1: 0 } }

  - name: the heap comes after the program
    program: |
      RUN RAM
      MINHEAP 2
      MINSTACK 1
      PSH 1
      PSH 2
    hint: The stack is cell 4 alone.
    expect: { fault: stack-overflow, registers: { sp: 4 } }

  - name: under RUN ROM a store does not touch the code
    program: |
      RUN ROM
      STR 1 5
      IMM R1 2
    hint: Code and data are apart.
    expect: { registers: { r1: 2 }, memory: { 1: 5 } }
