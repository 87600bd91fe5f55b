isa: minisrc
name: Mini SRC unsettled cases
description: >-
  Cases that the course does not settle. Only the reference is held to them. The expected values come from a
  separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [unportable] }
tests:
  - name: <op> by <n>
    program: |2
         ld r1, a
         ldi r2, <n>
         <op> r3, r1, r2
         halt
      a: word 0x9E3779B5
    tags: [unportable]
    hint: A shift by 32 or more gives 0, and a rotation takes its count modulo 32.
    expect: { registers: { r3: <result> } }
    table:
      columns: [op, n, result]
      rows:
        - [shr, 32, 0]
        - [shl, 33, 0]
        - [shl, -1, 0]
        - [ror, 36, 0x59E3779B]
        - [rol, 32, 0x9E3779B5]

  - name: div of <a> by <b>
    program: |2
         ld r1, a
         ld r2, b
         div r1, r2
         halt
      a: word <a>
      b: word <b>
    tags: [unportable]
    hint: div is signed and rounds toward zero. Dividing by 0 gives all ones, and the dividend as remainder.
    expect: { registers: { lo: <quotient>, hi: <remainder> } }
    table:
      columns: [a, b, quotient, remainder]
      rows:
        - [-7, 2, -3, -1]
        - [7, -2, -3, 1]
        - [-7, -2, 3, -1]
        - [7, 0, -1, 7]
        - [0x80000000, -1, 0x80000000, 0]

  - name: jal through the link register falls through
    program: |2
           ldi ra, end
           jal ra
           ldi r1, 1
      end: halt
    tags: [unportable]
    hint: The link is written before the target is read.
    expect: { registers: { r1: 1, ra: 2 } }

  - name: fetching wraps round at 512
    program: |
      ldi r2, 0
      ldi r1, 516
      jr r1
      halt
      ldi r2, 2
      halt
    tags: [unportable]
    hint: Only the low 9 bits of the PC address the memory.
    expect: { registers: { r2: 2 } }

  - name: opcode 31 is undefined
    program: |
      ldi r1, 1
      word 0xF8000000
      ldi r1, 2
      halt
    tags: [unportable]
    hint: An opcode that is not listed stops the run.
    expect:
      registers: { r1: 1 }
      fault: illegal-instruction
