isa: risc64
name: risc64 floating point
description: >-
  Operands and results are given as IEEE bit patterns. A single is zero-extended, and a NaN has one pattern. The
  expected values were worked out from the ISA's definition, by hand or with a separate model, and not with assay's
  emulator.
defaults: { points: 1, tags: [float], limit: { steps: 2000 } }
tests:
  - name: add.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      add.<type> $r3, $r1, $r2
    hint: >-
      Results round to nearest even. Z looks at the bits, so -0.0 clears it. flag shows Z in bit 3, beside the
      running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [type, x, y, result, flag]
      rows:
        - [f, 0x3FC00000, 0x40100000, 0x40700000, 0x10]
        - [d, 0x3FF8000000000000, 0x4002000000000000, 0x400E000000000000, 0x10]
        - [f, 0x3DCCCCCD, 0x3E4CCCCD, 0x3E99999A, 0x10]
        - [d, 0x3FB999999999999A, 0x3FC999999999999A, 0x3FD3333333333334, 0x10]
        - [f, 0x4B800000, 0x3F800000, 0x4B800000, 0x10]
        - [f, 0x4B800000, 0x40400000, 0x4B800002, 0x10]
        - [d, 0x4340000000000000, 0x3FF0000000000000, 0x4340000000000000, 0x10]
        - [f, 0x7F800000, 0xFF800000, 0x7FC00000, 0x10]
        - [d, 0x7FF0000000000000, 0xFFF0000000000000, 0x7FF8000000000000, 0x10]
        - [d, 0x8000000000000000, 0x8000000000000000, 0x8000000000000000, 0x10]
        - [f, 0x3F800000, 0xBF800000, 0, 0x18]
        - [f, 0xFFFFFFFF3F800000, 0x140000000, 0x40400000, 0x10]

  - name: sub.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      sub.<type> $r3, $r1, $r2
    hint: >-
      Results round to nearest even. Z looks at the bits, so -0.0 clears it. flag shows Z in bit 3, beside the
      running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [type, x, y, result, flag]
      rows:
        - [f, 0x3FC00000, 0x40100000, 0xBF400000, 0x10]
        - [d, 0x3FF8000000000000, 0x4002000000000000, 0xBFE8000000000000, 0x10]
        - [d, 0x3FD3333333333333, 0x3FD3333333333333, 0, 0x18]
        - [f, 0x7FC00000, 0x3F800000, 0x7FC00000, 0x10]

  - name: mul.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      mul.<type> $r3, $r1, $r2
    hint: >-
      Results round to nearest even. Z looks at the bits, so -0.0 clears it. flag shows Z in bit 3, beside the
      running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [type, x, y, result, flag]
      rows:
        - [f, 0xBFC00000, 0x40100000, 0xC0580000, 0x10]
        - [d, 0xBFF8000000000000, 0x4002000000000000, 0xC00B000000000000, 0x10]
        - [f, 0x7149F2CA, 0x7149F2CA, 0x7F800000, 0x10]
        - [f, 0xDA24260, 0x2EDBE6FF, 0x116C2, 0x10]
        - [f, 0, 0xBF800000, 0x80000000, 0x10]
        - [d, 0, 0xBFF0000000000000, 0x8000000000000000, 0x10]
        - [d, 0x7FF0000000000000, 0, 0x7FF8000000000000, 0x10]

  - name: div.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      div.<type> $r3, $r1, $r2
    hint: >-
      div converts both operands to doubles, and always gives a double. flag shows Z in bit 3, beside the running
      bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [type, x, y, result, flag]
      rows:
        - [f, 0x3F800000, 0x40400000, 0x3FD5555555555555, 0x10]
        - [d, 0x3FF0000000000000, 0x4008000000000000, 0x3FD5555555555555, 0x10]
        - [f, 0xBF800000, 0, 0xFFF0000000000000, 0x10]
        - [d, 0xBFF0000000000000, 0, 0xFFF0000000000000, 0x10]
        - [d, 0, 0, 0x7FF8000000000000, 0x10]
        - [d, 0x3FF0000000000000, 0x7FF0000000000000, 0, 0x18]

  - name: idiv.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      idiv.<type> $r3, $r1, $r2
    hint: >-
      idiv gives the floor of the quotient as a 64-bit integer. It saturates, and NaN gives 0. flag shows Z in bit
      3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [type, x, y, result, flag]
      rows:
        - [f, 0x40F00000, 0x40000000, 3, 0x10]
        - [d, 0x401E000000000000, 0x4000000000000000, 3, 0x10]
        - [f, 0xC0F00000, 0x40000000, 0xFFFFFFFFFFFFFFFC, 0x10]
        - [d, 0xC01E000000000000, 0x4000000000000000, 0xFFFFFFFFFFFFFFFC, 0x10]
        - [f, 0x7149F2CA, 0x3F800000, 0x7FFFFFFFFFFFFFFF, 0x10]
        - [d, 0x46293E5939A08CEA, 0x3FF0000000000000, 0x7FFFFFFFFFFFFFFF, 0x10]
        - [d, 0xC6293E5939A08CEA, 0x3FF0000000000000, 0x8000000000000000, 0x10]
        - [d, 0x7FF8000000000000, 0x3FF0000000000000, 0, 0x18]
        - [d, 0x430C6BF526340000, 0x3FE0000000000000, 0x71AFD498D0000, 0x10]

  - name: <op>.<type> with the immediate 0.1
    program: |
      loadw $r1, <x>
      <op>.<type> $r2, $r1, 0.1
    hint: The immediate is a single, and is widened for .d. r1 holds 2.5.
    expect: { registers: { r2: <result> } }
    table:
      columns: [op, type, x, result]
      rows:
        - [add, f, 0x40200000, 0x40266666]
        - [add, d, 0x4004000000000000, 0x4004CCCCCD000000]
        - [mul, d, 0x4004000000000000, 0x3FD0000004000000]
        - [div, f, 0x40200000, 0x4038FFFFF9C00002]
