isa: ece350
name: ECE 350 programs
description: Whole programs. Their values are worked by hand from the computations that they describe.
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
    expect:
      registers: { v0: 24, a0: 4, sp: 100 }
      memory: { 95: 2, 97: 3, 99: 4 }
