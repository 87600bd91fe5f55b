# Programs with which discovery finds its way round a design for BAG.
# The keys are explained in docs/verilog-targets.md.

start: |
  addi 0 $s1
  addi 0 $s1
  addi -2 $s1
  addi 1 $s2
  add $s1 $s1
  add $s1 $s2
  add $s1 $s1
  add $s1 $s2

registers: |
  addi 0 $s1
  addi 0 $s1
  addi -2 $s1
  addi 1 $s2
  add $s1 $sp
  add $s1 $s1
  add $s1 $s2
  add $sp $ra
  add $s2 $sp
  add $s2 $ra
  add $ra $s1
  add $sp $s2
  add $s1 $ra
  add $s2 $sp

memory: |
  addi 0 $s1
  addi 0 $s1
  addi -2 $s1
  add $s1 $s1
  add $s1 $s1
  addi -2 $sp
  addi 0 $sp
  sw 0 $s1
  lw 0 $s2
  addi 1 $ra

end: |
  addi 0 $s1
  addi 0 $s1
  addi 1 $s2
  beq over
  halt
  over: add $s2 $s2
  addi 1 $ra
  halt

extras:
  - program: |
      addi 0 $s1
      addi 0 $s1
      addi 1 $s2
      slt_0 $s2 $s1
      slt_0 $s1 $s2
      slt_0 $s2 $s1
      slt_0 $s1 $s2
      slt_0 $s2 $s1
      slt_1 $s2 $s1
      slt_1 $s1 $s2
      slt_1 $s2 $s1
      slt_1 $s1 $s2
      slt_1 $s2 $s1
      slt_1 $s1 $s2
      slt_1 $s2 $s1
      slt_1 $s1 $s2
