isa: mips-lite
name: MIPS-lite programs
description: Whole programs. Their values are worked by hand from the computations that they describe.
tests:
  # The course's acceptance test, a fragment of C over the variables A to H, which stand in t0 to t7.
  - name: the course's C fragment, <branch> branch
    points: 3
    tags: [program]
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
    tags: [program]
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
