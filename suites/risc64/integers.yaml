isa: risc64
name: risc64 integer arithmetic
description: >-
  The 32-bit types read the low half of each operand and zero-extend a sum, difference or product. The expected
  values were worked out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [arithmetic], limit: { steps: 2000 } }
tests:
  - name: add.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      add.<type> $r3, $r1, $r2
    hint: The sum wraps in its type. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [type, x, y, result, flag]
      rows:
        - [u, 0xFFFFFFFFFFFFFFFF, 1, 0, 0x18]
        - [u, 0xFFFFFFFF, 1, 0x100000000, 0x10]
        - [u, 0x8000000000000000, 0x7FFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [s, 0x7FFFFFFFFFFFFFFF, 0x8000000000000000, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [s, 0, 0xFFFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [s, 0x9E3779B97F4A7C15, 0x61C88646C0B583EB, 0x40000000, 0x10]
        - [hu, 0xFFFFFFFF, 1, 0, 0x18]
        - [hu, 0x9E3779B97F4A7C15, 0x61C88646C0B583EB, 0x40000000, 0x10]
        - [hs, 0x7FFFFFFF, 1, 0x80000000, 0x10]
        - [hs, 0xFFFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 0xFFFFFFFE, 0x10]

  - name: sub.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      sub.<type> $r3, $r1, $r2
    hint: The difference wraps in its type. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [type, x, y, result, flag]
      rows:
        - [u, 0, 1, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [u, 0x8000000000000000, 0x7FFFFFFFFFFFFFFF, 1, 0x10]
        - [u, 0x9E3779B97F4A7C15, 0x9E3779B97F4A7C15, 0, 0x18]
        - [s, 0x7FFFFFFFFFFFFFFF, 0x8000000000000000, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [s, 0xFFFFFFFFFFFFFFFF, 0, 0xFFFFFFFFFFFFFFFF, 0x10]
        - [hu, 0x100000000, 1, 0xFFFFFFFF, 0x10]
        - [hs, 0x9E3779B97F4A7C15, 0x61C88646C0B583EB, 0xBE94F82A, 0x10]
        - [hs, 3, 5, 0xFFFFFFFE, 0x10]

  - name: mul.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      mul.<type> $r3, $r1, $r2
    hint: The product wraps in its type. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [type, x, y, result, flag]
      rows:
        - [u, 0x9E3779B97F4A7C15, 0x61C88646C0B583EB, 0x808E71E271B7A647, 0x10]
        - [u, 0x8000000000000000, 2, 0, 0x18]
        - [u, 0, 0x7FFFFFFFFFFFFFFF, 0, 0x18]
        - [s, 0xFFFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 1, 0x10]
        - [s, 0x7FFFFFFFFFFFFFFF, 0x8000000000000000, 0x8000000000000000, 0x10]
        - [hu, 0x9E3779B97F4A7C15, 0x61C88646C0B583EB, 0x71B7A647, 0x10]
        - [hs, 0xFFFFFFFFFFFFFFFF, 7, 0xFFFFFFF9, 0x10]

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
        - [u, 7, 2, 0x400C000000000000, 0x10]
        - [u, 0xFFFFFFFFFFFFFFFF, 0x8000000000000000, 0x4000000000000000, 0x10]
        - [u, 0x7FFFFFFFFFFFFFFF, 0, 0x7FF0000000000000, 0x10]
        - [u, 0, 0, 0x7FF8000000000000, 0x10]
        - [s, 0x8000000000000000, 0x7FFFFFFFFFFFFFFF, 0xBFF0000000000000, 0x10]
        - [s, 0, 0xFFFFFFFFFFFFFFFF, 0x8000000000000000, 0x10]
        - [s, 0xFFFFFFFFFFFFFFFF, 0, 0xFFF0000000000000, 0x10]
        - [hu, 0xFFFFFFFFFFFFFFFF, 2, 0x41DFFFFFFFE00000, 0x10]
        - [hs, 0x9E3779B97F4A7C15, 0x61C88646C0B583EB, 0xC00016F18FD57920, 0x10]
        - [hs, 0, 5, 0, 0x18]

  - name: idiv.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      idiv.<type> $r3, $r1, $r2
    hint: idiv gives the floor of the quotient as a 64-bit integer. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r3: <result>, flag: <flag> } }
    table:
      columns: [type, x, y, result, flag]
      rows:
        - [u, 0xFFFFFFFFFFFFFFFF, 2, 0x7FFFFFFFFFFFFFFF, 0x10]
        - [u, 0x9E3779B97F4A7C15, 3, 0x34BD28932A6E295C, 0x10]
        - [u, 0x7FFFFFFFFFFFFFFF, 0x8000000000000000, 0, 0x18]
        - [s, 0xFFFFFFFFFFFFFFF9, 2, 0xFFFFFFFFFFFFFFFC, 0x10]
        - [s, 7, 0xFFFFFFFFFFFFFFFE, 0xFFFFFFFFFFFFFFFC, 0x10]
        - [s, 0xFFFFFFFFFFFFFFF8, 0xFFFFFFFFFFFFFFFE, 4, 0x10]
        - [s, 0x8000000000000000, 0xFFFFFFFFFFFFFFFF, 0x8000000000000000, 0x10]
        - [s, 0, 0x7FFFFFFFFFFFFFFF, 0, 0x18]
        - [hu, 0xFFFFFFFFFFFFFFFF, 2, 0x7FFFFFFF, 0x10]
        - [hs, 0xFFFFFFF9, 2, 0xFFFFFFFFFFFFFFFC, 0x10]
        - [hs, 0x80000000, 0xFFFFFFFF, 0x80000000, 0x10]

  - name: <op>.<type> with the immediate <imm>
    program: |
      load $r1, 100
      <op>.<type> $r2, $r1, <imm>
    hint: Arithmetic sign-extends an immediate, for .u too.
    expect: { registers: { r2: <result> } }
    table:
      columns: [op, type, imm, result]
      rows:
        - [add, u, -1, 0x63]
        - [add, s, -0x80000000, 0xFFFFFFFF80000064]
        - [add, s, 0x7FFFFFFF, 0x80000063]
        - [add, hu, -1, 0x63]
        - [sub, u, -1, 0x65]
        - [sub, hs, 0x65, 0xFFFFFFFF]
        - [mul, s, -3, 0xFFFFFFFFFFFFFED4]
        - [mul, u, 0, 0]
        - [div, s, -8, 0xC029000000000000]
        - [div, hu, -1, 0x3E59000000190000]
        - [idiv, s, -7, 0xFFFFFFFFFFFFFFF1]
        - [idiv, u, -1, 0]

  - name: <op> with shared registers
    program: |
      load $r1, 13
      load $r2, 4
      load $r3, 13
      load $r4, 4
      <op> $r1, $r2
      <op> $r2, $r3, $r2
      <op> $r4, $r4, $r4
    hint: The first register is the destination. Read both sources before writing it.
    expect: { registers: { r1: <mixed>, r2: <mixed>, r4: <same> } }
    table:
      columns: [op, mixed, same]
      rows:
        - [add, 0x11, 8]
        - [sub, 9, 0]
        - [mul, 0x34, 0x10]
        - [div, 0x400A000000000000, 0x3FF0000000000000]
        - [idiv, 3, 1]
