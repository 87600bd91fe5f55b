isa: mips-lite
name: MIPS-lite hazards
description: >-
  Each kind of result, read through each operand by the instructions 1, 2 and 3 after it, and the instructions
  behind a jump. A single-cycle processor passes as it is. The expected values come from a separate model of
  the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [hazard] }
tests:
  - name: ALU operands after <kind>
    program: |
      nop
      <first>
      or $s0, $<r>, $at
      or $s1, $<r>, $at
      or $s2, $<r>, $at
      <second>
      add $s3, $at, $<r>
      add $s4, $at, $<r>
      add $s5, $at, $<r>
    init:
      registers: { t0: 20, t1: 1, v0: 100 }
      memory: { 9: 40, 120: 20 }
    hint: >-
      s0 to s2 show rs at distances 1 to 3, and s3 to s5 show rt. A load needs a stall first, and a write to
      $zero is never forwarded.
    expect: { registers: { s0: <a>, s1: <a>, s2: <a>, s3: <b>, s4: <b>, s5: <b> } }
    table:
      columns: [kind, r, first, second, a, b]
      rows:
        - [an ALU result, v0, "add $v0, $t0, $zero", "add $v0, $t0, $t0", 20, 40]
        - [an addi result, v0, "addi $v0, $zero, 20", "addi $v0, $zero, 40", 20, 40]
        - [a loaded value, v0, "lw $v0, 120($zero)", "lw $v0, 9($zero)", 20, 40]
        - [a write to register 0, zero, "sub $zero, $zero, $t0", "addi $zero, $zero, 40", 0, 0]

  - name: addi and the address of lw after <kind>
    program: |
      nop
      <first>
      addi $s0, $<r>, 0
      addi $s1, $<r>, 0
      addi $s2, $<r>, 0
      <second>
      lw $s3, 0($<r>)
      lw $s4, 1($<r>)
      lw $s5, 2($<r>)
    init:
      registers: { t0: 20, t1: 1, v0: 100 }
      memory: { 9: 40, 120: 20, <b>: [71, 72, 73] }
    hint: >-
      s0 to s2 show addi at distances 1 to 3, and s3 to s5 show lw. A load needs a stall first, and a write to
      $zero is never forwarded.
    expect: { registers: { s0: <a>, s1: <a>, s2: <a>, s3: 71, s4: 72, s5: 73 } }
    table:
      columns: [kind, r, first, second, a, b]
      rows:
        - [an ALU result, v0, "add $v0, $t0, $zero", "add $v0, $t0, $t0", 20, 40]
        - [an addi result, v0, "addi $v0, $zero, 20", "addi $v0, $zero, 40", 20, 40]
        - [a loaded value, v0, "lw $v0, 120($zero)", "lw $v0, 9($zero)", 20, 40]
        - [a write to register 0, zero, "sub $zero, $zero, $t0", "addi $zero, $zero, 40", 0, 0]

  - name: sw after <kind>
    program: |
      nop
      <first>
      sw $<r>, 50($at)
      sw $<r>, 51($at)
      sw $<r>, 52($at)
      <second>
      sw $t0, 0($<r>)
      sw $t1, 1($<r>)
      sw $t2, 2($<r>)
    init:
      registers: { t0: 20, t1: 1, v0: 100, t2: 7 }
      memory: { 9: 40, 120: 20, 50: [9, 9, 9] }
    hint: >-
      Cells 50 to 52 show the data of sw at distances 1 to 3, and the other three its address. A load needs a
      stall first, and a write to $zero is never forwarded.
    expect: { memory: { 50: <a>, 51: <a>, 52: <a>, <b>: [20, 1, 7] } }
    table:
      columns: [kind, r, first, second, a, b]
      rows:
        - [an ALU result, v0, "add $v0, $t0, $zero", "add $v0, $t0, $t0", 20, 40]
        - [an addi result, v0, "addi $v0, $zero, 20", "addi $v0, $zero, 40", 20, 40]
        - [a loaded value, v0, "lw $v0, 120($zero)", "lw $v0, 9($zero)", 20, 40]
        - [a write to register 0, zero, "sub $zero, $zero, $t0", "addi $zero, $zero, 40", 0, 0]

  - name: bgt after <kind>
    program: |2
           nop
           <first>
           bgt $<r>, $t5, end
           bgt $<r>, $t5, end
           bgt $<r>, $t5, end
           <second>
           bgt $t6, $<r>, end
           bgt $t6, $<r>, end
           bgt $t6, $<r>, end
           nop
           nop
           addi $s0, $at, 1
      end: nop
    init:
      registers: { t0: 20, t1: 1, v0: 100, t5: <a>, t6: <b> }
      memory: { 9: 40, 120: 20 }
    hint: >-
      The operands are equal, so no branch is taken unless it reads a wrong value. A load needs a stall first,
      and a write to $zero is never forwarded.
    expect: { registers: { s0: 1 } }
    table:
      columns: [kind, r, first, second, a, b]
      rows:
        - [an ALU result, v0, "add $v0, $t0, $zero", "add $v0, $t0, $t0", 20, 40]
        - [an addi result, v0, "addi $v0, $zero, 20", "addi $v0, $zero, 40", 20, 40]
        - [a loaded value, v0, "lw $v0, 120($zero)", "lw $v0, 9($zero)", 20, 40]
        - [a write to register 0, zero, "add $zero, $t0, $t0", "addi $zero, $zero, -40", 0, 0]

  - name: jr after <kind>
    program: |2
           nop
           addi $s0, $s0, 1
           <first>
           jr $ra
           nop
           nop
           addi $s3, $zero, 1
      one: addi $s1, $s1, 1
           <second>
           nop
           jr $ra
           nop
           nop
      two: addi $s2, $s2, 1
           <third>
           nop
           nop
           jr $ra
           nop
           nop
      end: nop
    init:
      registers: { t0: 7, t1: 13, t2: 20 }
      memory: { 0: [7, 13, 20] }
    hint: "A stale address runs a part twice: s0 to s2 count the runs at distances 1 to 3."
    expect: { registers: { s0: 1, s1: 1, s2: 1, s3: 0 } }
    table:
      columns: [kind, first, second, third]
      rows:
        - [an ALU result, "or $ra, $t0, $zero", "or $ra, $t1, $zero", "or $ra, $t2, $zero"]
        - [an addi result, "addi $ra, $zero, one", "addi $ra, $zero, two", "addi $ra, $zero, end"]
        - [a loaded value, "lw $ra, 0($zero)", "lw $ra, 1($zero)", "lw $ra, 2($zero)"]

  - name: jr after a write to register 0
    program: |2
             nop
             bgt $s0, $at, end
             nop
             nop
             addi $s0, $at, 1
             addi $zero, $zero, wrong
             jr $zero
             nop
             nop
      wrong: addi $s1, $at, 1
      end:   nop
    hint: A write to $zero is never forwarded, so this jr goes to instruction 0.
    expect: { registers: { s0: 1, s1: 0 } }

  - name: ALU operands two after a load
    program: |
      nop
      lw $t0, 0($zero)
      lw $t1, 1($zero)
      or $s0, $t0, $zero
      or $s1, $zero, $t1
      lw $t2, 2($zero)
      nop
      addi $s2, $t2, 1
    init: { memory: { 0: [11, 22, 33] } }
    hint: Forwarding from the write-back stage must carry the loaded value, and not the address.
    expect: { registers: { s0: 11, s1: 22, s2: 34 } }

  - name: lw and sw two after a load
    program: |
      nop
      lw $t0, 0($zero)
      lw $t1, 1($zero)
      sw $t0, 5($zero)
      sw $t3, 0($t1)
      lw $t2, 2($zero)
      nop
      lw $s0, 0($t2)
    init:
      registers: { t3: 44 }
      memory: { 0: [11, 22, 33], 33: 77 }
    hint: Forwarding from the write-back stage must carry the loaded value, and not the address.
    expect:
      registers: { s0: 77 }
      memory: { 5: 11, 22: 44 }

  - name: bgt two after a load
    program: |2
           nop
           lw $t0, 0($zero)
           lw $t1, 0($zero)
           bgt $t0, $t2, end
           bgt $t2, $t1, end
           nop
           nop
           addi $s0, $zero, 1
      end: nop
    init:
      registers: { t0: 99, t2: 11 }
      memory: { 0: 11 }
    hint: Forwarding from the write-back stage must carry the loaded value, and not the address.
    expect: { registers: { s0: 1 } }

  - name: the newest of several writes wins
    program: |
      nop
      addi $t0, $zero, 1
      addi $t0, $zero, 2
      addi $t0, $zero, 3
      or $s0, $t0, $zero
      addi $t1, $zero, 4
      addi $t1, $zero, 5
      or $s1, $zero, $t1
      addi $t2, $zero, 6
      addi $t2, $zero, 7
      sw $t2, 0($zero)
    hint: When two stages hold the same register, the earlier stage has the newer value.
    expect:
      registers: { s0: 3, s1: 5 }
      memory: { 0: 7 }

  - name: the newest write wins for addresses and jumps
    program: |2
           nop
           addi $t0, $zero, 1
           addi $t0, $zero, 2
           addi $s0, $t0, 10
           addi $t1, $zero, 3
           addi $t1, $zero, 4
           sw $a0, 0($t1)
           addi $t2, $zero, 5
           addi $t2, $zero, 6
           lw $s1, 0($t2)
           addi $t3, $zero, 1
           addi $t3, $zero, 0
           bgt $t3, $zero, one
           addi $s2, $zero, 1
      one: addi $t0, $zero, -1
           addi $t0, $zero, 0
           bgt $zero, $t0, two
           addi $s3, $zero, 1
      two: addi $t1, $zero, 23
           addi $t1, $zero, 24
           jr $t1
           nop
           nop
           addi $s4, $zero, 1
           nop
    init:
      registers: { a0: 9 }
      memory: { 5: 55, 6: 66 }
    hint: The earlier stage has the newer value. Neither branch is taken, and jr goes to the last nop.
    expect:
      registers: { s0: 12, s1: 66, s2: 1, s3: 1, s4: 0 }
      memory: { 3: 0, 4: 9 }

  - name: the two operands come from different stages
    program: |
      nop
      addi $t0, $zero, 50
      addi $t1, $zero, 8
      sub $s0, $t0, $t1
      or $t2, $a0, $zero
      or $t3, $a1, $zero
      sub $s1, $t3, $t2
      xor $s2, $s1, $t3
      slt $s3, $t1, $t0
      add $s4, $s3, $s3
    init: { registers: { a0: 0x9E3779B5, a1: 0x61C8864A } }
    hint: Each operand chooses its source on its own, and takes all 32 bits.
    expect: { registers: { s0: 42, s1: 0xC3910C95, s2: 0xA2598ADF, s3: 1, s4: 2 } }

  - name: forwarding compares all five bits of the register number
    program: |
      nop
      addi $ra, $zero, 100
      add $at, $fp, $fp
      add $v0, $fp, $fp
      addi $ra, $zero, 101
      add $v1, $sp, $sp
      add $a0, $sp, $sp
      addi $ra, $zero, 102
      add $a1, $k1, $k1
      add $a2, $k1, $k1
      addi $ra, $zero, 103
      add $a3, $s7, $s7
      add $t0, $s7, $s7
      addi $ra, $zero, 104
      add $t1, $t7, $t7
      add $t2, $t7, $t7
    init: { registers: { fp: 30, sp: 29, k1: 27, s7: 23, t7: 15 } }
    hint: Each source differs from $ra in one bit of its number, so nothing is forwarded.
    expect: { registers: { at: 60, v0: 60, v1: 58, a0: 58, a1: 54, a2: 54, a3: 46, t0: 46, t1: 30, t2: 30 } }

  - name: every register but 0 is forwarded
    program: |
      nop
      addi $at, $zero, 100
      add $s4, $at, $at
      add $t9, $at, $at
      addi $v0, $zero, 101
      add $s5, $v0, $v0
      add $k0, $v0, $v0
      addi $a0, $zero, 102
      add $s6, $a0, $a0
      add $k1, $a0, $a0
      addi $t0, $zero, 103
      add $s7, $t0, $t0
      add $gp, $t0, $t0
      addi $s0, $zero, 104
      add $t8, $s0, $s0
      add $sp, $s0, $s0
    hint: The test for register 0 must look at all five bits of the number.
    expect:
      registers: { s4: 200, s5: 202, s6: 204, s7: 206, t8: 208, t9: 200, k0: 202, k1: 204, gp: 206, sp: 208 }

  - name: <kind> has no result to forward
    program: |
      nop
      <first>
      add $s0, $t0, $t0
      add $s1, $t0, $t0
    init: { registers: { t0: 77, t1: 7 } }
    hint: >-
      This instruction names t0 in rt, but does not write it. Forward only from an instruction that writes.
    expect: { registers: { t0: 77, s0: 154, s1: 154 } }
    table:
      columns: [kind, first]
      rows:
        - [sw, "sw $t0, 5($t1)"]
        - [bgt, "bgt $t1, $t0, 0"]

  - name: addi does not read rt
    program: |
      nop
      addi $s0, $zero, 9
      addi $s0, $t0, 1
      addi $s1, $zero, 9
      lw $s1, 2($zero)
      addi $s2, $zero, 0x4000
      add $s3, $t0, $t0
    init:
      registers: { t0: 30 }
      memory: { 2: 44 }
    hint: >-
      Choose the immediate after the forwarding. The destination of addi is rt, whatever bits 15 to 11 spell.
    expect: { registers: { s0: 31, s1: 44, s2: 16384, s3: 60 } }

  - name: a stall neither loses nor repeats an instruction
    program: |
      nop
      addi $s3, $s3, 1
      lw $t0, 0($zero)
      add $s0, $s0, $t0
      addi $s1, $s1, 1
      addi $t1, $zero, 30
      lw $t2, 0($zero)
      sub $s2, $t1, $t2
      lw $t3, 0($zero)
      sw $t1, 1($t3)
    init:
      registers: { s0: 100 }
      memory: { 0: [7, 5] }
    hint: Hold the PC and the fetched instruction for one cycle, and send on a bubble that writes nothing.
    expect:
      registers: { s0: 107, s1: 1, s2: 23, s3: 1 }
      memory: { 0: [7, 5], 8: 30 }

  - name: loads in a chain
    program: |
      nop
      lw $t0, 0($t0)
      lw $t0, 0($t0)
      lw $s0, 0($t0)
      sw $s0, 0($s0)
    init: { memory: { 0: 3, 3: 7, 7: 50 } }
    hint: Each load may need a stall of its own, straight after the last.
    expect:
      registers: { t0: 7, s0: 50 }
      memory: { 50: 50 }

  - name: bgt is taken on a new value
    program: |2
           nop
           lw $t0, 0($zero)
           bgt $t0, $zero, one
           nop
           nop
           addi $s0, $zero, 1
      one: addi $t1, $zero, 4
           addi $t2, $zero, 5
           bgt $t2, $t1, end
           nop
           nop
           addi $s1, $zero, 1
      end: addi $s2, $s2, 1
    init:
      registers: { t1: 5, t2: 4 }
      memory: { 0: 6 }
    hint: A branch waits for its operands, and keeps its own PC while it waits.
    expect: { registers: { s0: 0, s1: 0, s2: 1 } }

  - name: nothing runs behind <jump>
    program: |2
             nop
             <jump>
             addi $s0, $zero, 1
             addi $s1, $zero, 1
             addi $s2, $zero, 1
      there: add $s3, $s0, $s1
             addi $s4, $s4, 1
    init: { registers: { t0: 5 } }
    hint: >-
      There are no delay slots. s0 to s2 show the three instructions after the jump, which must be flushed.
    expect: { registers: { s0: 0, s1: 0, s2: 0, s3: 0, s4: 1 } }
    table:
      columns: [jump]
      rows:
        - [j there]
        - [jr $t0]
        - ["bgt $t0, $zero, there"]

  - name: a flushed <kind> has no effect
    program: |2
             nop
             j one
             <slot>
             <slot>
      one:   bgt $t0, $zero, two
             <slot>
             <slot>
      two:   jr $t0
             <slot>
             <slot>
      wrong: addi $s0, $zero, 1
      end:   addi $s1, $s1, 1
    init:
      registers: { t0: 11, t1: 10 }
      memory: { 0: 5 }
    hint: A flush must clear every control signal of the instruction.
    expect:
      registers: { s0: 0, s1: 1, s2: 0 }
      memory: { 0: 5 }
    table:
      columns: [kind, slot]
      rows:
        - [sw, "sw $t0, 0($zero)"]
        - [lw, "lw $s2, 0($zero)"]
        - [j, j wrong]
        - [jr, jr $t1]
        - [bgt, "bgt $t0, $zero, wrong"]

  - name: a branch that is not taken flushes nothing
    program: |2
           nop
           bgt $zero, $t0, end
           addi $s0, $s0, 1
           addi $s1, $s1, 1
           bgt $t0, $zero, end
      end: addi $s2, $s2, 1
    init: { registers: { t0: 5 } }
    hint: Flush only when the branch is taken. A target that was fetched already still runs just once.
    expect: { registers: { s0: 1, s1: 1, s2: 1 } }
