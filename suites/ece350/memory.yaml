isa: ece350
name: ECE 350 memory
description: >-
  Loads and stores. No test needs a bypass or a stall. The expected values come from a separate model of the
  ISA's definition, and not from assay's emulator.
defaults: { points: 2, tags: [memory] }
tests:
  - name: lw from <n>(<base>)
    program: |
      nop
      lw $r2, <n>($r1)
    init:
      registers: { r1: <base> }
      memory: { <cell>: <v> }
    hint: The address is the low 12 bits of rs plus the sign-extended offset. It counts words.
    expect:
      registers: { r1: <base>, r2: <v> }
      memory: { <cell>: <v> }
    table:
      columns: [base, n, cell, v]
      rows:
        - [0, 0, 0, 0x89ABCDEF]
        - [4096, -1, 4095, 0x76543210]

  - name: sw to <n>(<base>)
    program: |
      nop
      sw $r2, <n>($r1)
    init:
      registers: { r1: <base>, r2: <v> }
      memory: { <cell>: 7 }
    hint: >-
      sw stores rd, and writes no register. The address is the low 12 bits of rs plus the sign-extended
      offset.
    expect:
      registers: { r1: <base>, r2: <v> }
      memory: { <cell>: <v> }
    table:
      columns: [base, n, cell, v]
      rows:
        - [-1, 1, 0, 0x80000000]
        - [4096, -1, 4095, 0x7FFFFFFF]

  - name: addresses wrap round at 4096
    program: |
      nop
      sw $r2, 10($r1)
      sw $r2, -2($r0)
      lw $r3, 65535($r0)
      lw $r4, -65536($r1)
      lw $r5, 12($r1)
      sw $r6, 65535($r7)
      sw $r0, -65536($r1)
      lw $r8, 7($r6)
    init:
      registers: { r1: 4090, r2: 22, r6: -1, r7: 9 }
      memory: { 6: 55, 4090: 44, 4095: 33 }
    hint: Only the low 12 bits of an address count.
    expect:
      registers: { r3: 33, r4: 44, r5: 55, r8: 55 }
      memory: { 4: 22, 8: -1, 4090: 0, 4094: 22 }

  - name: each address bit of sw
    program: |
      nop
      sw $r1, 1($r0)
      sw $r2, 2($r0)
      sw $r3, 4($r0)
      sw $r4, 8($r0)
      sw $r5, 16($r0)
      sw $r6, 32($r0)
      sw $r7, 64($r0)
      sw $r8, 128($r0)
      sw $r9, 256($r0)
      sw $r10, 512($r0)
      sw $r11, 1024($r0)
      sw $r12, 2048($r0)
    init:
      registers: {
        r1: 101, r2: 102, r3: 103, r4: 104, r5: 105, r6: 106, r7: 107, r8: 108, r9: 109, r10: 110, r11: 111,
        r12: 112 }
    hint: Look for a stuck or swapped bit of address_dmem.
    expect:
      memory: {
        0: 0, 1: 101, 2: 102, 4: 103, 8: 104, 16: 105, 32: 106, 64: 107, 128: 108, 256: 109, 512: 110,
        1024: 111, 2048: 112 }

  - name: each address bit of lw
    program: |
      nop
      lw $r1, 1($r0)
      lw $r2, 2($r0)
      lw $r3, 4($r0)
      lw $r4, 8($r0)
      lw $r5, 16($r0)
      lw $r6, 32($r0)
      lw $r7, 64($r0)
      lw $r8, 128($r0)
      lw $r9, 256($r0)
      lw $r10, 512($r0)
      lw $r11, 1024($r0)
      lw $r12, 2048($r0)
    init:
      memory: {
        1: 101, 2: 102, 4: 103, 8: 104, 16: 105, 32: 106, 64: 107, 128: 108, 256: 109, 512: 110, 1024: 111,
        2048: 112 }
    hint: Look for a stuck or swapped bit of address_dmem.
    expect:
      registers: {
        r1: 101, r2: 102, r3: 103, r4: 104, r5: 105, r6: 106, r7: 107, r8: 108, r9: 109, r10: 110, r11: 111,
        r12: 112 }

  - name: each data bit of sw and lw
    program: |
      nop
      sw $r1, 20($r0)
      sw $r2, 21($r0)
      sw $r4, 22($r0)
      sw $r8, 23($r0)
      sw $r16, 24($r0)
      sw $r31, 25($r0)
      lw $r20, 30($r0)
      lw $r21, 31($r0)
      lw $r22, 32($r0)
      lw $r23, 33($r0)
      lw $r24, 34($r0)
      lw $r25, 35($r0)
    init:
      registers:
        { r1: 0x55555555, r2: 0x33333333, r4: 0x0F0F0F0F, r8: 0x00FF00FF, r16: 0x0000FFFF, r31: 0xAAAAAAAA }
      memory: { 30: [0x55555555, 0x33333333, 0x0F0F0F0F, 0x00FF00FF, 0x0000FFFF, 0xAAAAAAAA] }
    hint: Any two bits differ in one of these patterns. Look for a stuck or swapped bit of data or q_dmem.
    expect:
      registers: {
        r20: 0x55555555, r21: 0x33333333, r22: 0x0F0F0F0F, r23: 0x00FF00FF, r24: 0x0000FFFF, r25: 0xAAAAAAAA }
      memory: { 20: [0x55555555, 0x33333333, 0x0F0F0F0F, 0x00FF00FF, 0x0000FFFF, 0xAAAAAAAA] }

  - name: loads and stores of one cell stay in order
    program: |
      nop
      lw $r3, 5($r0)
      sw $r1, 5($r0)
      lw $r4, 5($r0)
      sw $r2, 5($r0)
      sw $r6, 5($r0)
      lw $r5, 5($r0)
      lw $r7, 0($r7)
      sw $r8, 0($r8)
    init:
      registers: { r1: 11, r2: 22, r6: 66, r7: 4, r8: 9 }
      memory: { 4: [40, 50, 60] }
    hint: A load sees the store just before it, and not the store just after it.
    expect:
      registers: { r3: 50, r4: 11, r5: 66, r7: 40 }
      memory: { 4: [40, 66, 60], 9: 9 }

  - name: only sw writes memory
    program: |2
           nop
           addi $r2, $r0, 1
           add $r3, $r1, $r0
           lw $r4, 3($r0)
           setx 4
           bne $r1, $r1, on
      on:  blt $r1, $r1, end
      end: nop
    init:
      registers: { r1: 2 }
      memory: { 0: [10, 11, 12, 13, 14, 15] }
    hint: wren must be high only while a sw is in the memory stage.
    expect: { memory: { 0: [10, 11, 12, 13, 14, 15] } }
