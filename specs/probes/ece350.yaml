# Programs with which discovery finds its way round a design for ECE 350.
# The keys are explained in docs/verilog-targets.md. Each starts with a nop, since some designs lose word 0.

start: |
  nop
  addi $r2, $r0, 4951
  addi $r3, $r0, 9320
  addi $r2, $r0, 13980
  addi $r3, $r0, 18641

registers: |
  nop
  addi $r1, $r0, 4648
  addi $r2, $r0, 4939
  addi $r3, $r0, 5230
  addi $r4, $r0, 5521
  addi $r5, $r0, 5812
  addi $r6, $r0, 6103
  addi $r7, $r0, 6394
  addi $r8, $r0, 6685
  addi $r9, $r0, 6976
  addi $r10, $r0, 7267
  addi $r11, $r0, 7558
  addi $r12, $r0, 7849
  addi $r13, $r0, 8140
  addi $r14, $r0, 8431
  addi $r15, $r0, 8722
  addi $r16, $r0, 9013
  addi $r17, $r0, 9304
  addi $r18, $r0, 9595
  addi $r19, $r0, 9886
  addi $r20, $r0, 10177
  addi $r21, $r0, 10468
  addi $r22, $r0, 10759
  addi $r23, $r0, 11050
  addi $r24, $r0, 11341
  addi $r25, $r0, 11632
  addi $r26, $r0, 11923
  addi $r27, $r0, 12214
  addi $r28, $r0, 12505
  addi $r29, $r0, 12796
  addi $r30, $r0, 13087
  addi $r31, $r0, 13378
  addi $r0, $r0, 4357
  addi $r1, $r1, 19096
  addi $r2, $r2, 19245
  addi $r3, $r3, 19394
  addi $r4, $r4, 19543
  addi $r5, $r5, 19692
  addi $r6, $r6, 19841
  addi $r7, $r7, 19990
  addi $r8, $r8, 20139
  addi $r9, $r9, 20288
  addi $r10, $r10, 20437
  addi $r11, $r11, 20586
  addi $r12, $r12, 20735
  addi $r13, $r13, 20884
  addi $r14, $r14, 21033
  addi $r15, $r15, 21182
  addi $r16, $r16, 21331
  addi $r17, $r17, 21480
  addi $r18, $r18, 21629
  addi $r19, $r19, 21778
  addi $r20, $r20, 21927
  addi $r21, $r21, 22076
  addi $r22, $r22, 22225
  addi $r23, $r23, 22374
  addi $r24, $r24, 22523
  addi $r25, $r25, 22672
  addi $r26, $r26, 22821
  addi $r27, $r27, 22970
  addi $r28, $r28, 23119
  addi $r29, $r29, 23268
  addi $r30, $r30, 23417
  addi $r31, $r31, 23566

memory: |
  nop
  addi $r2, $r0, 4951
  addi $r3, $r0, 9320
  addi $r6, $r0, 13980
  addi $r7, $r0, 18641
  sw $r2, 53($r0)
  sw $r3, 58($r0)
  lw $r4, 53($r0)
  lw $r5, 58($r0)

end: |
  nop
  addi $r2, $r0, 60
  again: addi $r3, $r3, 17
  addi $r2, $r2, -1
  bne $r2, $r0, again
  done: j done
