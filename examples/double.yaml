isa: ece350
name: Doubling
tests:
  - name: add doubles a register
    program: add $r2, $r1, $r1
    init: { registers: { r1: 21 } }
    expect: { registers: { r2: 42 } }
  - name: sra halves it, rounding toward zero
    program: sra $r2, $r1, 1
    init: { registers: { r1: -21 } }
    hint: This expectation is wrong. A shift rounds down.
    expect: { registers: { r2: -10 } }
