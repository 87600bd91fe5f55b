isa: bag
name: Lab 1
description: A little of everything that a suite can say.
defaults: { points: 2, tags: [lab] }
tests:
  - name: addi <by>
    program: addi <by> $s1
    init: { registers: { s1: 5 } }
    expect: { registers: { s1: <sum> } }
    table:
      columns: [by, sum]
      rows:
        - [1, 6]
        - [-1, 4]
  - name: sr keeps the sign
    program: sr $s1 $s2
    init: { registers: { s1: 0x80 } }
    hint: Bit 7 stays as it is.
    limit: { steps: 10, cycles: 4 }
    expect: { registers: { s2: 0xC0 } }
  - name: two shifts
    program: |
      sr $s1 $s2
      sr $s2 $s1
    init: { registers: { s1: 0x80 } }
    requires: [sr keeps the sign]
    expect: reference
  - name: a shifted value is stored
    program: |
      sr $s1 $s2
      sw -1 $s2
    init: { registers: { s1: 0x84 } }
    visibility: after_due_date
    group: memory
    expect: { memory: { 0xFE: 0xC2 } }
  - name: a load
    program: lw -1 $s1
    init: { memory: { 0xFE: 7 } }
    visibility: hidden
    group: memory
    expect: { registers: { s1: 7 } }
