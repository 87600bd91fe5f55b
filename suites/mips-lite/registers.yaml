isa: mips-lite
name: MIPS-lite registers
description: >-
  The register file, and the wires that carry register numbers and values to it. The expected values come from
  a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 2, tags: [registers] }
tests:
  - name: every register starts at 0
    program: |
      nop
      nop
    hint: Reset must clear every register.
    expect:
      registers: {
        at: 0, v0: 0, v1: 0, a0: 0, a1: 0, a2: 0, a3: 0, t0: 0, t1: 0, t2: 0, t3: 0, t4: 0, t5: 0, t6: 0,
        t7: 0, s0: 0, s1: 0, s2: 0, s3: 0, s4: 0, s5: 0, s6: 0, s7: 0, t8: 0, t9: 0, k0: 0, k1: 0, gp: 0,
        sp: 0, fp: 0, ra: 0 }

  - name: every register holds <v>
    program: |
      nop
      nop
    init:
      registers: {
        at: <v>, v0: <v>, v1: <v>, a0: <v>, a1: <v>, a2: <v>, a3: <v>, t0: <v>, t1: <v>, t2: <v>, t3: <v>,
        t4: <v>, t5: <v>, t6: <v>, t7: <v>, s0: <v>, s1: <v>, s2: <v>, s3: <v>, s4: <v>, s5: <v>, s6: <v>,
        s7: <v>, t8: <v>, t9: <v>, k0: <v>, k1: <v>, gp: <v>, sp: <v>, fp: <v>, ra: <v> }
    hint: >-
      The test only writes the registers and reads them back. Look for a stuck or swapped bit in the register
      file.
    expect:
      registers: {
        at: <v>, v0: <v>, v1: <v>, a0: <v>, a1: <v>, a2: <v>, a3: <v>, t0: <v>, t1: <v>, t2: <v>, t3: <v>,
        t4: <v>, t5: <v>, t6: <v>, t7: <v>, s0: <v>, s1: <v>, s2: <v>, s3: <v>, s4: <v>, s5: <v>, s6: <v>,
        s7: <v>, t8: <v>, t9: <v>, k0: <v>, k1: <v>, gp: <v>, sp: <v>, fp: <v>, ra: <v> }
    table:
      columns: [v]
      rows:
        - [0x55555555]
        - [0xAAAAAAAA]

  - name: every register in addi
    program: |
      nop
      addi $at, $at, 1
      addi $v0, $v0, 2
      addi $v1, $v1, 3
      addi $a0, $a0, 4
      addi $a1, $a1, 5
      addi $a2, $a2, 6
      addi $a3, $a3, 7
      addi $t0, $t0, 8
      addi $t1, $t1, 9
      addi $t2, $t2, 10
      addi $t3, $t3, 11
      addi $t4, $t4, 12
      addi $t5, $t5, 13
      addi $t6, $t6, 14
      addi $t7, $t7, 15
      addi $s0, $s0, 16
      addi $s1, $s1, 17
      addi $s2, $s2, 18
      addi $s3, $s3, 19
      addi $s4, $s4, 20
      addi $s5, $s5, 21
      addi $s6, $s6, 22
      addi $s7, $s7, 23
      addi $t8, $t8, 24
      addi $t9, $t9, 25
      addi $k0, $k0, 26
      addi $k1, $k1, 27
      addi $gp, $gp, 28
      addi $sp, $sp, 29
      addi $fp, $fp, 30
      addi $ra, $ra, 31
    init:
      registers: {
        at: 101, v0: 202, v1: 303, a0: 404, a1: 505, a2: 606, a3: 707, t0: 808, t1: 909, t2: 1010, t3: 1111,
        t4: 1212, t5: 1313, t6: 1414, t7: 1515, s0: 1616, s1: 1717, s2: 1818, s3: 1919, s4: 2020, s5: 2121,
        s6: 2222, s7: 2323, t8: 2424, t9: 2525, k0: 2626, k1: 2727, gp: 2828, sp: 2929, fp: 3030, ra: 3131 }
    hint: >-
      Compare the numbers of the wrong registers in binary, to find a stuck or swapped bit of a register
      number.
    expect:
      registers: {
        at: 102, v0: 204, v1: 306, a0: 408, a1: 510, a2: 612, a3: 714, t0: 816, t1: 918, t2: 1020, t3: 1122,
        t4: 1224, t5: 1326, t6: 1428, t7: 1530, s0: 1632, s1: 1734, s2: 1836, s3: 1938, s4: 2040, s5: 2142,
        s6: 2244, s7: 2346, t8: 2448, t9: 2550, k0: 2652, k1: 2754, gp: 2856, sp: 2958, fp: 3060, ra: 3162 }

  - name: every register as rd and rt
    program: |
      nop
      add $at, $zero, $v0
      add $v0, $zero, $v1
      add $v1, $zero, $a0
      add $a0, $zero, $a1
      add $a1, $zero, $a2
      add $a2, $zero, $a3
      add $a3, $zero, $t0
      add $t0, $zero, $t1
      add $t1, $zero, $t2
      add $t2, $zero, $t3
      add $t3, $zero, $t4
      add $t4, $zero, $t5
      add $t5, $zero, $t6
      add $t6, $zero, $t7
      add $t7, $zero, $s0
      add $s0, $zero, $s1
      add $s1, $zero, $s2
      add $s2, $zero, $s3
      add $s3, $zero, $s4
      add $s4, $zero, $s5
      add $s5, $zero, $s6
      add $s6, $zero, $s7
      add $s7, $zero, $t8
      add $t8, $zero, $t9
      add $t9, $zero, $k0
      add $k0, $zero, $k1
      add $k1, $zero, $gp
      add $gp, $zero, $sp
      add $sp, $zero, $fp
      add $fp, $zero, $ra
      add $ra, $zero, $at
    init:
      registers: {
        at: 101, v0: 202, v1: 303, a0: 404, a1: 505, a2: 606, a3: 707, t0: 808, t1: 909, t2: 1010, t3: 1111,
        t4: 1212, t5: 1313, t6: 1414, t7: 1515, s0: 1616, s1: 1717, s2: 1818, s3: 1919, s4: 2020, s5: 2121,
        s6: 2222, s7: 2323, t8: 2424, t9: 2525, k0: 2626, k1: 2727, gp: 2828, sp: 2929, fp: 3030, ra: 3131 }
    hint: >-
      Each register takes the value of the next. Check the second read port, and bits 20 to 11 of the
      instruction.
    expect:
      registers: {
        at: 202, v0: 303, v1: 404, a0: 505, a1: 606, a2: 707, a3: 808, t0: 909, t1: 1010, t2: 1111, t3: 1212,
        t4: 1313, t5: 1414, t6: 1515, t7: 1616, s0: 1717, s1: 1818, s2: 1919, s3: 2020, s4: 2121, s5: 2222,
        s6: 2323, s7: 2424, t8: 2525, t9: 2626, k0: 2727, k1: 2828, gp: 2929, sp: 3030, fp: 3131, ra: 202 }

  - name: register 0 ignores writes
    program: |
      nop
      addi $zero, $zero, 5
      add $zero, $t0, $t0
      lw $zero, 3($zero)
      addi $zero, $t0, 1
      add $t1, $t0, $t0
      add $t1, $t0, $t0
      add $t1, $t0, $t0
      addi $s0, $zero, 1
      or $s1, $t0, $zero
    init:
      registers: { t0: 64 }
      memory: { 3: 9 }
    hint: "$zero always reads 0, on both ports."
    expect: { registers: { zero: 0, s0: 1, s1: 64 } }
