isa: ../isas/marker.yaml
tests:
  - name: a store and a load
    program: |
      addi $t0, $zero, 0x1234
      sw $t0, 4($zero)
      lw $t1, 4($zero)
    expect: { registers: { t1: 0x1234 }, memory: { 4: 0x1234 } }
  - name: a signed comparison, then a jump to itself
    program: |
      addi $t0, $zero, -6
      slt $t1, $t0, $zero
      end: j end
    expect: { registers: { t1: 1 } }
  - name: a preset
    program: add $t1, $t0, $t0
    init: { registers: { t0: 21 } }
    expect: { registers: { t1: 42 } }
