isa: urcl
name: URCL registers and operands
description: >-
  R0, SP, PC, literals, and instructions that name a register twice. The expected values were worked out from the
  ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [operands], limit: { steps: 1000 } }
tests:
  - name: every register keeps its own value
    program: |
      IMM $1 0x11
      IMM R2 0x22
      IMM $3 0x33
      IMM R4 0x44
      IMM $5 0x55
      IMM R6 0x66
      IMM $7 0x77
      IMM R8 0x88
    hint: R1 and $1 are one register.
    expect: { registers: { r1: 0x11, r2: 0x22, r3: 0x33, r4: 0x44, r5: 0x55, r6: 0x66, r7: 0x77, r8: 0x88 } }

  - name: the state at reset
    program: |
      MOV R1 SP
    hint: "Registers start at 0, and SP at the size of RAM: 16 words of heap and 8 of stack."
    expect: { registers: { r1: 24, r2: 0, r8: 0, sp: 24 } }

  - name: R0 ignores a write
    program: |
      IMM R1 9
      IMM R0 5
      ADD R0 R1 R1
      ADD R1 R0 R0
    hint: R0 always reads 0.
    expect: { registers: { r1: 0 } }

  - name: SP is an ordinary register
    program: |
      IMM SP 20
      ADD R1 SP SP
      ADD SP SP R1
    hint: SP may be a source or a destination.
    expect: { registers: { r1: 40, sp: 60 } }

  - name: <op> with shared registers
    program: |
      IMM R1 13
      IMM R2 3
      IMM R3 13
      IMM R4 3
      <op> R1 R1 R2
      <op> R2 R3 R2
      <op> R4 R4 R4
    hint: Read both sources before writing the destination.
    expect: { registers: { r1: <mixed>, r2: <mixed>, r3: 13, r4: <same> } }
    table:
      columns: [op, mixed, same]
      rows:
        - [ADD, 0x10, 6]
        - [SUB, 0xA, 0]
        - [MLT, 0x27, 9]
        - [DIV, 4, 1]
        - [MOD, 1, 0]
        - [AND, 1, 3]
        - [OR, 0xF, 3]
        - [XOR, 0xE, 0]
        - [NAND, 0xFE, 0xFC]
        - [NOR, 0xF0, 0xFC]
        - [XNOR, 0xF1, 0xFF]
        - [BSL, 0x68, 0x18]
        - [BSR, 1, 0]
        - [BSS, 1, 0]
        - [SETE, 0, 0xFF]
        - [SETG, 0xFF, 0]

  - name: IMM of <literal>
    program: |
      IMM R1 <literal>
    hint: A leading zero is still decimal, and a value is cut to the word.
    expect: { registers: { r1: <value> } }
    table:
      columns: [literal, value]
      rows:
        - ["010", 10]
        - ["0xB5", 0xB5]
        - ["0b101", 5]
        - ["0o17", 15]
        - ["'F'", 70]
        - [300, 44]
        - [M3, 3]
        - ["#3", 3]

  - name: comments
    program: |
      IMM R1 1 // IMM R1 2
      /* IMM R1 3
      IMM R1 4 */
      IMM R2 5
    hint: Both kinds of comment are skipped.
    expect: { registers: { r1: 1, r2: 5 } }
