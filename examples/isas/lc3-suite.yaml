# yaml-language-server: $schema=../../specs/schemas/suite.schema.json
isa: ./lc3.yaml
name: LC-3
description: The words are worked out from the instruction formats, field by field.

tests:
  - name: every format
    program: |
      .ORIG x3000
      TOP   ADD  R1, R2, R3
            ADD  R1, R2, #-16
            AND  R7, R0, R5
            AND  R7, R0, #15
            NOT  R4, R2
            BRnp TOP
            BR   DATA
            JMP  R2
            RET
            JSR  TOP
            JSRR R3
            LD   R2, DATA
            LDI  R3, DATA
            LDR  R4, R2, #-5
            LEA  R5, TOP
            ST   R2, DATA
            STI  R3, DATA
            STR  R4, R6, #31
            RTI
            TRAP x23
      DATA  .FILL xBEEF
            .BLKW 2
            .STRINGZ "Hi"
      .END
    expect:
      words: [
        0x1283, 0x12B0, 0x5E05, 0x5E2F, 0x98BF, 0x0BFA, 0x0E0D, 0xC080, 0xC1C0, 0x4FF6, 0x40C0, 0x2408,
        0xA607, 0x68BB, 0xEBF1, 0x3404, 0xB603, 0x799F, 0x8000, 0xF023, 0xBEEF, 0, 0, 0x48, 0x69, 0]

  - name: condition codes
    program: |
      ADD R1, R1, #<b>
    init: { registers: { r1: <a> } }
    expect:
      registers: { r1: <sum>, n: <n>, z: <z>, p: <p> }
    table:
      columns: [a, b, sum, n, z, p]
      rows:
        - [1, 1, 2, 0, 0, 1]
        - [0xFFFF, 1, 0, 0, 1, 0]
        - [0x7FFF, 1, 0x8000, 1, 0, 0]

  - name: a subroutine multiplies 6 by 7
    program: |
      .ORIG x3000
              LD   R1, SIX
              LDI  R2, WHERE
              JSR  TIMES
              ST   R0, RESULT
              HALT
      TIMES   AND  R0, R0, #0
      AGAIN   ADD  R0, R0, R1
              ADD  R2, R2, #-1
              BRp  AGAIN
              RET
      SIX     .FILL #6
      WHERE   .FILL SEVEN
      SEVEN   .FILL #7
      RESULT  .BLKW 1
      .END
    expect:
      memory: { RESULT: 42 }

  - name: traps read and print
    input: a
    program: |
      .ORIG x3000
              LEA  R0, TEXT
              PUTS
              GETC
              ADD  R0, R0, #1
              OUT
              LEA  R0, PACKED
              PUTSP
              HALT
      TEXT    .STRINGZ "Next: "
      PACKED  .FILL x6F20
              .FILL x006B
              .FILL 0
      .END
    expect:
      output: "Next: b ok"

  - name: the keyboard and the display are in memory
    input: k
    program: |
      POLL    LDI  R1, STATUS
              BRzp POLL
              LDI  R0, KEY
              STI  R0, SCREEN
              HALT
      STATUS  .FILL xFE00
      KEY     .FILL xFE02
      SCREEN  .FILL xFE06
    expect:
      output: k

  - name: another trap goes through the table
    program: |
      .ORIG x0030
              .FILL SERVICE
      .END
      .ORIG x3000
              TRAP x30
              HALT
      SERVICE ADD  R3, R3, #9
              RET
      .END
    expect:
      registers: { r3: 9 }

  - name: RTI needs privilege
    program: |
      RTI
    expect:
      fault: privilege-violation

  - name: opcode 1101 is reserved
    program: |
      .FILL xD000
    expect:
      fault: illegal-instruction
