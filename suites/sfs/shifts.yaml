isa: sfs
name: SfS shifts
description: >-
  O is bit 1 of st, and each test first gives it the value in the column "before". Bit 27 of st shows that c1 equals
  c2. The expected values were worked out from the ISA's definition, by hand or with a separate model, and not with
  assay's emulator.
defaults: { points: 1, tags: [shift], limit: { steps: 2000 } }
tests:
  - name: shl of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         shl %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: O is set when a 1 is shifted out. The count is not masked.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0x9E3779B5, 0, 2, 0x9E3779B5, 0x08000000]
        - [0x7FFFFFFF, 1, 2, 0xFFFFFFFE, 0x08000000]
        - [0x80000000, 1, 0, 0, 0x08000002]
        - [0x9E3779B5, 0xD, 0, 0xEF36A000, 0x08000002]
        - [1, 0x1F, 2, 0x80000000, 0x08000000]
        - [1, 0x20, 0, 0, 0x08000002]
        - [0, 0xFFFFFFFF, 2, 0, 0x08000000]
        - [0xFFFFFFFF, 0x80000000, 0, 0, 0x08000002]
        - [1, 0x7FFFFFFF, 0, 0, 0x08000002]
        - [1, 0x10001, 0, 0, 0x08000002]

  - name: shli of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         shli %a, <y>
         halt
      x: .word <x>
    hint: The 22-bit immediate is zero-extended. O is set when a 1 is shifted out. The count is not masked.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0x9E3779B5, 0, 2, 0x9E3779B5, 0x08000000]
        - [0x7FFFFFFF, 1, 2, 0xFFFFFFFE, 0x08000000]
        - [0x80000000, 1, 0, 0, 0x08000002]
        - [0xFFFFFFFF, 0xD, 0, 0xFFFFE000, 0x08000002]
        - [1, 0x1F, 2, 0x80000000, 0x08000000]
        - [1, 0x20, 0, 0, 0x08000002]
        - [0, 0x3FFFFF, 2, 0, 0x08000000]
        - [1, 0x200001, 0, 0, 0x08000002]

  - name: shls of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         shls %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: O is set when the signed value times 2 to the count does not fit. The count is unsigned and not masked.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0x80000000, 0, 2, 0x80000000, 0x08000000]
        - [0x7FFFFFFF, 1, 0, 0xFFFFFFFE, 0x08000002]
        - [0xC0000000, 1, 2, 0x80000000, 0x08000000]
        - [0x9E3779B5, 0xD, 0, 0xEF36A000, 0x08000002]
        - [0xFFFFFFFF, 0x1F, 2, 0x80000000, 0x08000000]
        - [1, 0x1F, 0, 0x80000000, 0x08000002]
        - [0xFFFFFFFF, 0x20, 0, 0, 0x08000002]
        - [0, 0x7FFFFFFF, 2, 0, 0x08000000]
        - [1, 0xFFFFFFFF, 0, 0, 0x08000002]
        - [1, 0x80000000, 0, 0, 0x08000002]
        - [1, 0x10001, 0, 0, 0x08000002]

  - name: shlsi of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         shlsi %a, <y>
         halt
      x: .word <x>
    hint: >-
      The 22-bit immediate is sign-extended. O is set when the signed value times 2 to the count does not fit. The
      count is unsigned and not masked.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0x80000000, 0, 2, 0x80000000, 0x08000000]
        - [0x7FFFFFFF, 1, 0, 0xFFFFFFFE, 0x08000002]
        - [0xFFFFFFFF, 0x1F, 2, 0x80000000, 0x08000000]
        - [3, 0xD, 2, 0x6000, 0x08000000]
        - [1, 0x20, 0, 0, 0x08000002]
        - [0, 0x1FFFFF, 2, 0, 0x08000000]
        - [4, -1, 0, 0, 0x08000002]
        - [1, -0x200000, 0, 0, 0x08000002]

  - name: shr of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         shr %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: Zeros come in, and O is set when a 1 is shifted out. The count is not masked.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0x9E3779B5, 0, 2, 0x9E3779B5, 0x08000000]
        - [0x7FFFFFFF, 1, 0, 0x3FFFFFFF, 0x08000002]
        - [0x80000000, 0x1F, 2, 1, 0x08000000]
        - [0x9E3779B5, 0xD, 0, 0x4F1BB, 0x08000002]
        - [0xFFFFFFFF, 0x20, 0, 0, 0x08000002]
        - [0, 0xFFFFFFFF, 2, 0, 0x08000000]
        - [4, 0x80000000, 0, 0, 0x08000002]
        - [4, 0x7FFFFFFF, 0, 0, 0x08000002]
        - [6, 1, 2, 3, 0x08000000]
        - [6, 0x10001, 0, 0, 0x08000002]

  - name: shri of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         shri %a, <y>
         halt
      x: .word <x>
    hint: >-
      The 22-bit immediate is zero-extended. Zeros come in, and O is set when a 1 is shifted out. The count is not
      masked.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0x9E3779B5, 0, 2, 0x9E3779B5, 0x08000000]
        - [0x7FFFFFFF, 1, 0, 0x3FFFFFFF, 0x08000002]
        - [0x80000000, 0x1F, 2, 1, 0x08000000]
        - [0x9E3779B5, 0xD, 0, 0x4F1BB, 0x08000002]
        - [0xFFFFFFFF, 0x20, 0, 0, 0x08000002]
        - [0, 0x3FFFFF, 2, 0, 0x08000000]
        - [6, 0x200001, 0, 0, 0x08000002]

  - name: shrs of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         shrs %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: Sign bits come in, and O is kept. The count is unsigned and not masked.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0x9E3779B5, 0, 2, 0x9E3779B5, 0x08000002]
        - [0x7FFFFFFF, 1, 0, 0x3FFFFFFF, 0x08000000]
        - [0x80000000, 0x1F, 2, 0xFFFFFFFF, 0x08000002]
        - [0x9E3779B5, 0xD, 0, 0xFFFCF1BB, 0x08000000]
        - [0x9E3779B5, 0x20, 2, 0xFFFFFFFF, 0x08000002]
        - [0x61C8F64B, 0x20, 0, 0, 0x08000000]
        - [0x9E3779B5, 0xFFFFFFFF, 2, 0xFFFFFFFF, 0x08000002]
        - [0xFFFFFFFF, 0x80000000, 0, 0xFFFFFFFF, 0x08000000]
        - [0, 0x7FFFFFFF, 2, 0, 0x08000002]
        - [0x61C8F64B, 0x10001, 0, 0, 0x08000000]

  - name: shrsi of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         shrsi %a, <y>
         halt
      x: .word <x>
    hint: >-
      The 22-bit immediate is sign-extended. Sign bits come in, and O is kept. The count is unsigned and not masked.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0x9E3779B5, 0, 2, 0x9E3779B5, 0x08000002]
        - [0x7FFFFFFF, 1, 0, 0x3FFFFFFF, 0x08000000]
        - [0x80000000, 0x1F, 2, 0xFFFFFFFF, 0x08000002]
        - [0x9E3779B5, 0xD, 0, 0xFFFCF1BB, 0x08000000]
        - [0x9E3779B5, 0x20, 2, 0xFFFFFFFF, 0x08000002]
        - [0x61C8F64B, 0x20, 0, 0, 0x08000000]
        - [0x61C8F64B, -1, 2, 0, 0x08000002]
        - [0x9E3779B5, -0x200000, 0, 0xFFFFFFFF, 0x08000000]
        - [0xFFFFFFFF, 0x1FFFFF, 2, 0xFFFFFFFF, 0x08000002]
        - [0, 1, 0, 0, 0x08000000]
