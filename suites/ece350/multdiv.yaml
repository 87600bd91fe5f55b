isa: ece350
name: ECE 350 mul and div
description: >-
  Products, quotients and their exceptions. Three nops separate the operations. The expected values come from
  a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 2, tags: [multdiv] }
tests:
  - name: mul of <a> by <b>, and of <c> by <d>
    program: |
      nop
      mul $r5, $r1, $r2
      nop
      nop
      nop
      mul $r6, $r3, $r4
    init: { registers: { r1: <a>, r2: <b>, r3: <c>, r4: <d>, r5: 99, r6: 99 } }
    hint: mul is signed. Both products fit in 32 bits, so r30 stays 0.
    expect: { registers: { r5: <first>, r6: <second>, r30: 0 } }
    table:
      columns: [a, b, c, d, first, second]
      rows:
        - [-1234, 567, -89, -1011, 0xFFF552E2, 0x00015F7B]
        - [0, -5, 0x80000000, 1, 0, 0x80000000]
        - [46340, 46340, 0x7FFFFFFF, -1, 0x7FFEA810, 0x80000001]
        - [1, 0x80000000, 0x10000, -32768, 0x80000000, 0x80000000]
        - [3, 0x2AAAAAAA, 0x1B6DB6DB, 0, 0x7FFFFFFE, 0]

  - name: mul overflows on <a> by <b>
    program: |
      nop
      mul $r3, $r1, $r2
      addi $r4, $r0, 7
    init: { registers: { r1: <a>, r2: <b>, r3: <old> } }
    hint: If the true product does not fit in 32 signed bits, r30 gets 4 and rd keeps its value.
    expect: { registers: { r3: <old>, r4: 7, r30: 4 } }
    table:
      columns: [a, b, old]
      rows:
        - [0x10000, 0x8000, 99]
        - [0x10000, 0x10001, 0]
        - [0x80000000, -1, 0]
        - [-3, 0x2AAAAAAB, 0]

  - name: div of <a> by <b>, and of <c> by <d>
    program: |
      nop
      div $r5, $r1, $r2
      nop
      nop
      nop
      div $r6, $r3, $r4
    init: { registers: { r1: <a>, r2: <b>, r3: <c>, r4: <d>, r5: 99, r6: 99 } }
    hint: div is signed, and rounds toward zero.
    expect: { registers: { r5: <first>, r6: <second>, r30: 0 } }
    table:
      columns: [a, b, c, d, first, second]
      rows:
        - [-100, 7, 100, -7, -14, -14]
        - [-1001, -13, 0, 5, 77, 0]
        - [0x7FFFFFFF, 1, 0x80000000, 3, 0x7FFFFFFF, 0xD5555556]
        - [0x7FFFFFFE, 0x7FFFFFFF, 0x80000000, 0x80000000, 0, 1]
        - [0x6789ABCD, 0x10000, 0x12345678, -1, 0x00006789, 0xEDCBA988]

  - name: div of <a> by zero
    program: |
      nop
      div $r3, $r1, $r2
      addi $r4, $r0, 7
    init: { registers: { r1: <a>, r3: <old> } }
    hint: Dividing by zero writes 5 to r30, and rd keeps its value.
    expect: { registers: { r3: <old>, r4: 7, r30: 5 } }
    table:
      columns: [a, old]
      rows:
        - [-1, 99]
        - [0, 0]

  - name: mul and div may overwrite their operands
    program: |
      nop
      mul $r1, $r1, $r1
      nop
      nop
      nop
      div $r3, $r2, $r3
    init: { registers: { r1: 12, r2: 100, r3: 9, r30: 77 } }
    hint: The result must be written once, when it is ready. Without an exception, r30 keeps its value.
    expect: { registers: { r1: 144, r2: 100, r3: 11, r30: 77 } }

  - name: an exception does not outlast its operation
    program: |
      nop
      div $r3, $r1, $r0
      nop
      nop
      nop
      mul $r4, $r1, $r1
      nop
      nop
      nop
      addi $r7, $r30, 0
      mul $r5, $r2, $r2
      nop
      nop
      nop
      div $r6, $r1, $r1
    init: { registers: { r1: 6, r2: 0x40000000 } }
    hint: Clear the exception flag when the next operation starts.
    expect: { registers: { r4: 36, r6: 1, r7: 5, r30: 4 } }
