isa: sfs
name: SfS logic
description: >-
  O is bit 1 of st, and each test first gives it the value in the column "before". Bit 27 of st shows that c1 equals
  c2. The expected values were worked out from the ISA's definition, by hand or with a separate model, and not with
  assay's emulator.
defaults: { points: 1, tags: [logic], limit: { steps: 2000 } }
tests:
  - name: and of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         and %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: O is kept.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0xCCCCCCCC, 0xAAAAAAAA, 2, 0x88888888, 0x08000002]
        - [0xFFFFFFFF, 0, 0, 0, 0x08000000]
        - [0, 0xFFFFFFFF, 2, 0, 0x08000002]
        - [0x80000000, 0x7FFFFFFF, 0, 0, 0x08000000]
        - [0x7FFFFFFF, 0x80000000, 2, 0, 0x08000002]

  - name: andi of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         andi %a, <y>
         halt
      x: .word <x>
    hint: The 22-bit immediate is zero-extended. O is kept.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0xCCCCCCCC, 0x2AAAAA, 2, 0x88888, 0x08000002]
        - [0xFFFFFFFF, 0, 0, 0, 0x08000000]
        - [0, 0x3FFFFF, 2, 0, 0x08000002]
        - [0x80000000, 0x1FFFFF, 0, 0, 0x08000000]
        - [0x7FFFFFFF, 0x3FFFFF, 2, 0x3FFFFF, 0x08000002]

  - name: xor of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         xor %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: O is kept.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0xCCCCCCCC, 0xAAAAAAAA, 2, 0x66666666, 0x08000002]
        - [0xFFFFFFFF, 0, 0, 0xFFFFFFFF, 0x08000000]
        - [0, 0xFFFFFFFF, 2, 0xFFFFFFFF, 0x08000002]
        - [0x80000000, 0x7FFFFFFF, 0, 0xFFFFFFFF, 0x08000000]
        - [0x7FFFFFFF, 0x80000000, 2, 0xFFFFFFFF, 0x08000002]

  - name: xori of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         xori %a, <y>
         halt
      x: .word <x>
    hint: The 22-bit immediate is zero-extended. O is kept.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0xCCCCCCCC, 0x2AAAAA, 2, 0xCCE66666, 0x08000002]
        - [0xFFFFFFFF, 0, 0, 0xFFFFFFFF, 0x08000000]
        - [0, 0x3FFFFF, 2, 0x3FFFFF, 0x08000002]
        - [0x80000000, 0x1FFFFF, 0, 0x801FFFFF, 0x08000000]
        - [0x7FFFFFFF, 0x3FFFFF, 2, 0x7FC00000, 0x08000002]

  - name: or of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         or %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: O is kept.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0xCCCCCCCC, 0xAAAAAAAA, 2, 0xEEEEEEEE, 0x08000002]
        - [0xFFFFFFFF, 0, 0, 0xFFFFFFFF, 0x08000000]
        - [0, 0xFFFFFFFF, 2, 0xFFFFFFFF, 0x08000002]
        - [0x80000000, 0x7FFFFFFF, 0, 0xFFFFFFFF, 0x08000000]
        - [0x7FFFFFFF, 0x80000000, 2, 0xFFFFFFFF, 0x08000002]

  - name: ori of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         ori %a, <y>
         halt
      x: .word <x>
    hint: The 22-bit immediate is zero-extended. O is kept.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0xCCCCCCCC, 0x2AAAAA, 2, 0xCCEEEEEE, 0x08000002]
        - [0xFFFFFFFF, 0, 0, 0xFFFFFFFF, 0x08000000]
        - [0, 0x3FFFFF, 2, 0x3FFFFF, 0x08000002]
        - [0x80000000, 0x1FFFFF, 0, 0x801FFFFF, 0x08000000]
        - [0x7FFFFFFF, 0x3FFFFF, 2, 0x7FFFFFFF, 0x08000002]

  - name: nor of <x> and <y>
    program: |2
         ldw %a, x
         ldw %b, y
         ori %st, <before>
         nor %c, %a, %b
         halt
      x: .word <x>
      y: .word <y>
    hint: The result is the inverse of OR, and O is kept.
    expect: { registers: { c: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0xCCCCCCCC, 0xAAAAAAAA, 2, 0x11111111, 0x08000002]
        - [0xFFFFFFFF, 0, 0, 0, 0x08000000]
        - [0, 0xFFFFFFFF, 2, 0, 0x08000002]
        - [0x80000000, 0x7FFFFFFF, 0, 0, 0x08000000]
        - [0x7FFFFFFF, 0x80000000, 2, 0, 0x08000002]

  - name: nori of <x> and <y>
    program: |2
         ldw %a, x
         ori %st, <before>
         nori %a, <y>
         halt
      x: .word <x>
    hint: The 22-bit immediate is zero-extended. The result is the inverse of OR, and O is kept.
    expect: { registers: { a: <result>, st: <st> } }
    table:
      columns: [x, y, before, result, st]
      rows:
        - [0xCCCCCCCC, 0x2AAAAA, 2, 0x33111111, 0x08000002]
        - [0xFFFFFFFF, 0, 0, 0, 0x08000000]
        - [0, 0x3FFFFF, 2, 0xFFC00000, 0x08000002]
        - [0x80000000, 0x1FFFFF, 0, 0x7FE00000, 0x08000000]
        - [0x7FFFFFFF, 0x3FFFFF, 2, 0x80000000, 0x08000002]
