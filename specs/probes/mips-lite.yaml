# Programs with which discovery finds its way round a design for MIPS-lite.
# The keys are explained in docs/verilog-targets.md.

start: |
  addi $t0, $zero, 4951
  addi $t1, $zero, 9320
  addi $t0, $zero, 13980
  addi $t1, $zero, 18641

registers: |
  addi $at, $zero, 4648
  addi $v0, $zero, 4939
  addi $v1, $zero, 5230
  addi $a0, $zero, 5521
  addi $a1, $zero, 5812
  addi $a2, $zero, 6103
  addi $a3, $zero, 6394
  addi $t0, $zero, 6685
  addi $t1, $zero, 6976
  addi $t2, $zero, 7267
  addi $t3, $zero, 7558
  addi $t4, $zero, 7849
  addi $t5, $zero, 8140
  addi $t6, $zero, 8431
  addi $t7, $zero, 8722
  addi $s0, $zero, 9013
  addi $s1, $zero, 9304
  addi $s2, $zero, 9595
  addi $s3, $zero, 9886
  addi $s4, $zero, 10177
  addi $s5, $zero, 10468
  addi $s6, $zero, 10759
  addi $s7, $zero, 11050
  addi $t8, $zero, 11341
  addi $t9, $zero, 11632
  addi $k0, $zero, 11923
  addi $k1, $zero, 12214
  addi $gp, $zero, 12505
  addi $sp, $zero, 12796
  addi $fp, $zero, 13087
  addi $ra, $zero, 13378
  addi $zero, $zero, 4357
  addi $at, $at, 19096
  addi $v0, $v0, 19245
  addi $v1, $v1, 19394
  addi $a0, $a0, 19543
  addi $a1, $a1, 19692
  addi $a2, $a2, 19841
  addi $a3, $a3, 19990
  addi $t0, $t0, 20139
  addi $t1, $t1, 20288
  addi $t2, $t2, 20437
  addi $t3, $t3, 20586
  addi $t4, $t4, 20735
  addi $t5, $t5, 20884
  addi $t6, $t6, 21033
  addi $t7, $t7, 21182
  addi $s0, $s0, 21331
  addi $s1, $s1, 21480
  addi $s2, $s2, 21629
  addi $s3, $s3, 21778
  addi $s4, $s4, 21927
  addi $s5, $s5, 22076
  addi $s6, $s6, 22225
  addi $s7, $s7, 22374
  addi $t8, $t8, 22523
  addi $t9, $t9, 22672
  addi $k0, $k0, 22821
  addi $k1, $k1, 22970
  addi $gp, $gp, 23119
  addi $sp, $sp, 23268
  addi $fp, $fp, 23417
  addi $ra, $ra, 23566

memory: |
  addi $t0, $zero, 4951
  addi $t1, $zero, 9320
  addi $t4, $zero, 13980
  addi $t5, $zero, 18641
  sw $t0, 53($zero)
  sw $t1, 58($zero)
  lw $t2, 53($zero)
  lw $t3, 58($zero)

end: |
  addi $t0, $zero, 60
  again: addi $t1, $t1, 17
  addi $t0, $t0, -1
  bgt $t0, $zero, again
  done: j done
