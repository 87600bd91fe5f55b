# yaml-language-server: $schema=../../specs/schemas/suite.schema.json
isa: atlas
profile: seed
name: Atlas programs
description: Whole programs, with results worked out from the ISA's definition.
tests:
  - name: the self-check passes
    files: [self-check/main.asm, self-check/math.asm, self-check/io.asm]
    hint: r9 has a bit for each check that passed, from bit 0 up - add, subtract, logic, shifts, multiply, memory.
    expect:
      registers: { r1: 0xAA, r9: 0b111111, r12: 0xF0, r13: 0 }
      memory: { 0x80: 0xAA, 0x81: 0xD7 }

  - name: the self-check prints its verdict
    files: [self-check/main.asm, self-check/math.asm, self-check/io.asm]
    expect: { output: P }

  - name: the self-check ends with 0 on a machine with a bad memory bit
    description: Bit 1 of byte 0x15 has dropped, so the machine adds where the second check subtracts.
    files: [self-check/main.asm, self-check/math.asm, self-check/io.asm]
    init:
      memory: { 0x15: 0x20 }
    expect:
      registers: { r1: 0, r9: 0b111101 }
      memory: { 0x80: 0 }

  - name: Fibonacci in 16 bits
    description: F(23) = 28657 is in r1:r2 and F(24) = 46368 in r3:r4.
    program: |2
            ldi r4, 1
            ldi r7, 23
      step: mov r5, r3
            mov r6, r4
            add r4, r2
            addc r3, r1
            mov r1, r5
            mov r2, r6
            dec r7
            bne step
            halt
    expect:
      registers: { r1: 0x6F, r2: 0xF1, r3: 0xB5, r4: 0x20, r7: 0 }

  - name: greatest common divisor
    program: |2
             ldi r1, 252
             ldi r2, 105
      again: cmp r1, r2
             beq done
             bcs below
             sub r1, r2
             br again
      below: sub r2, r1
             br again
      done:  halt
    expect:
      registers: { r1: 21, r2: 21 }

  - name: bubble sort of bytes in the data section
    program: |2
      .data
      list: .byte 90, 3, 200, 17, 3, 128
      .text
             ldi r5, 5
      sweep: ldi r1, list
             mov r4, r5
      pair:  ld r2, [r1]
             ld r3, [r1 + 1]
             cmp r3, r2
             bcc kept
             st r3, [r1]
             st r2, [r1 + 1]
      kept:  inc r1
             dec r4
             bne pair
             dec r5
             bne sweep
    expect:
      memory: { list: [3, 3, 17, 90, 128, 200] }

  - name: a recursive sum keeps its return addresses on the stack
    program: |2
             ldi sp, 0x10
             ldi r1, 10
             ldi tr, done
      sum:   tst r1, r1        ; r2 = 1 + 2 + ... + r1
             beq leave
             push tr
             push r1
             dec r1
             ldi tr, back
             br sum
      back:  pop r1
             pop tr
             add r2, r1
      leave: br r0, tr
      done:  halt
    expect:
      registers: { r1: 10, r2: 55, r12: 0x10, r13: 0 }
      memory: { 0x0FFE: 10, 0x0FEC: 1 }

  - name: a greeting, then the input reversed
    program: |2
      .data
      greeting: .ascii "got \0"
      .text
             ldi r1, greeting
      greet: ld r2, [r1]
             tst r2, r2
             beq read
             poke r2, 1
             inc r1
             br greet
      read:  push r2           ; the first is the zero that ends the writing
             peek r2, 2
             tst r2, r2
             bne read
      write: pop r2
             tst r2, r2
             beq done
             poke r2, 1
             br write
      done:  halt
    input: [0x61, 0x62, 0x63, 0]
    expect: { output: got cba }
