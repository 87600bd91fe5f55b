isa: sfs
name: SfS registers
description: >-
  The sixteen registers, and instructions that name one twice. The expected values were worked out from the ISA's
  definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [registers], limit: { steps: 2000 } }
tests:
  - name: every plain register keeps its own value
    program: |
      ori %a, 0x111
      ori %b, 0x222
      ori %c, 0x333
      ori %d, 0x444
      ori %e, 0x555
      ori %f, 0x666
      ori %g, 0x777
      ori %h, 0x888
      ori %i, 0x999
      ori %c1, 0xAAA
      ori %c2, 0xBBB
      ori %in, 0xCCC
      ori %pt, 0xDDD
    hint: Check the decoding of register numbers. in and pt are plain storage.
    expect:
      registers:
        { a: 0x111, b: 0x222, c: 0x333, d: 0x444, e: 0x555, f: 0x666, g: 0x777, h: 0x888, i: 0x999, c1: 0xAAA,
          c2: 0xBBB, in: 0xCCC, pt: 0xDDD }

  - name: the state at reset
    program: |
      nop
    hint: Every register starts at 0, so st shows that c1 equals c2.
    expect:
      registers: { a: 0, b: 0, c: 0, d: 0, e: 0, f: 0, g: 0, h: 0, i: 0, c1: 0, c2: 0, in: 0, pt: 0, st: 0x08000000 }

  - name: "%<r> holds 32 bits"
    program: |
      nori %<r>, 0
      or %a, %<r>, %0
    hint: Every register is 32 bits wide.
    expect: { registers: { a: 0xFFFFFFFF } }
    table:
      columns: [r]
      rows:
        - [i]
        - [c1]
        - [c2]
        - [in]
        - [pt]

  - name: zero ignores <write>
    program: |
      ori %a, 5
      <write>
      or %b, %0, %0
    hint: Writes to %0 are dropped.
    expect: { registers: { b: 0, zero: 0 } }
    table:
      columns: [write]
      rows:
        - ["ori %0, 7"]
        - ["add %0, %a, %a"]
        - ["ldw %0, 0"]
        - ["ldb %0, 0"]

  - name: O changes when the destination is zero
    program: |
      ori %a, 1
      sub %0, %0, %a
    hint: Only the result is dropped.
    expect: { registers: { st: 0x08000002 } }

  - name: a write to st keeps only O and I
    program: |
      nori %st, 0
      or %a, %st, %0
    hint: Bits 31 to 27 are computed, and the reserved bits read 0.
    expect: { registers: { a: 0x08000003 } }

  - name: a write to st can clear O and I
    program: |
      ori %st, 3
      or %st, %0, %0
    hint: O and I take bits 1 and 0 of the value.
    expect: { registers: { st: 0x08000000 } }

  - name: I survives a change of O
    program: |
      ori %st, 1
      subi %a, 1
      or %b, %st, %0
      addi %c, 1
    hint: Arithmetic writes bit 1 of st only.
    expect: { registers: { b: 0x08000003, st: 0x08000001 } }

  - name: a result in st beats the overflow
    program: |
      nori %a, 0
      ori %b, 2
      add %st, %a, %b
    hint: O is updated first, and then the destination is written.
    expect: { registers: { st: 0x08000001 } }

  - name: a result in st beats the lack of overflow
    program: |
      ori %a, 1
      add %st, %a, %a
    hint: O is updated first, and then the destination is written.
    expect: { registers: { st: 0x08000002 } }

  - name: st is read before O changes
    program: |
      ori %st, 2
      add %a, %st, %0
    hint: Operands are read first.
    expect: { registers: { a: 0x08000002, st: 0x08000000 } }

  - name: <op> with shared registers
    program: |
      ori %a, 13
      ori %b, 3
      ori %c, 13
      ori %d, 3
      <op> %a, %a, %b
      <op> %b, %c, %b
      <op> %d, %d, %d
    hint: Read both sources before writing the destination.
    expect: { registers: { a: <mixed>, b: <mixed>, d: <same> } }
    table:
      columns: [op, mixed, same]
      rows:
        - [add, 0x10, 6]
        - [adds, 0x10, 6]
        - [sub, 0xA, 0]
        - [subs, 0xA, 0]
        - [shl, 0x68, 0x18]
        - [shls, 0x68, 0x18]
        - [shr, 1, 0]
        - [shrs, 1, 0]
        - [and, 1, 3]
        - [xor, 0xE, 0]
        - [or, 0xF, 3]
        - [nor, 0xFFFFFFF0, 0xFFFFFFFC]

  - name: li of <value>
    program: |
      nori %a, 0
      li %a, <value>
    hint: li is an or and an ori, with a shli and another ori for a value above 22 bits.
    expect: { registers: { a: <value> } }
    table:
      columns: [value]
      rows:
        - [0]
        - [0x3FFFFF]
        - [0x400000]
        - [0x9E3779B5]
        - [-1]

  - name: the reserved bits of an operation are ignored
    program: |
      ori %a, 2
      ori %b, 3
      .word 0x0048FFF7 // add %c, %a, %b with bits 13 to 4 set
    hint: Do not decode bits 13 to 4.
    expect: { registers: { c: 5 } }
