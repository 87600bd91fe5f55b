isa: ../isas/halt.yaml
tests:
  - name: a shift and a store
    program: |
      addi -2 $s1
      sr $s1 $s2
      sw -1 $s2
    expect: { registers: { s2: -1 }, memory: { 0xFE: -1 } }
  - name: a flag and a branch
    program: |
      addi 1 $s1
      slt_0 $s1 $s2
      beq over
      addi 1 $s2
      over: addi 1 $ra
    expect: { registers: { slt_0: 1, s2: 1, ra: 1 } }
  - name: a preset
    program: add $s1 $s2
    init: { registers: { s1: 3, s2: 4 } }
    expect: { registers: { s2: 7 } }
