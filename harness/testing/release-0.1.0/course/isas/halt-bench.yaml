timing: { period: 20, resetEdges: 2, reads: combinational }
widths: { address: 8, registerNumber: 3 }
registers: [s1, s2, sp, ra, slt_0, slt_1]

end:
  halt: halt

probes:
  - |
    addi 1 $s1
    sl $s1 $s2
    add $s2 $s1
    sw -1 $s1
    nand $s1 $s2
    lw -1 $ra
    slt_0 $s1 $s2
    beq over
    sr $s2 $s2
    over: addi -2 $sp
