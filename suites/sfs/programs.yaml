# yaml-language-server: $schema=../../specs/schemas/suite.schema.json
isa: sfs
name: SfS programs
description: Whole programs, with values worked by hand.
tests:
  - name: greatest common divisor by conditional subtraction
    program: |2
            li %c1, 1071; li %c2, 462
      loop: sub %c1, %c1, %c2, gtu
            sub %c2, %c2, %c1, ltu
            jmp loop, ne
            halt
    expect:
      registers: { c1: 21, c2: 21, st: 0x08000000 }

  - name: a 64-bit sum takes its carry from the overflow bit
    program: |2
      li %a, 0xFFFFFFF0; li %b, 1   // 0x1_FFFFFFF0
      li %c, 0x25; li %d, 2         // 0x2_00000025
      add %a, %a, %c
      mov %e, %st; andi %e, 2; shri %e, 1
      add %b, %b, %d; add %b, %b, %e
      halt
    expect:
      registers: { a: 0x15, b: 4, e: 1 }

  - name: a routine reverses a string
    program: |2
      COPY = 0x200
               li %a, text; li %b, COPY
               mov %i, %ip; jmp reverse
               halt
      reverse: mov %c, %a
      find:    ldb %c1, (%c); addi %c, 1
               jmp find, ne
               subi %c, 1
               mov %c1, %c; mov %c2, %a
      copy:    jmp 4(%i), eq
               subi %c1, 1
               ldb %d, (%c1); stb %d, (%b); addi %b, 1
               jmp copy
      text:    .string "stop"
    expect:
      registers: { b: 0x204 }
      memory: { 0x200: [0x70, 0x6F, 0x74, 0x73, 0] }

  - name: multiplication by shifts and adds
    program: |2
            li %a, 1234; li %b, 567
      loop: mov %c1, %b; andi %c1, 1
            add %c, %c, %a, ne
            shli %a, 1; shri %b, 1
            mov %c1, %b
            jmp loop, ne
            halt
    expect:
      registers: { a: 1263616, b: 0, c: 699678 }
