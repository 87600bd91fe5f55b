# yaml-language-server: $schema=../../specs/schemas/suite.schema.json
isa: risc64
name: risc64 programs
description: Whole programs, with values worked by hand.
tests:
  - name: 20 factorial by recursion
    program: |2
      main:  stargs 20
             call factorial
             loadw $r1, $ret
             syscall 1
             exit 0
      factorial:
             ldarg $s1, 0
             load $ret, 1
             cmp $s1, 1
             retle
             sub $r1, $s1, 1
             stargs $r1
             call factorial
             mul $ret, $s1
             ret
    expect:
      registers: { sp: 0x80000, fp: 0x80000, s1: 0, ret: 0 }
      output: "2432902008176640000"

  - name: the mean of the numbers in the input
    program: |2
      %define READ_INT 6
      %macro print call value
             loadw $r1, value
             syscall call
      %end
      label: .byte "mean "
      main:  syscall READ_INT
             load $r2, $ret
             load $r3, $ret
      next:  syscall READ_INT
             add.s $r4, $ret
             sub $r3, 1
             bnz next
             div.s $r4, $r2
             print 5 label
             print 3 $r4
             exit 0
    input: "4\n10 -3 7 -25\n"
    expect:
      output: "mean -2.750000"

  - name: the square root of 2 by Newton's method
    program: |2
             loadw $r1, 1.0
             loadw $r2, 2.0
             load $r4, 5
      step:  div.d $r3, $r2, $r1
             add.d $r1, $r3
             mul.d $r1, 0.5
             sub $r4, 1
             bnz step
             syscall 3
             exit 0
    expect:
      output: "1.414214"

  - name: a line is echoed in capitals
    program: |2
             load $r1, 0x1000
             load $r2, 80
             syscall 10
             load $r3, $r1
      next:  load $r1, ($r3)
             and $r1, 0xFF
             bz done
             cmp $r1, 'a'
             subge $r1, 32
             syscall 4
             add $r3, 1
             jmp next
      done:  exit 0
    input: "Risc 64!\nnot this\n"
    expect:
      registers: { r3: 0x1009 }
      output: "RISC 64!\n"
