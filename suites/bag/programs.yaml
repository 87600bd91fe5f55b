isa: bag
name: BAG programs
description: Whole programs. Their values are worked by hand from the computations that they describe.
defaults: { points: 3, tags: [program] }
tests:
  - name: multiplication, <a> x <b>
    hint: The loop adds one factor while the other counts down. It needs slt_0 and beq both ways.
    program: |
      .data
      .byte a <a>
      .byte b <b>
      .text
              la $sp a
              lw 1 $s2            // s2 counts down from b
      again:  lw 0 $ra
              add $ra $s1         // s1 = s1 + a
              addi -1 $s2
              sl $s2 $ra
              addi -1 $ra         // 2 * s2 - 1, which is below s2 only when s2 is 0
              slt_0 $s2 $ra
              beq again
    expect:
      registers: { s1: <product>, s2: 0 }
    table:
      columns: [a, b, product]
      rows:
        - [2, 3, 6]
        - [13, 9, 117]

  - name: recursion, sum(5)
    hint: Each call keeps n and its return address on the stack, below sp.
    program: |
      .data
      .byte n 5
      .text
              la $sp n
              lw 0 $s2            // the argument; the result grows in s1
              nand $s1 $sp        // s1 is 0, so sp is 0xFF again
              jal sum
              halt
      sum:    slt_0 $s2 $s1       // s1 is still 0 on the way down: is 0 < n?
              beq return
              addi -2 $sp
              sw 0 $ra
              sw 1 $s2
              addi -1 $s2
              jal sum
              lw 1 $s2
              add $s2 $s1         // n + sum(n - 1)
              lw 0 $ra
              addi 1 $sp
              addi 1 $sp
      return: jr $ra
    expect:
      registers: { s1: 15, s2: 5, sp: 0xFF }
      memory: { 0xF6: 1, 0xF8: 2, 0xFA: 3, 0xFC: 4, 0xFE: 5 }
