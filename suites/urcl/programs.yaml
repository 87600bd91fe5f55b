# yaml-language-server: $schema=../../specs/schemas/suite.schema.json
isa: urcl
name: URCL programs
description: Whole programs, all of which survive lowering to the basic and the core instructions.
defaults: { tags: [program] }
tests:
  - name: Fibonacci numbers until the sum carries
    program: |
      BITS 16
      MINREG 4
      MINHEAP 25
      MINSTACK 0
      IMM R1 0              // this term
      IMM R2 1              // the next
      .term
          LSTR M0 R4 R1
          INC R4 R4
          OUT %NUMB R1
          OUT %TEXT ' '
          BRC .last R1 R2
          ADD R3 R1 R2
          MOV R1 R2
          MOV R2 R3
          JMP .term
      .last
      LSTR M0 R4 R2
      OUT %NUMB R2
      HLT
    expect:
      registers: { r1: 28657, r2: 46368, r4: 24 }
      memory: { 0: [0, 1, 1, 2, 3, 5, 8, 13], 23: [28657, 46368] }
      output: 0 1 1 2 3 5 8 13 21 34 55 89 144 233 377 610 987 1597 2584 4181 6765 10946 17711 28657 46368

  - name: Fibonacci by a stack of pending terms
    description: Each term on the stack is replaced by the two before it, until only ones and zeros are left to add up.
    program: |
      BITS 16
      MINREG 3
      MINHEAP 0
      MINSTACK 16
      IN R1 %NUMB
      MOV R3 SP
      PSH R1
      .pending
          POP R1
          BGE .split R1 2
          ADD R2 R2 R1
          BNE .pending SP R3
          OUT %NUMB R2
          HLT
      .split
          DEC R1 R1
          PSH R1
          DEC R1 R1
          PSH R1
          JMP .pending
    input: "12"
    expect:
      registers: { r2: 144, sp: 16 }
      output: "144"

  - name: FizzBuzz
    program: |
      BITS 16
      MINREG 4
      MINHEAP 0
      MINSTACK 0
      .count
          INC R1 R1
          MOD R2 R1 3
          MOD R3 R1 5
          BNZ .five R2
          OUT %TEXT 'F'
          OUT %TEXT 'i'
          OUT %TEXT 'z'
          OUT %TEXT 'z'
      .five
          BNZ .number R3
          OUT %TEXT 'B'
          OUT %TEXT 'u'
          OUT %TEXT 'z'
          OUT %TEXT 'z'
      .number
          MLT R4 R2 R3      // 0 if either word was printed
          BRZ .newline R4
          OUT %NUMB R1
      .newline
          OUT %TEXT 10
          BRL .count R1 20
      HLT
    expect:
      output: "1\n2\nFizz\n4\nBuzz\nFizz\n7\n8\nFizz\nBuzz\n11\nFizz\n13\n14\nFizzBuzz\n16\n17\nFizz\n19\nBuzz\n"

  - name: bubble sort
    program: |
      BITS 8
      MINREG 5
      MINHEAP 10
      MINSTACK 0
      IMM R5 9              // the last cell that may be out of place
      .sweep
          IMM R1 0
          IMM R4 0          // where this sweep last swapped
      .pair
          LLOD R2 M0 R1
          LLOD R3 M1 R1
          BLE .in_order R2 R3
          LSTR M0 R1 R3
          LSTR M1 R1 R2
          MOV R4 R1
      .in_order
          INC R1 R1
          BRL .pair R1 R5
          MOV R5 R4
          BNZ .sweep R5
      HLT
    init:
      memory: { 0: [200, 7, 128, 7, 255, 64, 1, 127, 33, 0] }
    expect:
      memory: { 0: [0, 1, 7, 7, 33, 64, 127, 128, 200, 255] }
