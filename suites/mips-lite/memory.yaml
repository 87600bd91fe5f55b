isa: mips-lite
name: MIPS-lite memory
description: >-
  Loads and stores of 16-bit cells. No test needs forwarding or a stall. The expected values come from a
  separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 2, tags: [memory] }
tests:
  - name: lw of <v> from <n>(<base>)
    program: |
      nop
      lw $s0, <n>($t0)
    init:
      registers: { t0: <base>, s0: 99 }
      memory: { <cell>: <v> }
    hint: >-
      The address is rs plus the sign-extended offset, and counts cells. The cell is sign-extended from bit
      15.
    expect: { registers: { s0: <loaded>, t0: <base> } }
    table:
      columns: [base, n, cell, v, loaded]
      rows:
        - [0, 0, 0, 0x7FFF, 0x00007FFF]
        - [100, 27, 127, 0x8000, 0xFFFF8000]
        - [100, -37, 63, 0xFFFF, -1]
        - [-1, 6, 5, 0, 0]
        - [-1024, 1029, 5, 11, 11]
        - [-32700, 32767, 67, 12, 12]

  - name: sw of <v> to <n>(<base>)
    program: |
      nop
      sw $t1, <n>($t0)
    init:
      registers: { t0: <base>, t1: <v> }
      memory: { <cell>: 7 }
    hint: sw stores the low 16 bits of rt, and writes no register.
    expect:
      registers: { t0: <base>, t1: <v> }
      memory: { <cell>: <stored> }
    table:
      columns: [base, n, cell, v, stored]
      rows:
        - [0, 0, 0, 0x12345678, 0x5678]
        - [100, 27, 127, 0x8000, 0x8000]
        - [100, -37, 63, 0x80000000, 0]
        - [-1024, 1029, 5, 0x7FFFFFFF, -1]
        - [-32700, 32767, 67, -1, -1]
        - [32770, -32768, 2, 13, 13]
        - [-1, 6, 5, 14, 14]

  - name: each address bit of sw
    program: |
      nop
      sw $t0, 1($zero)
      sw $t1, 2($zero)
      sw $t2, 4($zero)
      sw $t3, 8($zero)
      sw $t4, 16($zero)
      sw $t5, 32($zero)
      sw $t6, 64($zero)
    init:
      registers: { t0: 101, t1: 102, t2: 103, t3: 104, t4: 105, t5: 106, t6: 107 }
      memory: { 0: 9 }
    hint: Look for a stuck or swapped bit of the address.
    expect: { memory: { 0: 9, 1: 101, 2: 102, 4: 103, 8: 104, 16: 105, 32: 106, 64: 107 } }

  - name: each address bit of lw
    program: |
      nop
      lw $s0, 1($zero)
      lw $s1, 2($zero)
      lw $s2, 4($zero)
      lw $s3, 8($zero)
      lw $s4, 16($zero)
      lw $s5, 32($zero)
      lw $s6, 64($zero)
    init: { memory: { 1: 101, 2: 102, 4: 103, 8: 104, 16: 105, 32: 106, 64: 107 } }
    hint: Look for a stuck or swapped bit of the address.
    expect: { registers: { s0: 101, s1: 102, s2: 103, s3: 104, s4: 105, s5: 106, s6: 107 } }

  - name: each data bit of sw and lw
    program: |
      nop
      sw $t0, 20($zero)
      sw $t1, 21($zero)
      sw $t2, 22($zero)
      sw $t3, 23($zero)
      sw $t4, 24($zero)
      lw $s0, 30($zero)
      lw $s1, 31($zero)
      lw $s2, 32($zero)
      lw $s3, 33($zero)
      lw $s4, 34($zero)
    init:
      registers: { t0: 0x5555, t1: 0x3333, t2: 0x0F0F, t3: 0x00FF, t4: 0x2AAA }
      memory: { 30: [0x5555, 0x3333, 0x0F0F, 0x00FF, 0x2AAA] }
    hint: Any two bits differ in one of these patterns. Look for a stuck or swapped data bit.
    expect:
      registers: { s0: 0x00005555, s1: 13107, s2: 3855, s3: 255, s4: 10922 }
      memory: { 20: [0x5555, 0x3333, 3855, 255, 0x2AAA] }

  - name: loads and stores of one cell stay in order
    program: |
      nop
      lw $s0, 5($zero)
      sw $t0, 5($zero)
      lw $s1, 5($zero)
      sw $t1, 5($zero)
      lw $s2, 0($s2)
      sw $t2, 0($t2)
    init:
      registers: { t0: 11, t1: 22, t2: 9, s2: 4 }
      memory: { 4: [40, 50, 60] }
    hint: Cells do not overlap. A load sees the store just before it, and not the store just after it.
    expect:
      registers: { s0: 50, s1: 11, s2: 40 }
      memory: { 4: [40, 22, 60], 9: 9 }

  - name: only the low 11 bits of an address count
    program: |
      nop
      sw $t1, 10($t0)
      lw $s0, 0x7805($zero)
      lw $s1, -32768($t2)
      lw $s2, 5($t3)
      lw $s3, 7($t4)
      sw $t1, 8($t3)
      sw $t1, 10($t4)
    init:
      registers: { t0: 2042, t1: 22, t2: 6, t3: 0x80000000, t4: 0x7FFFFFFF }
      memory: { 5: [55, 66] }
    hint: The sum of rs and the offset wraps round at 2048.
    expect:
      registers: { s0: 55, s1: 66, s2: 55, s3: 66 }
      memory: { 4: 22, 8: 22, 9: 22 }

  - name: only sw writes memory
    program: |2
           nop
           addi $s0, $zero, 1
           add $s1, $t0, $zero
           lw $s2, 3($zero)
           bgt $t0, $t0, end
      end: nop
    init:
      registers: { t0: 2 }
      memory: { 0: [10, 11, 12, 13, 14] }
    hint: "The control table of the handout has a misprint: bgt does not write memory."
    expect: { memory: { 0: [10, 11, 12, 13, 14] } }
