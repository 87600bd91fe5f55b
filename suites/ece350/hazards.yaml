isa: ece350
name: ECE 350 hazards
description: Mistakes that many pipelines make. The values are worked by hand from the instructions.
defaults: { tags: [hazard] }
tests:
  - name: bex sees the setx just before it
    program: |2
            nop
            setx 7
            bex  over
            addi $r1, $r0, 1
      over: addi $r2, $r0, 2
    hint: bex reads r30, so it needs the same bypasses as any other instruction.
    expect: { registers: { r1: 0, r2: 2 } }

  - name: bex sees an addi to r30 just before it
    program: |2
            nop
            addi $r30, $r0, 7
            bex  over
            addi $r1, $r0, 1
      over: addi $r2, $r0, 2
    hint: Any instruction can write r30, and not only setx.
    expect: { registers: { r1: 0, r2: 2 } }

  - name: the instruction after setx reads the new r30
    program: |
      nop
      setx 7
      addi $r1, $r30, 1
    hint: setx has no rd field, and still writes a register that must be bypassed.
    expect: { registers: { r1: 8 } }

  - name: sw stores the value produced two instructions earlier
    program: |
      nop
      addi $r1, $r0, 9
      nop
      sw $r1, 3($r0)
    hint: The data of a store needs the bypass from the write-back stage.
    expect: { memory: { 3: 9 } }

  - name: a write to r0 is not forwarded into a store
    program: |
      nop
      addi $r0, $r0, 9
      sw $r0, 3($r0)
    hint: No bypass may forward a write to r0, and that includes the one to the data of a store.
    expect: { memory: { 3: 0, 12: 0 } }

  - name: and never overflows
    program: |
      nop
      addi $r1, $r0, 1
      nop
      nop
      nop
      sll $r1, $r1, 30
      nop
      nop
      nop
      and $r2, $r1, $r1
    tags: [exception]
    hint: The adder overflows on these operands. Its flag counts only for add, addi and sub.
    expect: { registers: { r2: 0x40000000, r30: 0 } }

  - name: a result that overflowed is not forwarded
    program: |
      nop
      addi $r1, $r0, 1
      addi $r2, $r0, 5
      nop
      nop
      sll $r1, $r1, 30
      nop
      nop
      nop
      add $r2, $r1, $r1
      addi $r3, $r2, 1
    hint: An instruction that overflows writes r30 in place of rd, and the bypasses must see it so.
    expect: { registers: { r2: 5, r3: 6, r30: 1 } }

  - name: a load feeds the next jr
    program: |2
            nop
            addi $r1, $r0, over
            nop
            nop
            nop
            sw   $r1, 8($r0)
            lw   $r2, 8($r0)
            jr   $r2
            addi $r3, $r0, 1
      over: addi $r4, $r0, 2
    hint: jr must wait one cycle for the loaded value.
    expect: { registers: { r3: 0, r4: 2 } }

  - name: a load feeds the next <branch>
    program: |2
            nop
            lw   $r1, 8($r0)
            <branch> $r0, $r1, over
            addi $r2, $r0, 1
      over: addi $r3, $r0, 2
    hint: A branch must wait one cycle for the loaded value.
    expect: { registers: { r2: 1, r3: 2 } }
    table: { columns: [branch], rows: [[bne], [blt]] }

  - name: <second> straight after <first>
    program: |
      nop
      addi $r1, $r0, 42
      addi $r2, $r0, 6
      nop
      nop
      nop
      <first> $r3, $r1, $r2
      <second> $r4, $r1, $r2
    hint: The ready signal of the first operation must fall before the second one looks at it.
    expect: { registers: { r3: <one>, r4: <two> } }
    table:
      columns: [first, second, one, two]
      rows:
        - [mul, div, 252, 7]
        - [div, mul, 7, 252]

  - name: bne compares more than bit 0
    program: |2
            nop
            addi $r1, $r0, 256
            nop
            nop
            nop
            bne  $r1, $r0, over
            addi $r2, $r0, 1
      over: addi $r3, $r0, 2
    tags: [branch]
    hint: These operands differ only in bit 8. Check the width of the wires into the comparison.
    expect: { registers: { r2: 0, r3: 2 } }
