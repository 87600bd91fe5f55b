isa: ece350
name: ECE 350 bypassing
description: >-
  Each kind of result, read through each operand by the instructions 1, 2 and 3 after it. In a row, "first"
  and "second" give the register r the values a and b. A write to r0 and a result that overflowed must not be
  seen. The expected values come from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [hazard] }
tests:
  - name: ALU operands after <kind>
    program: |2
           nop
           <first>
      one: or $r10, $<r>, $r0
           or $r11, $<r>, $r0
           or $r12, $<r>, $r0
           <second>
      two: add $r13, $r0, $<r>
           add $r14, $r0, $<r>
           add $r15, $r0, $<r>
    init:
      registers: { r1: 20, r2: 2, r3: 1000, r4: 80, r8: 0x7FFFFFFF, r9: 0x80000000, r30: 1000, r31: 1000 }
      memory: { 9: 40, 100: 20 }
    hint: >-
      r10 to r12 show rs at distances 1 to 3, and r13 to r15 show rt. A load needs a stall first, and r0 or
      the rd of an overflow must never be forwarded.
    expect: { registers: { r10: <a>, r11: <a>, r12: <a>, r13: <b>, r14: <b>, r15: <b> } }
    table:
      columns: [kind, r, first, second, a, b]
      rows:
        - [an ALU result, r3, "add $r3, $r1, $r0", "sll $r3, $r1, 1", 20, 40]
        - [an addi result, r3, "addi $r3, $r0, 20", "addi $r3, $r0, 40", 20, 40]
        - [a loaded value, r3, "lw $r3, 100($r0)", "lw $r3, 9($r0)", 20, 40]
        - [a mul or div result, r3, "div $r3, $r4, $r2", "mul $r3, $r4, $r2", 40, 160]
        - [the link of jal, r31, jal one, jal two, 2, 6]
        - [the value of setx, r30, setx 20, setx 40, 20, 40]
        - [an exception code, r30, "addi $r3, $r8, 1", "sub $r3, $r9, $r8", 2, 3]
        - [a write to r0, r0, "addi $r0, $r0, 20", "sub $r0, $r0, $r1", 0, 0]
        - [a result that overflowed, r3, "addi $r3, $r9, -1", "add $r3, $r8, $r1", 1000, 1000]

  - name: addi and the address of lw after <kind>
    program: |2
           nop
           <first>
      one: addi $r10, $<r>, 0
           addi $r11, $<r>, 0
           addi $r12, $<r>, 0
           <second>
      two: lw $r13, 0($<r>)
           lw $r14, 1($<r>)
           lw $r15, 2($<r>)
    init:
      registers: { r1: 20, r2: 2, r3: 1000, r4: 80, r8: 0x7FFFFFFF, r9: 0x80000000, r30: 1000, r31: 1000 }
      memory: { 9: 40, 100: 20, <b>: [71, 72, 73] }
    hint: >-
      r10 to r12 show addi at distances 1 to 3, and r13 to r15 show lw. A load needs a stall first, and r0 or
      the rd of an overflow must never be forwarded.
    expect: { registers: { r10: <a>, r11: <a>, r12: <a>, r13: 71, r14: 72, r15: 73 } }
    table:
      columns: [kind, r, first, second, a, b]
      rows:
        - [an ALU result, r3, "add $r3, $r1, $r0", "sll $r3, $r1, 1", 20, 40]
        - [an addi result, r3, "addi $r3, $r0, 20", "addi $r3, $r0, 40", 20, 40]
        - [a loaded value, r3, "lw $r3, 100($r0)", "lw $r3, 9($r0)", 20, 40]
        - [a mul or div result, r3, "mul $r3, $r1, $r2", "mul $r3, $r4, $r2", 40, 160]
        - [the link of jal, r31, jal one, jal two, 2, 6]
        - [the value of setx, r30, setx 20, setx 40, 20, 40]
        - [an exception code, r30, "addi $r3, $r8, 1", "sub $r3, $r9, $r8", 2, 3]
        - [a write to r0, r0, "addi $r0, $r0, 20", "sub $r0, $r0, $r1", 0, 0]
        - [a result that overflowed, r3, "addi $r3, $r9, -1", "add $r3, $r8, $r1", 1000, 1000]

  - name: sw after <kind>
    program: |2
           nop
           <first>
      one: sw $<r>, 200($r0)
           sw $<r>, 201($r0)
           sw $<r>, 202($r0)
           <second>
      two: sw $r1, 0($<r>)
           sw $r2, 1($<r>)
           sw $r4, 2($<r>)
    init:
      registers: { r1: 20, r2: 2, r3: 1000, r4: 80, r8: 0x7FFFFFFF, r9: 0x80000000, r30: 1000, r31: 1000 }
      memory: { 9: 40, 100: 20, 200: [9, 9, 9] }
    hint: >-
      Cells 200 to 202 show the data of sw at distances 1 to 3, and the other three its address. A load needs
      a stall first, and r0 or the rd of an overflow must never be forwarded.
    expect: { memory: { 200: <a>, 201: <a>, 202: <a>, <b>: [20, 2, 80] } }
    table:
      columns: [kind, r, first, second, a, b]
      rows:
        - [an ALU result, r3, "add $r3, $r1, $r0", "sll $r3, $r1, 1", 20, 40]
        - [an addi result, r3, "addi $r3, $r0, 20", "addi $r3, $r0, 40", 20, 40]
        - [a loaded value, r3, "lw $r3, 100($r0)", "lw $r3, 9($r0)", 20, 40]
        - [a mul or div result, r3, "mul $r3, $r1, $r2", "mul $r3, $r4, $r2", 40, 160]
        - [the link of jal, r31, jal one, jal two, 2, 6]
        - [the value of setx, r30, setx 20, setx 40, 20, 40]
        - [an exception code, r30, "addi $r3, $r8, 1", "sub $r3, $r9, $r8", 2, 3]
        - [a write to r0, r0, "addi $r0, $r0, 20", "sub $r0, $r0, $r1", 0, 0]
        - [a result that overflowed, r3, "addi $r3, $r9, -1", "add $r3, $r8, $r1", 1000, 1000]

  - name: bne after <kind>
    program: |2
           nop
           <first>
      one: bne $r5, $<r>, end
           bne $r5, $<r>, end
           bne $r5, $<r>, end
           <second>
      two: bne $<r>, $r6, end
           bne $<r>, $r6, end
           bne $<r>, $r6, end
           nop
           nop
           addi $r10, $r0, 1
      end: nop
    init:
      registers: {
        r1: 20, r2: 2, r3: 1000, r4: 80, r8: 0x7FFFFFFF, r9: 0x80000000, r30: 1000, r31: 1000, r5: <a>,
        r6: <b> }
      memory: { 9: 40, 100: 20 }
    hint: >-
      The operands are equal, so no branch is taken unless it reads a wrong value. A branch reads both rd and
      rs. A load needs a stall first, and r0 or the rd of an overflow must never be forwarded.
    expect: { registers: { r10: 1 } }
    table:
      columns: [kind, r, first, second, a, b]
      rows:
        - [an ALU result, r3, "add $r3, $r1, $r0", "sll $r3, $r1, 1", 20, 40]
        - [an addi result, r3, "addi $r3, $r0, 20", "addi $r3, $r0, 40", 20, 40]
        - [a loaded value, r3, "lw $r3, 100($r0)", "lw $r3, 9($r0)", 20, 40]
        - [a mul or div result, r3, "mul $r3, $r1, $r2", "mul $r3, $r4, $r2", 40, 160]
        - [the link of jal, r31, jal one, jal two, 2, 6]
        - [the value of setx, r30, setx 20, setx 40, 20, 40]
        - [an exception code, r30, "addi $r3, $r8, 1", "sub $r3, $r9, $r8", 2, 3]
        - [a write to r0, r0, "addi $r0, $r0, 20", "sub $r0, $r0, $r1", 0, 0]
        - [a result that overflowed, r3, "addi $r3, $r9, -1", "add $r3, $r8, $r1", 1000, 1000]

  - name: blt after <kind>
    program: |2
           nop
           <first>
      one: blt $r5, $<r>, end
           blt $r5, $<r>, end
           blt $r5, $<r>, end
           <second>
      two: blt $<r>, $r6, end
           blt $<r>, $r6, end
           blt $<r>, $r6, end
           nop
           nop
           addi $r10, $r0, 1
      end: nop
    init:
      registers: {
        r1: 20, r2: 2, r3: 1000, r4: 80, r8: 0x7FFFFFFF, r9: 0x80000000, r30: 1000, r31: 1000, r5: <a>,
        r6: <b> }
      memory: { 9: 40, 100: 20 }
    hint: >-
      The operands are equal, so no branch is taken unless it reads a wrong value. A branch reads both rd and
      rs. A load needs a stall first, and r0 or the rd of an overflow must never be forwarded.
    expect: { registers: { r10: 1 } }
    table:
      columns: [kind, r, first, second, a, b]
      rows:
        - [an ALU result, r3, "add $r3, $r1, $r0", "sll $r3, $r1, 1", 20, 40]
        - [an addi result, r3, "addi $r3, $r0, 20", "addi $r3, $r0, 40", 20, 40]
        - [a loaded value, r3, "lw $r3, 100($r0)", "lw $r3, 9($r0)", 20, 40]
        - [a mul or div result, r3, "mul $r3, $r1, $r2", "mul $r3, $r4, $r2", 40, 160]
        - [the link of jal, r31, jal one, jal two, 2, 6]
        - [the value of setx, r30, setx 20, setx 40, 20, 40]
        - [an exception code, r30, "addi $r3, $r8, 1", "sub $r3, $r9, $r8", 2, 3]
        - [a write to r0, r0, "addi $r0, $r0, 20", "sub $r0, $r0, $r1", 0, 0]
        - [a result that overflowed, r3, "addi $r3, $r9, -1", "add $r3, $r8, $r1", 1000, 1000]

  - name: mul after <kind>
    program: |2
             nop
             <first>
      one:   mul $r10, $<r>, $<r>
             <second>
      two:   nop
             mul $r11, $<r>, $<r>
             <third>
      three: nop
             nop
             mul $r12, $<r>, $<r>
    init:
      registers: { r1: 20, r2: 2, r3: 1000, r4: 80, r8: 0x7FFFFFFF, r9: 0x80000000, r30: 1000, r31: 1000 }
      memory: { 9: 40, 100: 20 }
    hint: >-
      r10 to r12 show distances 1 to 3. Latch the bypassed operands when the operation starts, since the
      pipeline drains while it runs.
    expect: { registers: { r10: <x>, r11: <y>, r12: <z> } }
    table:
      columns: [kind, r, first, second, third, x, y, z]
      rows:
        - [an ALU result, r3, "add $r3, $r1, $r0", "sll $r3, $r1, 1", "add $r3, $r1, $r0", 400, 1600, 400]
        - [an addi result, r3, "addi $r3, $r0, 20", "addi $r3, $r0, 40", "addi $r3, $r0, 20", 400, 1600, 400]
        - [a loaded value, r3, "lw $r3, 100($r0)", "lw $r3, 9($r0)", "lw $r3, 100($r0)", 400, 1600, 400]
        - [a mul or div result, r3, "mul $r3, $r1, $r2", "mul $r3, $r4, $r2", "mul $r3, $r1, $r2", 1600,
          0x00006400, 1600]
        - [the link of jal, r31, jal one, jal two, jal three, 4, 16, 49]
        - [the value of setx, r30, setx 20, setx 40, setx 20, 400, 1600, 400]
        - [an exception code, r30, "addi $r3, $r8, 1", "sub $r3, $r9, $r8", "addi $r3, $r8, 1", 4, 9, 4]
        - [a write to r0, r0, "addi $r0, $r0, 20", "sub $r0, $r0, $r1", "addi $r0, $r0, 20", 0, 0, 0]
        - [a result that overflowed, r3, "addi $r3, $r9, -1", "add $r3, $r8, $r1", "addi $r3, $r9, -1",
          0x000F4240, 0x000F4240, 0x000F4240]

  - name: bex after <kind>
    program: |2
           nop
           <write>
           bex one
           nop
           nop
           addi $r10, $r0, 1
      one: addi $r30, $r0, 0
           nop
           nop
           nop
           <write>
           nop
           bex two
           nop
           nop
           addi $r11, $r0, 1
      two: addi $r30, $r0, 0
           nop
           nop
           nop
           <write>
           nop
           nop
           bex end
           nop
           nop
           addi $r12, $r0, 1
      end: nop
    init:
      registers: { r1: 4, r8: 0x7FFFFFFF }
      memory: { 0: 4 }
    hint: >-
      bex reads r30, whichever instruction wrote it. r10 to r12 are 1 where it missed the write at distances 1
      to 3.
    expect: { registers: { r10: 0, r11: 0, r12: 0 } }
    table:
      columns: [kind, write]
      rows:
        - [an ALU result, "or $r30, $r1, $r0"]
        - [an addi result, "addi $r30, $r0, 8"]
        - [a loaded value, "lw $r30, 0($r0)"]
        - [a mul result, "mul $r30, $r1, $r1"]
        - [the value of setx, setx 2]
        - [an exception code, "add $r3, $r8, $r8"]

  - name: bex after <kind> clears r30
    program: |2
           nop
           <write>
           bex end
           bex end
           bex end
           nop
           nop
           addi $r10, $r0, 1
      end: nop
    init: { registers: { r30: 5 } }
    hint: bex must see the 0 at distances 1 to 3, and fall through.
    expect: { registers: { r10: 1, r30: 0 } }
    table:
      columns: [kind, write]
      rows:
        - [setx, setx 0]
        - [a load, "lw $r30, 9($r0)"]

  - name: jr after <kind>
    program: |2
           nop
           addi $r10, $r10, 1
           <first>
           jr $<r>
           nop
           nop
           addi $r13, $r0, 1
      one: addi $r11, $r11, 1
           <second>
           nop
           jr $<r>
           nop
           nop
      two: addi $r12, $r12, 1
           <third>
           nop
           nop
           jr $<r>
           nop
           nop
      end: nop
    init:
      registers: { r1: 1, r4: 7, r5: 13, r6: 20 }
      memory: { 0: [7, 13, 20] }
    hint: "jr reads rd. A stale address runs a part twice: r10 to r12 count the runs at distances 1 to 3."
    expect: { registers: { r10: 1, r11: 1, r12: 1, r13: 0 } }
    table:
      columns: [kind, r, first, second, third]
      rows:
        - [an ALU result, r3, "or $r3, $r4, $r0", "or $r3, $r5, $r0", "or $r3, $r6, $r0"]
        - [an addi result, r31, "addi $r31, $r0, one", "addi $r31, $r0, two", "addi $r31, $r0, end"]
        - [a loaded value, r31, "lw $r31, 0($r0)", "lw $r31, 1($r0)", "lw $r31, 2($r0)"]
        - [a mul result, r3, "mul $r3, $r4, $r1", "mul $r3, $r5, $r1", "mul $r3, $r6, $r1"]
        - [the value of setx, r30, setx one, setx two, setx end]

  - name: jr after the link of jal
    program: |2
             nop
             addi $r10, $r10, 1
             jal one
             nop
             nop
             addi $r11, $r11, 1
             jal two
             nop
             nop
             addi $r12, $r12, 1
             jal three
             nop
             nop
             j end
             nop
             nop
      three: nop
      two:   nop
      one:   jr $r31
             nop
             nop
      end:   nop
    hint: A function may return at once. r10 to r12 count the calls at distances 1 to 3.
    expect: { registers: { r10: 1, r11: 1, r12: 1, r31: 11 } }

  - name: jr after an exception code
    program: |2
             nop
             j start
             jr $r20 # code 2 comes here
             jr $r21 # code 3 comes here
             nop
             nop
      start: addi $r20, $r0, two
             addi $r21, $r0, three
             addi $r3, $r8, 1
             jr $r30
             nop
             nop
      two:   addi $r10, $r10, 1
             addi $r20, $r0, end
             sub $r3, $r9, $r8
             nop
             jr $r30
             nop
             nop
      three: addi $r11, $r11, 1
             addi $r3, $r8, 1
             nop
             nop
             jr $r30
             nop
             nop
      end:   nop
    init: { registers: { r8: 0x7FFFFFFF, r9: 0x80000000, r30: 25 } }
    hint: An exception writes r30, and jr needs that write bypassed like any other.
    expect: { registers: { r10: 1, r11: 1 } }

  - name: jr after writes that must not be seen
    program: |2
             nop
             bne $r10, $r0, end
             nop
             nop
             addi $r3, $r9, -1
             jr $r3
             nop
             nop
             addi $r11, $r0, 1
      there: addi $r10, $r0, 1
             addi $r0, $r0, wrong
             jr $r0
             nop
             nop
      wrong: addi $r12, $r0, 1
      end:   nop
    init: { registers: { r3: 9, r9: 0x80000000 } }
    hint: Neither a result that overflowed nor a write to r0 may be forwarded. jr r0 goes to word 0.
    expect: { registers: { r10: 1, r11: 0, r12: 0 } }

  - name: ALU operands two after a load
    program: |
      nop
      lw $r1, 0($r0)
      lw $r2, 1($r0)
      or $r10, $r1, $r0
      or $r11, $r0, $r2
      lw $r3, 2($r0)
      nop
      addi $r12, $r3, 1
    init: { memory: { 0: [11, 22, 33] } }
    hint: The bypass from the write-back stage must carry the loaded value, and not the address.
    expect: { registers: { r10: 11, r11: 22, r12: 34 } }

  - name: lw and sw two after a load
    program: |
      nop
      lw $r1, 0($r0)
      lw $r2, 1($r0)
      sw $r1, 5($r0)
      sw $r4, 0($r2)
      lw $r3, 2($r0)
      nop
      lw $r10, 0($r3)
    init:
      registers: { r4: 44 }
      memory: { 0: [11, 22, 33], 33: 77 }
    hint: The bypass from the write-back stage must carry the loaded value, and not the address.
    expect:
      registers: { r10: 77 }
      memory: { 5: 11, 22: 44 }

  - name: branches two after a load
    program: |2
           nop
           lw $r1, 0($r0)
           lw $r2, 0($r0)
           bne $r1, $r5, end
           bne $r5, $r2, end
           lw $r3, 0($r0)
           lw $r4, 0($r0)
           blt $r3, $r5, end
           blt $r5, $r4, end
           nop
           nop
           addi $r10, $r0, 1
      end: nop
    init:
      registers: { r4: 99, r5: 11 }
      memory: { 0: 11 }
    hint: The operands are equal, so no branch is taken unless it reads a wrong value.
    expect: { registers: { r10: 1 } }
