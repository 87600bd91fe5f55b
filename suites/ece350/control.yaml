isa: ece350
name: ECE 350 control flow
description: >-
  Jumps and branches. Two nops follow each one and its operands are ready early, so these tests need no
  squashing and no bypass. The expected values come from a separate model of the ISA's definition, and not
  from assay's emulator.
defaults: { points: 2, tags: [branch] }
tests:
  - name: <op> on <a> and <b>, both ways round
    program: |2
           nop
           <op> $r1, $r2, one
           nop
           nop
           addi $r3, $r0, 1
      one: <op> $r2, $r1, two
           nop
           nop
           addi $r4, $r0, 1
      two: addi $r5, $r0, 1
    init: { registers: { r1: <a>, r2: <b> } }
    hint: >-
      r3 and r4 are 1 where the branch was not taken. blt is taken if rd < rs as signed numbers, even where rd
      - rs overflows.
    expect: { registers: { r1: <a>, r2: <b>, r3: <first>, r4: <second>, r5: 1 } }
    table:
      columns: [op, a, b, first, second]
      rows:
        - [bne, 0xDEADBEEF, 0xDEADBEEF, 1, 1]
        - [bne, -1, 0x80000000, 0, 0]
        - [blt, -7, -7, 1, 1]
        - [blt, -1, 1, 0, 1]
        - [blt, -9, -8, 0, 1]
        - [blt, 0x80000000, 0x7FFFFFFF, 0, 1]

  - name: bne sees a difference in any one of bits <bits>
    program: |
      nop
      bne $r0, $r1, 3
      nop
      nop
      addi $r1, $r0, 0
      bne $r0, $r2, 3
      nop
      nop
      addi $r2, $r0, 0
      bne $r0, $r3, 3
      nop
      nop
      addi $r3, $r0, 0
      bne $r0, $r4, 3
      nop
      nop
      addi $r4, $r0, 0
      bne $r0, $r5, 3
      nop
      nop
      addi $r5, $r0, 0
      bne $r0, $r6, 3
      nop
      nop
      addi $r6, $r0, 0
      bne $r0, $r7, 3
      nop
      nop
      addi $r7, $r0, 0
      bne $r0, $r8, 3
      nop
      nop
      addi $r8, $r0, 0
    init: { registers: { r1: <a>, r2: <b>, r3: <c>, r4: <d>, r5: <e>, r6: <f>, r7: <g>, r8: <h> } }
    hint: >-
      Each branch must skip the addi that clears its operand. A register that ends as 0 held a bit that the
      comparison misses.
    expect: { registers: { r1: <a>, r2: <b>, r3: <c>, r4: <d>, r5: <e>, r6: <f>, r7: <g>, r8: <h> } }
    table:
      columns: [bits, a, b, c, d, e, f, g, h]
      rows:
        - [0 to 7, 0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80]
        - [8 to 15, 0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000]
        - [16 to 23, 0x10000, 0x20000, 0x40000, 0x80000, 0x100000, 0x200000, 0x400000, 0x800000]
        - [24 to 31, 0x1000000, 0x2000000, 0x4000000, 0x8000000, 0x10000000, 0x20000000, 0x40000000,
          0x80000000]

  - name: blt is decided by any one of bits <bits>
    program: |
      nop
      blt $r0, $r1, 3
      nop
      nop
      addi $r1, $r0, 0
      blt $r0, $r2, 3
      nop
      nop
      addi $r2, $r0, 0
      blt $r0, $r3, 3
      nop
      nop
      addi $r3, $r0, 0
      blt $r0, $r4, 3
      nop
      nop
      addi $r4, $r0, 0
      blt $r0, $r5, 3
      nop
      nop
      addi $r5, $r0, 0
      blt $r0, $r6, 3
      nop
      nop
      addi $r6, $r0, 0
    init: { registers: { r1: <a>, r2: <b>, r3: <c>, r4: <d>, r5: <e>, r6: <f> } }
    hint: >-
      Each branch must skip the addi that clears its operand. A register that ends as 0 held a bit that the
      comparison misses.
    expect: { registers: { r1: <a>, r2: <b>, r3: <c>, r4: <d>, r5: <e>, r6: <f> } }
    table:
      columns: [bits, a, b, c, d, e, f]
      rows:
        - [0 to 15, 0x1, 0x2, 0x10, 0x80, 0x100, 0x8000]
        - [16 to 30, 0x10000, 0x80000, 0x800000, 0x1000000, 0x20000000, 0x40000000]

  - name: in blt a high bit outweighs all the bits below it
    program: |2
           nop
           blt $r1, $r2, end
           blt $r3, $r4, end
           blt $r5, $r6, end
           blt $r7, $r8, end
           blt $r9, $r10, end
           nop
           nop
           addi $r20, $r0, 1
      end: nop
    init:
      registers: {
        r1: 0x10, r2: 0xF, r3: 0x100, r4: 0xFF, r5: 0x10000, r6: 0xFFFF, r7: 0x1000000, r8: 0xFFFFFF,
        r9: 0x40000000, r10: 0x3FFFFFFF }
    hint: In each pair rd is the greater by 1, so no branch is taken.
    expect: { registers: { r20: 1 } }

  - name: <op> goes backward
    program: |2
             nop
             addi $r4, $r4, 1
      again: addi $r1, $r1, 1
             nop
             nop
             nop
             <op> $r1, $r2, again
             nop
             nop
             addi $r3, $r0, 1
    init: { registers: { r2: 2 } }
    hint: The offset is signed, and counts from the next instruction.
    expect: { registers: { r1: 2, r3: 1, r4: 1 } }
    table:
      columns: [op]
      rows:
        - [bne]
        - [blt]

  - name: <jump> lands on its target
    program: |2
             nop
             <jump>
             nop
             nop
             addi $r3, $r0, 1
      there: addi $r4, $r0, 1
             addi $r5, $r0, 1
    init: { registers: { r1: 5, r2: 9, r30: 3, r31: 99 } }
    hint: >-
      The target is an address, and not an offset. Only jal writes a register: r31 gets the address of the
      next instruction.
    expect: { registers: { r1: 5, r2: 9, r3: 0, r4: 1, r5: 1, r30: 3, r31: <link> } }
    table:
      columns: [jump, link]
      rows:
        - [j there, 99]
        - [jal there, 2]
        - [jr $r1, 99]
        - [bex there, 99]

  - name: jumps go backward
    program: |2
              nop
              j first
              nop
              nop
      fourth: addi $r4, $r0, 4
              j end
              nop
              nop
      third:  addi $r3, $r0, 3
              bex fourth
              nop
              nop
      second: addi $r2, $r0, 2
              jal third
              nop
              nop
      first:  addi $r1, $r0, 1
              j second
              nop
              nop
      end:    nop
    init: { registers: { r30: 1 } }
    hint: j, jal and bex replace the PC with T.
    expect: { registers: { r1: 1, r2: 2, r3: 3, r4: 4, r31: 14 } }

  - name: bex with <status> in r30
    program: |2
            nop
            bex over
            nop
            nop
            addi $r1, $r0, 1
      over: addi $r2, $r0, 1
    init: { registers: { r29: 1, r30: <status>, r31: 1 } }
    hint: bex jumps if any of the 32 bits of r30 is set, and leaves r30 as it is.
    expect: { registers: { r1: <fell>, r2: 1, r30: <status> } }
    table:
      columns: [status, fell]
      rows:
        - [0, 1]
        - [0x80000000, 0]
        - [0x10000, 0]

  - name: <jump> goes far
    program: |
      nop
      addi $r2, $r0, 1
      <jump>
      nop
      nop
      addi $r3, $r0, 1
    init: { registers: { r1: 2048, r4: 2047, r30: 1 } }
    hint: The run ends at the target, which is outside the program. All 12 bits of the new PC must be right.
    expect: { registers: { r2: 1, r3: 0 } }
    table:
      columns: [jump]
      rows:
        - ["bne $r0, $r1, 2048"]
        - ["blt $r0, $r1, 2045"]
        - [j 2051]
        - [jr $r1]
        - [bex 2051]
        - [jr $r4]

  - name: calls and branches across <words> words
    description: The zeros are nops that are jumped over.
    program: |2
              nop
              bne $r0, $r1, far
              nop
              nop
      near:   addi $r3, $r31, 0
              blt $r0, $r1, last
              nop
              nop
      back:   addi $r5, $r0, 1
              j higher
              nop
              nop
      lower:  addi $r7, $r0, 1
              jal end
              nop
              nop
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
              .word <zeros>
      far:    addi $r2, $r0, 1
              jal high
              nop
              nop
      high:   nop
              blt $r0, $r1, near
              nop
              nop
      last:   addi $r4, $r0, 1
              bne $r0, $r1, back
              nop
              nop
      higher: addi $r6, $r0, 1
              j lower
              nop
              nop
      end:    nop
    init: { registers: { r1: 1 } }
    hint: >-
      Offsets, targets and the link in r31 need all 12 bits of the PC. A branch adds only the 17 bits of N,
      with their sign.
    expect: { registers: { r2: 1, r3: 2748, r4: 1, r5: 1, r6: 1, r7: 1, r31: 14 } }
    table:
      columns: [words, zeros]
      rows:
        - [
            2730,
            "0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0",
          ]
