isa: ece350
name: ECE 350 programs
description: >-
  Whole programs, with no padding. The values of the first two are worked by hand. The expected values come
  from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 3, tags: [program] }
tests:
  - name: greatest common divisor by subtraction
    program: |2
              nop
              addi $a0, $zero, 84
              addi $a1, $zero, 60
      again:  bne  $a0, $a1, differ
              j    done
      differ: blt  $a0, $a1, less
              sub  $a0, $a0, $a1
              j    again
      less:   sub  $a1, $a1, $a0
              j    again
      done:   sw   $a0, 7($zero)
    hint: If the shorter tests pass, look at a branch whose target is another branch.
    expect:
      registers: { a0: 12, a1: 12 }
      memory: { 7: 12 }

  - name: recursive factorial
    program: |2
              nop
              addi $sp, $zero, 100
              addi $a0, $zero, 4
              jal  factorial
      done:   j    done
      factorial:
              addi $v0, $zero, 1
              blt  $v0, $a0, deeper
              jr   $ra
      deeper: addi $sp, $sp, -2
              sw   $ra, 0($sp)
              sw   $a0, 1($sp)
              addi $a0, $a0, -1
              jal  factorial
              lw   $ra, 0($sp)
              lw   $a0, 1($sp)
              addi $sp, $sp, 2
              mul  $v0, $v0, $a0
              jr   $ra
    hint: If the shorter tests pass, look at jal, then sw of r31, and at jr straight after mul.
    expect:
      registers: { v0: 24, a0: 4, sp: 100 }
      memory: { 95: 2, 97: 3, 99: 4 }

  - name: insertion sort
    program: |2
             nop
             addi $r1, $r0, 1
      outer: lw $r2, 16($r1)
             add $r3, $r1, $r0
      inner: lw $r4, 15($r3)
             blt $r4, $r2, place
             sw $r4, 16($r3)
             addi $r3, $r3, -1
             bne $r3, $r0, inner
      place: sw $r2, 16($r3)
             addi $r1, $r1, 1
             blt $r1, $r5, outer
    init:
      registers: { r5: 4 }
      memory: { 16: [30, 4, 100, 17] }
    hint: This leans on a branch straight after a load, and on stores of new values.
    expect: { memory: { 16: [4, 17, 30, 100] } }

  - name: doubling until the sum overflows
    program: |2
              nop
      again:  addi $r2, $r2, 1
              add $r1, $r1, $r1
              bex caught
              j again
      caught: add $r3, $r30, $r0
              setx 0
              sw $r1, 0($r3)
    init: { registers: { r1: 0x18000000 } }
    hint: bex must see the exception of the add just before it.
    expect:
      registers: { r1: 0x60000000, r2: 3, r3: 1, r30: 0 }
      memory: { 1: 0x60000000 }
