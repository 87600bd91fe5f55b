isa: ../isas/ece350.yaml
tests:
  - name: a load feeds the next add
    program: |
      nop
      lw $r2, 16($r0)
      add $r3, $r2, $r2
      sw $r3, 17($r0)
    init: { memory: { 16: 21 } }
    expect: { registers: { r3: 42 }, memory: { 17: 42 } }
  - name: a division comes last
    program: |
      nop
      addi $r1, $r0, -42
      addi $r2, $r0, 5
      div $r3, $r1, $r2
    expect: { registers: { r3: -8 } }
  - name: a loop, then a jump to itself
    program: |
      nop
      addi $r1, $r0, 3
      again: addi $r2, $r2, 5
      addi $r1, $r1, -1
      bne $r1, $r0, again
      end: j end
    expect: { registers: { r2: 15 } }
  - name: a preset is shifted
    program: sra $r2, $r1, 1
    init: { registers: { r1: -22 } }
    expect: { registers: { r2: -11 } }
