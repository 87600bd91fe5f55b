isa: sfs
name: SfS addition and subtraction
description: >-
  O is bit 1 of st, and each test first gives it the value in the column "before". Bit 27 of st shows that c1 equals
  c2. The expected values were worked out from the ISA's definition, by hand or with a separate model, and not with
  assay's emulator.
defaults: { points: 1, tags: [arithmetic], limit: { steps: 2000 } }
tests:
  - name: add of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         add %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: O is the carry out of bit 31.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0, 0, 2, 0, 0x08000000]
        - [0xFFFFFFFF, 1, 0, 0, 0x08000002]
        - [0x7FFFFFFF, 1, 2, 0x80000000, 0x08000000]
        - [0x80000000, 0x80000000, 0, 0, 0x08000002]
        - [0x80000000, 0x7FFFFFFF, 2, 0xFFFFFFFF, 0x08000000]
        - [0xFFFFFFFF, 0xFFFFFFFF, 0, 0xFFFFFFFE, 0x08000002]
        - [0x9E3779B5, 0x1234, 2, 0x9E378BE9, 0x08000000]

  - name: addi of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         addi %a, <y>
         halt
      x: .word <x>
    hint: The 22-bit immediate is zero-extended. O is the carry out of bit 31.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0x80000000, 0, 2, 0x80000000, 0x08000000]
        - [0xFFFFFFFF, 1, 0, 0, 0x08000002]
        - [0x7FFFFFFF, 1, 2, 0x80000000, 0x08000000]
        - [1, 0x3FFFFF, 2, 0x400000, 0x08000000]
        - [0xFFC00000, 0x3FFFFF, 2, 0xFFFFFFFF, 0x08000000]
        - [0x9E3779B5, 0x200000, 2, 0x9E5779B5, 0x08000000]

  - name: adds of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         adds %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: O is set when the signed sum does not fit.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0, 0, 2, 0, 0x08000000]
        - [0xFFFFFFFF, 1, 2, 0, 0x08000000]
        - [0x7FFFFFFF, 1, 0, 0x80000000, 0x08000002]
        - [0x80000000, 0xFFFFFFFF, 0, 0x7FFFFFFF, 0x08000002]
        - [0x80000000, 0x7FFFFFFF, 2, 0xFFFFFFFF, 0x08000000]
        - [0x7FFFFFFF, 0x80000000, 2, 0xFFFFFFFF, 0x08000000]
        - [0x7FFFFFFE, 1, 2, 0x7FFFFFFF, 0x08000000]
        - [0x80000001, 0xFFFFFFFF, 2, 0x80000000, 0x08000000]

  - name: addsi of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         addsi %a, <y>
         halt
      x: .word <x>
    hint: The 22-bit immediate is sign-extended. O is set when the signed sum does not fit.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [5, 0, 2, 5, 0x08000000]
        - [0xFFFFFFFF, 1, 2, 0, 0x08000000]
        - [0x7FFFFFFF, 1, 0, 0x80000000, 0x08000002]
        - [0x80000000, -1, 0, 0x7FFFFFFF, 0x08000002]
        - [1, -0x200000, 2, 0xFFE00001, 0x08000000]
        - [0x9E3779B5, 0x1FFFFF, 2, 0x9E5779B4, 0x08000000]

  - name: sub of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         sub %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: "O is the borrow: the first operand is below the second, unsigned."
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0, 0, 2, 0, 0x08000000]
        - [0, 1, 0, 0xFFFFFFFF, 0x08000002]
        - [0x80000000, 1, 2, 0x7FFFFFFF, 0x08000000]
        - [0xFFFFFFFF, 0xFFFFFFFF, 2, 0, 0x08000000]
        - [0x7FFFFFFF, 0x80000000, 0, 0xFFFFFFFF, 0x08000002]
        - [0xFFFFFFFF, 0x7FFFFFFF, 2, 0x80000000, 0x08000000]
        - [0x9E3779B5, 0x61C8F64B, 2, 0x3C6E836A, 0x08000000]

  - name: subi of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         subi %a, <y>
         halt
      x: .word <x>
    hint: "The 22-bit immediate is zero-extended. O is the borrow: the first operand is below the second, unsigned."
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0, 0, 2, 0, 0x08000000]
        - [0, 1, 0, 0xFFFFFFFF, 0x08000002]
        - [0x80000000, 1, 2, 0x7FFFFFFF, 0x08000000]
        - [0x3FFFFF, 0x3FFFFF, 2, 0, 0x08000000]
        - [0xFFFFFFFF, 0x200000, 2, 0xFFDFFFFF, 0x08000000]
        - [0x7FFFFFFF, 0x3FFFFF, 2, 0x7FC00000, 0x08000000]

  - name: subs of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         subs %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: O is set when the signed difference does not fit.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0, 0, 2, 0, 0x08000000]
        - [0, 1, 2, 0xFFFFFFFF, 0x08000000]
        - [0x80000000, 1, 0, 0x7FFFFFFF, 0x08000002]
        - [0x7FFFFFFF, 0xFFFFFFFF, 0, 0x80000000, 0x08000002]
        - [0, 0x80000000, 0, 0x80000000, 0x08000002]
        - [0xFFFFFFFF, 0x80000000, 2, 0x7FFFFFFF, 0x08000000]
        - [0xFFFFFFFF, 0x7FFFFFFF, 2, 0x80000000, 0x08000000]
        - [0x9E3779B5, 0x61C8F64B, 0, 0x3C6E836A, 0x08000002]

  - name: subsi of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         subsi %a, <y>
         halt
      x: .word <x>
    hint: The 22-bit immediate is sign-extended. O is set when the signed difference does not fit.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0xFFFFFFFF, 0, 2, 0xFFFFFFFF, 0x08000000]
        - [0, 1, 2, 0xFFFFFFFF, 0x08000000]
        - [0x80000000, 1, 0, 0x7FFFFFFF, 0x08000002]
        - [0x7FFFFFFF, -1, 0, 0x80000000, 0x08000002]
        - [1, -0x200000, 2, 0x200001, 0x08000000]
        - [0x9E3779B5, 0x1FFFFF, 2, 0x9E1779B6, 0x08000000]
