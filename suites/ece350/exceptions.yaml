isa: ece350
name: ECE 350 exceptions
description: >-
  An overflow writes its code to r30 in place of rd, and the program goes on. Nothing else raises one. The
  expected values come from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 2, tags: [exception] }
tests:
  - name: <op> overflows on <a> and <b>
    program: |
      nop
      <op> $r3, $r1, $r2
      addi $r4, $r0, 7
    init: { registers: { r1: <a>, r2: <b>, r3: 99, r30: 64 } }
    hint: An overflow writes 1 to r30 for add, and 3 for sub. rd keeps its value.
    expect: { registers: { r3: 99, r4: 7, r30: <code> } }
    table:
      columns: [op, a, b, code]
      rows:
        - [add, 0x7FFFFFFF, 1, 1]
        - [add, 0x80000000, -1, 1]
        - [sub, 0x80000000, 1, 3]
        - [sub, 0, 0x80000000, 3]

  - name: addi overflows on <a> and <n>
    program: |
      nop
      addi $r3, $r1, <n>
      addi $r4, $r0, 7
    init: { registers: { r1: <a>, r3: 99 } }
    hint: An addi that overflows writes 2 to r30, whatever the low bits of its immediate. rd keeps its value.
    expect: { registers: { r3: 99, r4: 7, r30: 2 } }
    table:
      columns: [a, n]
      rows:
        - [0x7FFFFFFF, 4]
        - [0x80000000, -1]

  - name: an overflow is reported when rd is <r>
    program: |
      nop
      add $<r>, $r1, $r1
    init: { registers: { r1: 0x7FFFFFFF } }
    hint: The code goes to r30 whichever register rd is.
    expect: { registers: { r30: 1 } }
    table:
      columns: [r]
      rows:
        - [r0]
        - [r30]

  - name: <op> never overflows
    program: |
      nop
      <op> $r3, $r1, $r1
      <op> $r4, $r2, $r2
      <op> $r5, $r1, $r2
      <op> $r6, $r2, $r1
    init: { registers: { r1: 0x40000000, r2: 0x80000001 } }
    hint: The adder overflows on these operands. Its flag counts only for add, addi and sub.
    expect: { registers: { r3: 0x40000000, r4: 0x80000001, r5: <mixed>, r6: <mixed>, r30: 0 } }
    table:
      columns: [op, mixed]
      rows:
        - [and, 0]
        - [or, 0xC0000001]

  - name: shifts never overflow
    program: |
      nop
      sll $r3, $r1, 1
      sll $r4, $r2, 31
      sra $r5, $r2, 1
      sra $r6, $r1, 1
    init: { registers: { r1: 0x7FFFFFFF, r2: 0x80000000 } }
    hint: Bits that are shifted out are simply lost.
    expect: { registers: { r3: -2, r4: 0, r5: 0xC0000000, r6: 0x3FFFFFFF, r30: 0 } }

  - name: address sums never overflow
    program: |
      nop
      sw $r3, 6($r1)
      lw $r4, -2($r2)
    init:
      registers: { r1: 0x7FFFFFFF, r2: 0x80000000, r3: 33 }
      memory: { 4094: 44 }
    hint: An address is the low 12 bits of the sum. The overflow flag does not count for lw and sw.
    expect:
      registers: { r4: 44, r30: 0 }
      memory: { 5: 33 }

  - name: comparisons never overflow
    program: |2
             nop
             blt $r1, $r2, one
             nop
             nop
      one:   bne $r1, $r2, two
             nop
             nop
      two:   bne $r1, $r1, three
      three: blt $r2, $r2, four
      four:  nop
    init: { registers: { r1: 0x7FFFFFFF, r2: 0x80000000 } }
    hint: The overflow flag does not count for bne and blt.
    expect: { registers: { r1: 0x7FFFFFFF, r2: 0x80000000, r30: 0 } }

  - name: an instruction that raises nothing leaves r30 alone
    program: |
      nop
      add $r2, $r1, $r1
      addi $r3, $r1, 1
      sub $r4, $r0, $r1
      and $r5, $r1, $r1
      sw $r1, 0($r0)
      lw $r6, 1($r0)
    init: { registers: { r1: 5, r30: 77 } }
    hint: Only an exception, setx or an instruction whose rd is r30 changes r30.
    expect: { registers: { r30: 77 } }

  - name: exceptions in a row leave the last code
    program: |
      nop
      add $r3, $r1, $r1
      addi $r4, $r1, 1
      sub $r5, $r2, $r1
      addi $r6, $r0, 7
    init: { registers: { r1: 0x7FFFFFFF, r2: 0x80000000, r3: 33, r4: 44, r5: 55 } }
    hint: The exception must travel down the pipeline with its own instruction.
    expect: { registers: { r3: 33, r4: 44, r5: 55, r6: 7, r30: 3 } }

  - name: setx <t>
    program: |
      nop
      setx <t>
    init: { registers: { r30: -1 } }
    hint: setx replaces r30 with all of T, and writes no other register.
    expect: { registers: { r30: <t>, r10: 0, r21: 0, r31: 0 } }
    table:
      columns: [t]
      rows:
        - [0x2AAAAAA]
        - [0x1555555]
