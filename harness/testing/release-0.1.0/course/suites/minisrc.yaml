isa: minisrc
profile: w2022
tests:
  - name: a product is stored
    program: |
      ldi r1, 6
      ldi r2, 7
      mul r1, r2
      mflo r3
      st 0x40, r3
      halt
    expect: { registers: { r3: 42, lo: 42, hi: 0 }, memory: { 0x40: 42 } }
  - name: one value in and out
    program: |
      in r1
      out r1
      halt
    input: [9]
    expect: { output: [9] }
  - name: two values in and out
    program: |
      in r1
      in r2
      out r2
      out r2
      halt
    input: [3, 4]
    expect: { registers: { r1: 3 }, output: [4, 4] }
  - name: a preset, with no halt
    program: add r3, r1, r2
    init: { registers: { r1: 20, r2: 22 } }
    expect: { registers: { r3: 42 } }
