isa: sfs
name: SfS conditions
description: >-
  A status mask has the bits S, less, equal and greater, and applies to how c1 compares with c2. The expected values
  were worked out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [condition], limit: { steps: 2000 } }
tests:
  - name: an operation with the mask <mask>
    program: |
      ori %i, 1
      nori %h, 0
      ori %c1, 1; ori %c2, 2
      or %a, %i, %0, <mask>
      mov %c1, %c2
      or %b, %i, %0, <mask>
      mov %c2, %i
      or %c, %i, %0, <mask>
      mov %c1, %h
      or %d, %i, %0, <mask>
      mov %c1, %i; mov %c2, %h
      or %e, %i, %0, <mask>
    hint: The pairs are 1 and 2, 2 and 2, 2 and 1, -1 and 1, 1 and -1. A register is 1 where the instruction ran.
    expect: { registers: { a: <less>, b: <equal>, c: <greater>, d: <negative>, e: <positive> } }
    table:
      columns: [mask, less, equal, greater, negative, positive]
      rows:
        - [nv, 0, 0, 0, 0, 0]
        - [gtu, 0, 0, 1, 1, 0]
        - [eq, 0, 1, 0, 0, 0]
        - [geu, 0, 1, 1, 1, 0]
        - [ltu, 1, 0, 0, 0, 1]
        - [ne, 1, 0, 1, 1, 1]
        - [leu, 1, 1, 0, 0, 1]
        - [al, 1, 1, 1, 1, 1]
        - [8, 0, 0, 0, 0, 0]
        - [gt, 0, 0, 1, 0, 1]
        - [10, 0, 1, 0, 0, 0]
        - [ge, 0, 1, 1, 0, 1]
        - [lt, 1, 0, 0, 1, 0]
        - [13, 1, 0, 1, 1, 1]
        - [le, 1, 1, 0, 1, 0]
        - [15, 1, 1, 1, 1, 1]

  - name: st compares <x> with <y>
    program: |2
         ldw %c1, x
         ldw %c2, y
         or %a, %st, %0
         halt
      x: .word <x>
      y: .word <y>
    hint: Bits 31 to 27 are less, greater, less unsigned, greater unsigned and equal. They follow c1 and c2 at once.
    expect: { registers: { a: <st> } }
    table:
      columns: [x, y, st]
      rows:
        - [1, 2, 0xA0000000]
        - [2, 2, 0x08000000]
        - [2, 1, 0x50000000]
        - [0xFFFFFFFF, 1, 0x90000000]
        - [1, 0xFFFFFFFF, 0x60000000]
        - [0x80000000, 0x7FFFFFFF, 0x90000000]
        - [0x7FFFFFFF, 0x80000000, 0x60000000]
        - [0xFFFFFFFF, 0xFFFFFFFF, 0x08000000]
        - [0x80000000, 0, 0x90000000]
        - [0x10000, 0, 0x50000000]
        - [0xFFFFFFFE, 0xFFFFFFFF, 0xA0000000]

  - name: <op> runs only when its mask matches
    program: |
      ori %a, 0x35
      ori %b, 4
      ori %c, 99
      <op> %d, %a, %b, eq
      ori %st, 2
      <op> %c, %a, %b, ne
    hint: A skipped instruction changes nothing, not even O.
    expect: { registers: { c: 99, d: <result>, st: 0x08000002 } }
    table:
      columns: [op, result]
      rows:
        - [add, 0x39]
        - [adds, 0x39]
        - [sub, 0x31]
        - [subs, 0x31]
        - [shl, 0x350]
        - [shls, 0x350]
        - [shr, 3]
        - [shrs, 3]
        - [and, 4]
        - [xor, 0x31]
        - [or, 0x35]
        - [nor, 0xFFFFFFCA]

  - name: jmp with <mask> when c1 is <x> and c2 is <y>
    program: |2
            ldw %c1, x
            ldw %c2, y
            jmp over, <mask>
            ori %a, 1
      over: ori %b, 1
            halt
      x:    .word <x>
      y:    .word <y>
    hint: a is 1 if the jump was not taken.
    expect: { registers: { a: <fell>, b: 1 } }
    table:
      columns: [mask, x, y, fell]
      rows:
        - [nv, 0, 0, 1]
        - [al, 1, 2, 0]
        - [eq, 5, 5, 0]
        - [eq, 5, 6, 1]
        - [ne, 5, 5, 1]
        - [ne, 6, 5, 0]
        - [lt, 0x80000000, 0x7FFFFFFF, 0]
        - [ltu, 0x80000000, 0x7FFFFFFF, 1]
        - [gt, 0x80000000, 0x7FFFFFFF, 1]
        - [gtu, 0x80000000, 0x7FFFFFFF, 0]
        - [le, 3, 3, 0]
        - [geu, 2, 3, 1]

  - name: the mask is tested before the write
    program: |
      ori %a, 1
      add %c1, %c1, %a, eq
      add %c1, %c1, %a, eq
    hint: The first add makes c1 differ from c2, so the second is skipped.
    expect: { registers: { c1: 1 } }
