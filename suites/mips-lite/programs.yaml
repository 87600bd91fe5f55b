isa: mips-lite
name: MIPS-lite programs
description: >-
  Whole programs, with no padding. The values of the first two are worked by hand. The expected values come
  from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 3, tags: [program] }
tests:
  # The course's acceptance test, a fragment of C over the variables A to H, which stand in t0 to t7.
  - name: the course's C fragment, <branch> branch
    hint: This needs bgt, j, sll, the logic instructions, and a store and a load through a pointer.
    program: |2
              nop
              addi $t0, $zero, <a>
              addi $t1, $zero, <b>
              addi $t2, $zero, 3
              addi $t4, $zero, 0x5A5A
              addi $t5, $zero, 0x6767
              addi $t6, $zero, 0x3C
              addi $t7, $zero, 0xFF
              addi $s0, $zero, 16       # D lives in memory, and s0 points at it
              addi $at, $zero, 5
              sw   $at, 0($s0)
              addi $s1, $zero, 3
              sub  $v0, $t0, $t1
              bgt  $v0, $s1, far_apart
              sll  $t2, $t2, $s1        # C = C << 3
              addi $at, $zero, 7
              sw   $at, 0($s0)          # *dPtr = 7
              and  $t6, $t4, $t5
              j    joined
      far_apart:
              addi $t2, $t2, 4
              sub  $at, $t2, $s1
              sw   $at, 0($s0)          # D = C - 3
              or   $t6, $t4, $t5
      joined: lw   $t3, 0($s0)
              add  $t0, $t0, $t1
              xor  $v1, $t4, $t5
              and  $t6, $v1, $t7
    expect:
      registers: { t0: <A>, t1: <b>, t2: <C>, t3: <D>, t4: 0x5A5A, t5: 0x6767, t6: 0x3D, t7: 0xFF }
      memory: { 16: <D> }
    table:
      columns: [branch, a, b, A, C, D]
      rows:
        - [else, 7, 5, 12, 0x18, 7]
        - [then, 8, 3, 11, 7, 4]

  - name: the largest of five cells
    points: 2
    hint: This leans on a bgt straight after the load of its operand.
    program: |2
              nop
              addi $t0, $zero, 5
      next:   lw   $t1, 9($t0)
              bgt  $v0, $t1, smaller
              add  $v0, $t1, $zero
      smaller:
              addi $t0, $t0, -1
              bgt  $t0, $zero, next
    init:
      memory: { 10: [17, 4, 90, 33, 2] }
    expect:
      registers: { v0: 90, t0: 0 }

  - name: multiplication by shifts and adds
    program: |2
            nop
            addi $t2, $zero, 1
      next: and $t3, $t1, $t2
            bgt $t2, $t3, skip
            add $v0, $v0, $t0
      skip: add $t0, $t0, $t0
            add $t2, $t2, $t2
            slt $t3, $t1, $t2
            bgt $t3, $zero, done
            j next
      done: sw $v0, 3($zero)
    init: { registers: { t0: 123, t1: 45 } }
    hint: This leans on branches that read the result just before them.
    expect:
      registers: { v0: 5535 }
      memory: { 3: 0x159F }

  - name: a subroutine called from two places
    program: |2
            nop
            addi $a0, $zero, 10
            addi $ra, $zero, back
            j sum
      back: add $s0, $v0, $zero
            addi $a0, $zero, 13
            addi $ra, $zero, done
            j sum
      done: j done
      sum:  lw $t0, 0($a0)
            lw $t1, 1($a0)
            add $v0, $t0, $t1
            sw $v0, 2($a0)
            jr $ra
    init: { memory: { 10: [3, 4, 0, 50, 60, 0] } }
    hint: "There is no jal: the caller puts the index of the return point in $ra."
    expect:
      registers: { s0: 7, v0: 110 }
      memory: { 10: [3, 4, 7, 50, 60, 110] }
