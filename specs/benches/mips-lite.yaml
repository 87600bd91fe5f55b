# yaml-language-server: $schema=../schemas/bench.schema.json
timing: { period: 20, resetEdges: 2, reads: combinational }
widths: { address: 32, registerNumber: 5 }

end:
  nop: nop
  marker: sw $at, {address}($zero)
  jump: j {address}

probes:
  - |
    addi $t0, $zero, 21
    addi $t1, $zero, -6
    add $t2, $t0, $t1
    sub $t3, $t2, $t1
    xor $t4, $t0, $t2
    slt $t5, $t1, $t0
    sll $t6, $t0, $t5
    sw $t1, 4($zero)
    lw $t7, 4($zero)
    bgt $t0, $t2, over
    addi $s0, $zero, 1
    over: addi $s1, $t7, 2
