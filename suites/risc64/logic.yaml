isa: risc64
name: risc64 logic and shifts
description: >-
  These work on all 64 bits. The expected values were worked out from the ISA's definition, by hand or with a
  separate model, and not with assay's emulator.
defaults: { points: 1, tags: [logic], limit: { steps: 2000 } }
tests:
  - name: and of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      and $r3, $r1, $r2
    hint: Each bit is worked out alone. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [x, y, result, flag]
      rows:
        - [0x9E3779B97F4A7C15, 0xF0F0F0F00FF00FF0, 0x903070B00F400C10, 0x10]
        - [0, 0, 0, 0x18]
        - [1, 0, 0, 0x18]
        - [0xFFFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [0x8000000000000000, 0x7FFFFFFFFFFFFFFF, 0, 0x18]
        - [0x7FFFFFFFFFFFFFFF, 0x8000000000000000, 0, 0x18]

  - name: or of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      or $r3, $r1, $r2
    hint: Each bit is worked out alone. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [x, y, result, flag]
      rows:
        - [0x9E3779B97F4A7C15, 0xF0F0F0F00FF00FF0, 0xFEF7F9F97FFA7FF5, 0x10]
        - [0, 0, 0, 0x18]
        - [1, 0, 1, 0x10]
        - [0xFFFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [0x8000000000000000, 0x7FFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [0x7FFFFFFFFFFFFFFF, 0x8000000000000000, 0xFFFFFFFFFFFFFFFF, 0x10]

  - name: xor of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      xor $r3, $r1, $r2
    hint: Each bit is worked out alone. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [x, y, result, flag]
      rows:
        - [0x9E3779B97F4A7C15, 0xF0F0F0F00FF00FF0, 0x6EC7894970BA73E5, 0x10]
        - [0, 0, 0, 0x18]
        - [1, 0, 1, 0x10]
        - [0xFFFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0, 0x18]
        - [0x8000000000000000, 0x7FFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [0x7FFFFFFFFFFFFFFF, 0x8000000000000000, 0xFFFFFFFFFFFFFFFF, 0x10]

  - name: shl of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      shl $r3, $r1, $r2
    hint: Zeros come in, and a count of 64 or more gives 0. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [x, y, result, flag]
      rows:
        - [0x9E3779B97F4A7C15, 0, 0x9E3779B97F4A7C15, 0x10]
        - [0x7FFFFFFFFFFFFFFF, 1, 0xFFFFFFFFFFFFFFFE, 0x10]
        - [0x9E3779B97F4A7C15, 0xD, 0xEF372FE94F82A000, 0x10]
        - [0x8000000000000000, 0x20, 0, 0x18]
        - [0xFFFFFFFFFFFFFFFF, 0x3F, 0x8000000000000000, 0x10]
        - [0xFFFFFFFFFFFFFFFF, 0x40, 0, 0x18]
        - [0x9E3779B97F4A7C15, 0x100000000, 0, 0x18]
        - [0x9E3779B97F4A7C15, 0x8000000000000000, 0, 0x18]
        - [0x9E3779B97F4A7C15, 0x7FFFFFFFFFFFFFFF, 0, 0x18]
        - [0, 0xFFFFFFFFFFFFFFFF, 0, 0x18]

  - name: shr of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      shr $r3, $r1, $r2
    hint: Zeros come in, and a count of 64 or more gives 0. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [x, y, result, flag]
      rows:
        - [0x9E3779B97F4A7C15, 0, 0x9E3779B97F4A7C15, 0x10]
        - [0x7FFFFFFFFFFFFFFF, 1, 0x3FFFFFFFFFFFFFFF, 0x10]
        - [0x9E3779B97F4A7C15, 0xD, 0x4F1BBCDCBFA53, 0x10]
        - [0x8000000000000000, 0x20, 0x80000000, 0x10]
        - [0xFFFFFFFFFFFFFFFF, 0x3F, 1, 0x10]
        - [0xFFFFFFFFFFFFFFFF, 0x40, 0, 0x18]
        - [0x9E3779B97F4A7C15, 0x100000000, 0, 0x18]
        - [0x9E3779B97F4A7C15, 0x8000000000000000, 0, 0x18]
        - [0x9E3779B97F4A7C15, 0x7FFFFFFFFFFFFFFF, 0, 0x18]
        - [0, 0xFFFFFFFFFFFFFFFF, 0, 0x18]

  - name: <op> with the immediate <imm>
    program: |
      loadw $r1, 0x9E3779B97F4A7C15
      <op> $r1, <imm>
    hint: Logic zero-extends an immediate.
    expect: { registers: { r1: <result> } }
    table:
      columns: [op, imm, result]
      rows:
        - [and, -1, 0x7F4A7C15]
        - [or, -1, 0x9E3779B9FFFFFFFF]
        - [xor, -1, 0x9E3779B980B583EA]
        - [shl, 4, 0xE3779B97F4A7C150]
        - [shr, 4, 0x9E3779B97F4A7C1]
        - [shr, -1, 0]

  - name: not of <x>
    program: |
      loadw $r1, <x>
      not $r2, $r1
    hint: not inverts its second register. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r2: <result>, flag: <flag> } }
    table:
      columns: [x, result, flag]
      rows:
        - [0, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [0xFFFFFFFFFFFFFFFF, 0, 0x18]
        - [0x8000000000000000, 0x7FFFFFFFFFFFFFFF, 0x10]
        - [0x7FFFFFFFFFFFFFFF, 0x8000000000000000, 0x10]
        - [0xFFFFFFFF, 0xFFFFFFFF00000000, 0x10]
