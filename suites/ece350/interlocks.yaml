isa: ece350
name: ECE 350 interlocks
description: >-
  Where bypasses, stalls and slow operations meet, and where a bypass must not act. The expected values come
  from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [hazard] }
tests:
  - name: the newest of several writes wins
    program: |
      nop
      addi $r1, $r0, 1
      addi $r1, $r0, 2
      addi $r1, $r0, 3
      or $r10, $r1, $r0
      addi $r2, $r0, 4
      addi $r2, $r0, 5
      or $r11, $r0, $r2
      addi $r3, $r0, 6
      addi $r3, $r0, 7
      sw $r3, 0($r0)
    hint: When the memory and write-back stages both hold the register, the memory stage has the newer value.
    expect:
      registers: { r1: 3, r10: 3, r11: 5 }
      memory: { 0: 7 }

  - name: the newest write wins for addresses and jumps
    program: |2
            nop
            addi $r1, $r0, 1
            addi $r1, $r0, 2
            lw $r10, 0($r1)
            addi $r2, $r0, 1
            addi $r2, $r0, 0
            bne $r2, $r0, end
            addi $r3, $r0, 1
            addi $r3, $r0, 0
            blt $r0, $r3, end
            setx 1
            setx 0
            bex end
            addi $r4, $r0, end
            addi $r4, $r0, last
            jr $r4
            nop
            nop
      last: addi $r11, $r0, 1
      end:  nop
    init: { memory: { 1: [11, 22] } }
    hint: A branch, jr or bex with bypasses of its own must also prefer the memory stage.
    expect: { registers: { r10: 22, r11: 1 } }

  - name: the newest write wins for branches, stores and mul
    program: |2
           nop
           addi $r1, $r0, 1
           addi $r1, $r0, 0
           bne $r0, $r1, one
           addi $r10, $r0, 1
      one: addi $r2, $r0, -1
           addi $r2, $r0, 0
           blt $r2, $r0, two
           addi $r11, $r0, 1
      two: addi $r3, $r0, 4
           addi $r3, $r0, 5
           sw $r9, 0($r3)
           addi $r4, $r0, 2
           addi $r4, $r0, 3
           mul $r12, $r4, $r9
           nop
           addi $r5, $r0, 2
           addi $r5, $r0, 7
           mul $r13, $r9, $r5
    init: { registers: { r9: 10 } }
    hint: When two stages hold the same register, the earlier stage has the newer value. Neither branch is taken.
    expect:
      registers: { r10: 1, r11: 1, r12: 30, r13: 70 }
      memory: { 4: 0, 5: 10 }

  - name: the two operands come from different stages
    program: |
      nop
      addi $r1, $r0, 50
      addi $r2, $r0, 8
      sub $r10, $r1, $r2
      addi $r3, $r0, 70
      addi $r4, $r0, 9
      sub $r11, $r4, $r3
      add $r12, $r11, $r11
      add $r12, $r12, $r12
      sra $r13, $r12, 1
      sll $r14, $r13, 2
      and $r15, $r14, $r13
    hint: Each operand chooses its bypass on its own.
    expect: { registers: { r10: 42, r11: -61, r12: -244, r13: -122, r14: -488, r15: -512 } }

  - name: all 32 bits are bypassed
    program: |
      nop
      or $r3, $r1, $r0
      or $r10, $r3, $r0
      or $r11, $r3, $r0
      or $r4, $r2, $r0
      or $r12, $r4, $r0
      or $r13, $r4, $r0
      or $r5, $r1, $r0
      or $r14, $r0, $r5
      or $r15, $r0, $r5
      or $r6, $r2, $r0
      or $r16, $r0, $r6
      or $r17, $r0, $r6
      setx 0x3ABCDEF
      or $r18, $r30, $r0
      or $r19, $r0, $r30
    init: { registers: { r1: 0x9E3779B5, r2: 0x61C8864A } }
    hint: A wire that is not declared, or is too narrow, cuts a bypassed value short.
    expect:
      registers: {
        r10: 0x9E3779B5, r11: 0x9E3779B5, r12: 0x61C8864A, r13: 0x61C8864A, r14: 0x9E3779B5, r15: 0x9E3779B5,
        r16: 0x61C8864A, r17: 0x61C8864A, r18: 0x03ABCDEF, r19: 0x03ABCDEF }

  - name: a bypass compares all five bits of the register number
    program: |
      nop
      addi $r31, $r0, 100
      add $r1, $r30, $r30
      add $r2, $r30, $r30
      addi $r31, $r0, 101
      add $r3, $r29, $r29
      add $r4, $r29, $r29
      addi $r31, $r0, 102
      add $r5, $r27, $r27
      add $r6, $r27, $r27
      addi $r31, $r0, 103
      add $r7, $r23, $r23
      add $r8, $r23, $r23
      addi $r31, $r0, 104
      add $r9, $r15, $r15
      add $r10, $r15, $r15
    init: { registers: { r30: 30, r29: 29, r27: 27, r23: 23, r15: 15 } }
    hint: Each source differs from r31 in one bit of its number, so nothing is forwarded.
    expect: { registers: { r1: 60, r2: 60, r3: 58, r4: 58, r5: 54, r6: 54, r7: 46, r8: 46, r9: 30, r10: 30 } }

  - name: the bypass into a store compares all five bits
    program: |
      nop
      lw $r31, 9($r0)
      sw $r30, 0($r0)
      lw $r31, 9($r0)
      sw $r29, 1($r0)
      lw $r31, 9($r0)
      sw $r27, 2($r0)
      lw $r31, 9($r0)
      sw $r23, 3($r0)
      lw $r31, 9($r0)
      sw $r15, 4($r0)
    init:
      registers: { r30: 30, r29: 29, r27: 27, r23: 23, r15: 15 }
      memory: { 9: 99 }
    hint: Each stored register differs from r31 in one bit of its number, so nothing is forwarded.
    expect: { memory: { 0: [30, 29, 27, 23, 15] } }

  - name: every register but r0 is bypassed
    program: |
      nop
      addi $r1, $r0, 101
      add $r20, $r1, $r1
      add $r25, $r1, $r1
      addi $r2, $r0, 102
      add $r21, $r2, $r2
      add $r26, $r2, $r2
      addi $r4, $r0, 104
      add $r22, $r4, $r4
      add $r27, $r4, $r4
      addi $r8, $r0, 108
      add $r23, $r8, $r8
      add $r28, $r8, $r8
      addi $r16, $r0, 116
      add $r24, $r16, $r16
      add $r29, $r16, $r16
    hint: The test for r0 must look at all five bits of the number.
    expect:
      registers:
        { r20: 202, r21: 204, r22: 208, r23: 216, r24: 232, r25: 202, r26: 204, r27: 208, r28: 216, r29: 232 }

  - name: <kind> has no result to forward
    program: |
      nop
      <first>
      or $r10, $r1, $r0
      or $r11, $r1, $r0
      <first>
      or $r12, $r0, $r1
      or $r13, $r0, $r1
      <first>
      sw $r1, 0($r0)
    init: { registers: { r1: 77, r2: 77 } }
    hint: >-
      Bits 26 to 22 of this instruction spell r1, but it does not write r1. Forward only from an instruction
      that writes.
    expect:
      registers: { r1: 77, r10: 77, r11: 77, r12: 77, r13: 77 }
      memory: { 0: 77 }
    table:
      columns: [kind, first]
      rows:
        - [sw, "sw $r1, 5($r2)"]
        - [bne, "bne $r1, $r2, 0"]
        - [blt, "blt $r1, $r2, 0"]

  - name: the top of T is not a register number
    program: |
      nop
      setx 0x400005
      or $r10, $r1, $r0
      or $r11, $r0, $r1
      addi $r2, $r0, 9
      setx 0x42000
      nop
      nop
      nop
      or $r12, $r30, $r0
    init: { registers: { r1: 77 } }
    hint: setx writes r30, whatever its bits 26 to 22 spell, and it reads no register.
    expect: { registers: { r1: 77, r10: 77, r11: 77, r12: 0x00042000 } }

  - name: an immediate is not a register number
    program: |
      nop
      addi $r1, $r0, 9
      addi $r10, $r0, 4096
      addi $r11, $r0, 4097
      addi $r31, $r0, 9
      addi $r12, $r0, -1
      lw $r13, -2($r0)
      addi $r31, $r0, 8
      sw $r2, -3($r0)
    init:
      registers: { r2: 22 }
      memory: { 4094: 44 }
    hint: >-
      Bits 16 to 12 of these immediates spell a register that was just written. Choose the immediate after the
      bypass.
    expect:
      registers: { r10: 4096, r11: 4097, r12: -1, r13: 44 }
      memory: { 4093: 22 }

  - name: mul sees no write to r0
    program: |
      nop
      addi $r0, $r0, 5
      mul $r10, $r0, $r1
      addi $r0, $r0, 5
      mul $r11, $r1, $r0
    init: { registers: { r1: 6, r10: 99, r11: 99 } }
    hint: No bypass may forward a write to r0, and that includes those into the multiplier.
    expect: { registers: { r10: 0, r11: 0 } }

  - name: a write to r0 is not forwarded from <kind>
    program: |
      nop
      <write>
      add $r10, $r0, $r0
      add $r11, $r0, $r0
      <write>
      sw $r0, 1($r0)
      sw $r0, 2($r0)
    init:
      registers: { r1: 6 }
      memory: { 0: [5, 9, 9] }
    hint: No bypass may forward a write to r0, and that includes the one to the data of a store.
    expect:
      registers: { r10: 0, r11: 0 }
      memory: { 1: [0, 0] }
    table:
      columns: [kind, write]
      rows:
        - [lw, "lw $r0, 0($r0)"]
        - [mul, "mul $r0, $r1, $r1"]

  - name: an overflow does not hide the write before it
    program: |
      nop
      addi $r3, $r0, 5
      add $r3, $r1, $r1
      addi $r10, $r3, 0
      addi $r11, $r3, 0
      setx 9
      add $r4, $r1, $r1
      addi $r12, $r30, 0
      add $r4, $r1, $r1
      setx 8
      addi $r13, $r30, 0
    init: { registers: { r1: 0x7FFFFFFF } }
    hint: An instruction that overflows writes r30 in place of rd, and the bypasses must see it so.
    expect: { registers: { r3: 5, r10: 5, r11: 5, r12: 1, r13: 8, r30: 8 } }

  - name: an overflow is judged on the bypassed operands
    program: |
      nop
      addi $r1, $r0, 1
      add $r10, $r1, $r1
      or $r2, $r8, $r0
      add $r11, $r2, $r2
    init: { registers: { r1: 0x7FFFFFFF, r8: 0x7FFFFFFF, r11: 99 } }
    hint: The first add overflows only with the stale value, and the second only with the new one.
    expect: { registers: { r10: 2, r11: 99, r30: 1 } }

  - name: a stall neither loses nor repeats an instruction
    program: |
      nop
      addi $r4, $r4, 1
      lw $r1, 0($r0)
      add $r2, $r2, $r1
      addi $r3, $r3, 1
      addi $r5, $r5, 1
      addi $r6, $r0, 30
      lw $r7, 0($r0)
      sub $r8, $r6, $r7
    init:
      registers: { r2: 100 }
      memory: { 0: 7 }
    hint: Hold the PC and the fetched instruction for one cycle, and send a nop into the execute stage.
    expect: { registers: { r1: 7, r2: 107, r3: 1, r4: 1, r5: 1, r6: 30, r7: 7, r8: 23 } }

  - name: loads in a chain
    program: |
      nop
      lw $r1, 0($r1)
      lw $r1, 0($r1)
      lw $r16, 0($r1)
      sll $r2, $r16, 1
      lw $r8, 0($r0)
      lw $r4, 3($r0)
      sub $r5, $r8, $r4
      lw $r6, 7($r0)
      sw $r6, 0($r6)
      lw $r7, 0($r0)
      addi $r7, $r0, 1
      addi $r9, $r7, 1
    init: { memory: { 0: 3, 3: 7, 7: 50 } }
    hint: Each load may need a stall of its own, straight after the last.
    expect:
      registers: { r1: 7, r2: 100, r5: -4, r7: 1, r9: 2 }
      memory: { 50: 50 }

  - name: the bubble of a stall has no effect
    program: |
      nop
      lw $r1, 0($r0)
      add $r10, $r1, $r1
      lw $r2, 0($r0)
      sub $r11, $r2, $r9
      lw $r3, 0($r0)
      sw $r10, 1($r3)
    init:
      registers: { r1: 0x7FFFFFFF, r2: 0x7FFFFFFF, r3: 20, r9: -5 }
      memory: { 0: 4 }
    hint: A nop is an add. If the bubble keeps the stale operands or the control bits, it overflows or stores.
    expect:
      registers: { r10: 8, r11: 9, r30: 0 }
      memory: { 0: 4, 5: 8, 21: 0 }

  - name: <op> is taken on a new value
    program: |2
           nop
           lw $r1, 0($r0)
           <op> $r0, $r1, one
           nop
           nop
           addi $r10, $r0, 1
      one: lw $r2, 1($r0)
           <op> $r2, $r0, two
           nop
           nop
           addi $r11, $r0, 1
      two: addi $r3, $r0, 4
           addi $r4, $r0, 5
           <op> $r3, $r4, end
           nop
           nop
           addi $r12, $r0, 1
      end: addi $r13, $r13, 1
    init:
      registers: { r3: 5, r4: 4 }
      memory: { 0: [6, -6] }
    hint: A branch waits one cycle for a loaded value, and keeps its own PC while it waits.
    expect: { registers: { r10: 0, r11: 0, r12: 0, r13: 1 } }
    table:
      columns: [op]
      rows:
        - [bne]
        - [blt]

  - name: a jump follows a stall
    program: |2
           nop
           lw $r1, 0($r0)
           addi $r2, $r1, 1
           jal one
           nop
           nop
           addi $r10, $r0, 1
      one: addi $r3, $r31, 0
           lw $r31, 0($r0)
           jal two
           nop
           nop
      two: addi $r4, $r31, 0
    init: { memory: { 0: 7 } }
    hint: The PC that travels with an instruction must be held with it. jal writes r31 after the load does.
    expect: { registers: { r2: 8, r3: 4, r4: 10, r10: 0, r31: 10 } }

  - name: <first> and <second> back to back
    program: |
      nop
      <first> $r3, $r1, $r2
      <second> $r4, $r5, $r2
      addi $r6, $r6, 1
    init: { registers: { r1: 42, r2: 6, r5: -90 } }
    hint: >-
      The ready signal of the first operation must fall before the second one looks at it, and the second
      needs its own start pulse.
    expect: { registers: { r3: <x>, r4: <y>, r6: 1 } }
    table:
      columns: [first, second, x, y]
      rows:
        - [mul, mul, 252, -540]
        - [mul, div, 252, -15]
        - [div, mul, 7, -540]
        - [div, div, 7, -15]

  - name: the neighbours of <op> run once each
    program: |
      nop
      addi $r4, $r4, 1
      addi $r1, $r1, 1
      addi $r2, $r2, 1
      <op> $r3, $r1, $r2
      add $r5, $r5, $r2
      addi $r6, $r6, 1
      addi $r3, $r3, 1
    init: { registers: { r1: 41, r2: 5 } }
    hint: While the operation runs, hold what is behind it and keep its bypassed operands.
    expect: { registers: { r1: 42, r2: 6, r3: <result>, r4: 1, r5: 6, r6: 1 } }
    table:
      columns: [op, result]
      rows:
        - [mul, 253]
        - [div, 8]

  - name: memory and jumps beside mul
    program: |2
            nop
            sw $r1, 0($r0)
            lw $r4, 0($r0)
            mul $r3, $r1, $r4
            sw $r2, 0($r0)
            mul $r5, $r1, $r2
            addi $r5, $r0, 1
            lw $r7, 0($r0)
            mul $r6, $r7, $r1
            jal over
            nop
            nop
            addi $r10, $r0, 1
      over: addi $r11, $r6, 0
    init: { registers: { r1: 7, r2: 6 } }
    hint: A late result must not overwrite a newer one, and a jump behind a mul must wait with it.
    expect:
      registers: { r3: 49, r4: 7, r5: 1, r6: 42, r10: 0, r11: 42, r31: 10 }
      memory: { 0: 6 }

  - name: a load and an overflow are not lost beside mul
    program: |
      nop
      add $r7, $r8, $r8
      lw $r4, 0($r0)
      mul $r3, $r1, $r2
      lw $r5, 1($r0)
      add $r6, $r5, $r3
    init:
      registers: { r1: 7, r2: 6, r8: 0x7FFFFFFF }
      memory: { 0: [11, 100] }
    hint: What is ahead of a mul must complete, and a load behind it still needs its stall.
    expect: { registers: { r3: 42, r4: 11, r5: 100, r6: 142, r7: 0, r30: 1 } }

  - name: the exception of <op> is bypassed
    program: |2
            nop
            <op> $r3, $r1, $r2
            addi $r10, $r3, 0
            addi $r11, $r30, 0
            setx 0
            nop
            nop
            nop
            <op> $r3, $r1, $r2
            bex over
            nop
            nop
            addi $r12, $r0, 1
      over: nop
    init: { registers: { r1: 0x40000000, r2: <b>, r3: 99 } }
    hint: The next instructions see the code in r30, and the old value of rd.
    expect: { registers: { r3: 99, r10: 99, r11: <code>, r12: 0 } }
    table:
      columns: [op, b, code]
      rows:
        - [mul, 5, 4]
        - [div, 0, 5]

  - name: div waits for a loaded divisor
    program: |
      nop
      lw $r2, 0($r0)
      div $r3, $r1, $r2
    init:
      registers: { r1: 91 }
      memory: { 0: 7 }
    hint: Started before the stall is over, div sees a divisor of 0.
    expect: { registers: { r3: 13, r30: 0 } }
