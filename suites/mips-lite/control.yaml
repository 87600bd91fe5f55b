isa: mips-lite
name: MIPS-lite control flow
description: >-
  Jumps and branches. Two nops follow each one and its operands are ready early, so these tests need no flush
  and no forwarding. The expected values come from a separate model of the ISA's definition, and not from
  assay's emulator.
defaults: { points: 2, tags: [branch] }
tests:
  - name: bgt on <a> and <b>, both ways round
    program: |2
           nop
           bgt $t0, $t1, one
           nop
           nop
           addi $s0, $zero, 1
      one: bgt $t1, $t0, two
           nop
           nop
           addi $s1, $zero, 1
      two: addi $s2, $zero, 1
    init: { registers: { t0: <a>, t1: <b> } }
    hint: >-
      s0 and s1 are 1 where the branch was not taken. bgt is taken if rs > rt as signed numbers, even where rs
      - rt overflows.
    expect: { registers: { t0: <a>, t1: <b>, s0: <first>, s1: <second>, s2: 1 } }
    table:
      columns: [a, b, first, second]
      rows:
        - [5, 4, 0, 1]
        - [7, 7, 1, 1]
        - [0x10000, 0xFFFF, 0, 1]
        - [-8, -9, 0, 1]
        - [0, -1, 0, 1]
        - [0x7FFFFFFF, 0x80000000, 0, 1]

  - name: bgt is decided by any one of bits <bits>
    program: |2
          nop
          bgt $t0, $zero, l1
          nop
          nop
          addi $t0, $zero, 0
      l1: bgt $t1, $zero, l2
          nop
          nop
          addi $t1, $zero, 0
      l2: bgt $t2, $zero, l3
          nop
          nop
          addi $t2, $zero, 0
      l3: bgt $t3, $zero, l4
          nop
          nop
          addi $t3, $zero, 0
      l4: bgt $t4, $zero, l5
          nop
          nop
          addi $t4, $zero, 0
      l5: bgt $t5, $zero, l6
          nop
          nop
          addi $t5, $zero, 0
      l6: bgt $t6, $zero, l7
          nop
          nop
          addi $t6, $zero, 0
      l7: bgt $t7, $zero, l8
          nop
          nop
          addi $t7, $zero, 0
      l8: nop
    init: { registers: { t0: <a>, t1: <b>, t2: <c>, t3: <d>, t4: <e>, t5: <f>, t6: <g>, t7: <h> } }
    hint: >-
      Each branch must skip the addi that clears its operand. A register that ends as 0 held a bit that the
      comparison misses.
    expect: { registers: { t0: <a>, t1: <b>, t2: <c>, t3: <d>, t4: <e>, t5: <f>, t6: <g>, t7: <h> } }
    table:
      columns: [bits, a, b, c, d, e, f, g, h]
      rows:
        - [0 to 7, 0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80]
        - [8 to 15, 0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000]
        - [16 to 23, 0x10000, 0x20000, 0x40000, 0x80000, 0x100000, 0x200000, 0x400000, 0x800000]
        - [23 to 30, 0x800000, 0x1000000, 0x2000000, 0x4000000, 0x8000000, 0x10000000, 0x20000000, 0x40000000]

  - name: bgt goes backward
    program: |2
             nop
             addi $s2, $s2, 1
      again: addi $s0, $s0, 2
             nop
             nop
             nop
             bgt $t0, $s0, again
             nop
             nop
             addi $s1, $zero, 1
    init: { registers: { t0: 5 } }
    hint: The offset is signed, and counts from the next instruction.
    expect: { registers: { s0: 6, s1: 1, s2: 1 } }

  - name: <jump> lands on its target
    program: |2
             nop
             <jump>
             nop
             nop
             addi $s0, $zero, 1
      there: addi $s1, $zero, 1
             addi $s2, $zero, 1
    init: { registers: { t0: 5, ra: 99 } }
    hint: The target is the index of an instruction, and not a byte address. No jump writes a register.
    expect: { registers: { s0: 0, s1: 1, s2: 1, t0: 5, ra: 99 } }
    table:
      columns: [jump]
      rows:
        - [j there]
        - [jr $t0]

  - name: <jump> goes far, and <back> comes back
    description: The zeros are nops that are jumped over.
    program: |2
            nop
            <jump>
            nop
            nop
      near: addi $s0, $s0, 1
            j end
            nop
            nop
            .word <zeros>
            .word <zeros>
            .word <zeros>
      far:  addi $s1, $s1, 1
            <back>
            nop
            nop
            addi $s2, $zero, 1
      end:  nop
    init: { registers: { t0: 4, t1: 86 } }
    hint: Targets and offsets need all 7 bits of the PC.
    expect: { registers: { s0: 1, s1: 1, s2: 0 } }
    table:
      columns: [jump, back, zeros]
      rows:
        - [j far, j near, "0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0"]
        - [jr $t1, jr $t0, "0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0"]
        - [
            "bgt $t0, $zero, far",
            "bgt $t0, $zero, near",
            "0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0",
          ]
