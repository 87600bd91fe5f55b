isa: ece350
name: ECE 350 registers
description: >-
  The register file, and the wires that carry register numbers and values to it. The expected values come from
  a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 2, tags: [registers] }
tests:
  - name: every register starts at 0
    program: |
      nop
      nop
    hint: Reset must clear every register. No clock edge sees the reset pulse, so it must be asynchronous.
    expect:
      registers: {
        r1: 0, r2: 0, r3: 0, r4: 0, r5: 0, r6: 0, r7: 0, r8: 0, r9: 0, r10: 0, r11: 0, r12: 0, r13: 0, r14: 0,
        r15: 0, r16: 0, r17: 0, r18: 0, r19: 0, r20: 0, r21: 0, r22: 0, r23: 0, r24: 0, r25: 0, r26: 0,
        r27: 0, r28: 0, r29: 0, r30: 0, r31: 0 }

  - name: every register holds <v>
    program: |
      nop
      nop
    init:
      registers: {
        r1: <v>, r2: <v>, r3: <v>, r4: <v>, r5: <v>, r6: <v>, r7: <v>, r8: <v>, r9: <v>, r10: <v>, r11: <v>,
        r12: <v>, r13: <v>, r14: <v>, r15: <v>, r16: <v>, r17: <v>, r18: <v>, r19: <v>, r20: <v>, r21: <v>,
        r22: <v>, r23: <v>, r24: <v>, r25: <v>, r26: <v>, r27: <v>, r28: <v>, r29: <v>, r30: <v>, r31: <v> }
    hint: >-
      The test only writes the registers and reads them back. Look for a stuck or swapped bit in the register
      file.
    expect:
      registers: {
        r1: <v>, r2: <v>, r3: <v>, r4: <v>, r5: <v>, r6: <v>, r7: <v>, r8: <v>, r9: <v>, r10: <v>, r11: <v>,
        r12: <v>, r13: <v>, r14: <v>, r15: <v>, r16: <v>, r17: <v>, r18: <v>, r19: <v>, r20: <v>, r21: <v>,
        r22: <v>, r23: <v>, r24: <v>, r25: <v>, r26: <v>, r27: <v>, r28: <v>, r29: <v>, r30: <v>, r31: <v> }
    table:
      columns: [v]
      rows:
        - [0x55555555]
        - [0xAAAAAAAA]

  - name: every register as rd and rs
    program: |
      nop
      addi $r1, $r1, 1
      addi $r2, $r2, 2
      addi $r3, $r3, 3
      addi $r4, $r4, 4
      addi $r5, $r5, 5
      addi $r6, $r6, 6
      addi $r7, $r7, 7
      addi $r8, $r8, 8
      addi $r9, $r9, 9
      addi $r10, $r10, 10
      addi $r11, $r11, 11
      addi $r12, $r12, 12
      addi $r13, $r13, 13
      addi $r14, $r14, 14
      addi $r15, $r15, 15
      addi $r16, $r16, 16
      addi $r17, $r17, 17
      addi $r18, $r18, 18
      addi $r19, $r19, 19
      addi $r20, $r20, 20
      addi $r21, $r21, 21
      addi $r22, $r22, 22
      addi $r23, $r23, 23
      addi $r24, $r24, 24
      addi $r25, $r25, 25
      addi $r26, $r26, 26
      addi $r27, $r27, 27
      addi $r28, $r28, 28
      addi $r29, $r29, 29
      addi $r30, $r30, 30
      addi $r31, $r31, 31
    init:
      registers: {
        r1: 101, r2: 202, r3: 303, r4: 404, r5: 505, r6: 606, r7: 707, r8: 808, r9: 909, r10: 1010, r11: 1111,
        r12: 1212, r13: 1313, r14: 1414, r15: 1515, r16: 1616, r17: 1717, r18: 1818, r19: 1919, r20: 2020,
        r21: 2121, r22: 2222, r23: 2323, r24: 2424, r25: 2525, r26: 2626, r27: 2727, r28: 2828, r29: 2929,
        r30: 3030, r31: 3131 }
    hint: >-
      Compare the numbers of the wrong registers in binary, to find a stuck or swapped bit of a register
      number.
    expect:
      registers: {
        r1: 102, r2: 204, r3: 306, r4: 408, r5: 510, r6: 612, r7: 714, r8: 816, r9: 918, r10: 1020, r11: 1122,
        r12: 1224, r13: 1326, r14: 1428, r15: 1530, r16: 1632, r17: 1734, r18: 1836, r19: 1938, r20: 2040,
        r21: 2142, r22: 2244, r23: 2346, r24: 2448, r25: 2550, r26: 2652, r27: 2754, r28: 2856, r29: 2958,
        r30: 3060, r31: 3162 }

  - name: every register as rt
    program: |
      nop
      or $r1, $r0, $r2
      or $r2, $r0, $r3
      or $r3, $r0, $r4
      or $r4, $r0, $r5
      or $r5, $r0, $r6
      or $r6, $r0, $r7
      or $r7, $r0, $r8
      or $r8, $r0, $r9
      or $r9, $r0, $r10
      or $r10, $r0, $r11
      or $r11, $r0, $r12
      or $r12, $r0, $r13
      or $r13, $r0, $r14
      or $r14, $r0, $r15
      or $r15, $r0, $r16
      or $r16, $r0, $r17
      or $r17, $r0, $r18
      or $r18, $r0, $r19
      or $r19, $r0, $r20
      or $r20, $r0, $r21
      or $r21, $r0, $r22
      or $r22, $r0, $r23
      or $r23, $r0, $r24
      or $r24, $r0, $r25
      or $r25, $r0, $r26
      or $r26, $r0, $r27
      or $r27, $r0, $r28
      or $r28, $r0, $r29
      or $r29, $r0, $r30
      or $r30, $r0, $r31
      or $r31, $r0, $r1
    init:
      registers: {
        r1: 0xABB247ED, r2: 0x5028D24C, r3: 0xA6C2C171, r4: 0x5ADD3EC0, r5: 0xF9EE802D, r6: 0x41E48127,
        r7: 0xC0FF447A, r8: 0xCA9DF164, r9: 0x2CEF1F5E, r10: 0xE99E527B, r11: 0x97018E47, r12: 0x7D206B3E,
        r13: 0xB594DE06, r14: 0xB07BB930, r15: 0xF747795B, r16: 0x26DE9AC0, r17: 0x7C70526B, r18: 0x773CD624,
        r19: 0x3C69EC8B, r20: 0xF875A34D, r21: 0xC2074D01, r22: 0x3089C07A, r23: 0x4A75C7D3, r24: 0x5D3CC736,
        r25: 0x625B0721, r26: 0x0877BC42, r27: 0xE33109D1, r28: 0xB302D788, r29: 0xEC37613F, r30: 0xCDA03BF1,
        r31: 0x7B54CA4C }
    hint: Each register takes the value of the next. Check read port B, and bits 16 to 12 of the instruction.
    expect:
      registers: {
        r1: 0x5028D24C, r2: 0xA6C2C171, r3: 0x5ADD3EC0, r4: 0xF9EE802D, r5: 0x41E48127, r6: 0xC0FF447A,
        r7: 0xCA9DF164, r8: 0x2CEF1F5E, r9: 0xE99E527B, r10: 0x97018E47, r11: 0x7D206B3E, r12: 0xB594DE06,
        r13: 0xB07BB930, r14: 0xF747795B, r15: 0x26DE9AC0, r16: 0x7C70526B, r17: 0x773CD624, r18: 0x3C69EC8B,
        r19: 0xF875A34D, r20: 0xC2074D01, r21: 0x3089C07A, r22: 0x4A75C7D3, r23: 0x5D3CC736, r24: 0x625B0721,
        r25: 0x0877BC42, r26: 0xE33109D1, r27: 0xB302D788, r28: 0xEC37613F, r29: 0xCDA03BF1, r30: 0x7B54CA4C,
        r31: 0x5028D24C }

  - name: r0 ignores writes
    program: |
      nop
      addi $r0, $r0, 5
      add $r0, $r1, $r1
      sll $r0, $r1, 1
      lw $r0, 3($r0)
      nop
      nop
      nop
      addi $r2, $r0, 1
      or $r3, $r1, $r0
    init:
      registers: { r1: 64 }
      memory: { 3: 9 }
    hint: r0 always reads 0, on both ports.
    expect: { registers: { r0: 0, r2: 1, r3: 64 } }
