isa: mips-lite
name: MIPS-lite golden vectors
description: "oracle: state from Mas-Chingones/EE469 (Lab5 pipelined CPU at b918f6d under Icarus 11, with sll re-encoded as its funct 4, nop as a non-zero no-op and data memory cleared), and again from SPIM on a mechanical translation to MIPS32; tests marked SPIM only rest on sheet defaults and did not come from that CPU. Words (one per instruction) from GNU as; sll and bgt, which it lacks in this form, were assembled as sllv and beq and given the funct and opcode of the seed. The CPU of the seed itself was not run."
tests:
  - name: "addi sign-extends its immediate"
    program: |
      addi $t0, $zero, 32767
      addi $t2, $t0, 1
      addi $t4, $t2, -32768
      addi $t1, $zero, -32768
      addi $t3, $t1, -1
    expect:
      words: [0x20087FFF, 0x210A0001, 0x214C8000, 0x20098000, 0x212BFFFF]
      registers: { t0: 0x7FFF, t1: 0xFFFF8000, t2: 0x8000, t3: 0xFFFF7FFF, t4: 0x0 }
  - name: "add and sub wrap without a trap"
    program: |
      addi $t0, $zero, 1
      addi $t1, $zero, 31
      sll $t2, $t0, $t1 # 0x80000000
      sub $t3, $t2, $t0
      add $t4, $t3, $t0
      add $t5, $t2, $t2
      sub $t6, $zero, $t0
    expect:
      words: [0x20080001, 0x2009001F, 0x01095000, 0x01485822, 0x01686020, 0x014A6820, 0x00087022]
      registers:
        { t0: 0x1, t1: 0x1F, t2: 0x80000000, t3: 0x7FFFFFFF, t4: 0x80000000, t5: 0x0, t6: 0xFFFFFFFF }
  - name: "and, or, xor"
    program: |
      addi $a0, $zero, 0x0FF0
      addi $a1, $zero, -0x1235
      and $v0, $a0, $a1
      or $v1, $a0, $a1
      xor $a2, $a0, $a1
      xor $a3, $a1, $a1
    expect:
      words: [0x20040FF0, 0x2005EDCB, 0x00851024, 0x00851825, 0x00853026, 0x00A53826]
      registers: { v0: 0xDC0, v1: 0xFFFFEFFB, a0: 0xFF0, a1: 0xFFFFEDCB, a2: 0xFFFFE23B, a3: 0x0 }
  - name: "sll takes its amount from a register"
    program: |
      addi $s0, $zero, 0x1B
      addi $s1, $zero, 3
      addi $s2, $zero, 28
      sll $t0, $s0, $s1
      sll $t1, $s0, $zero
      sll $t2, $s0, $s2
      sll $t3, $s1, $s1
    expect:
      words: [0x2010001B, 0x20110003, 0x2012001C, 0x02114000, 0x02004800, 0x02125000, 0x02315800]
      registers: { t0: 0xD8, t1: 0x1B, t2: 0xB0000000, t3: 0x18, s0: 0x1B, s1: 0x3, s2: 0x1C }
  - name: "slt on non-negative values"
    program: |
      addi $t0, $zero, 4
      addi $t1, $zero, 9
      slt $s0, $t0, $t1
      slt $s1, $t1, $t0
      slt $s2, $t1, $t1
      slt $s3, $zero, $t0
    expect:
      words: [0x20080004, 0x20090009, 0x0109802A, 0x0128882A, 0x0129902A, 0x0008982A]
      registers: { t0: 0x4, t1: 0x9, s0: 0x1, s1: 0x0, s2: 0x0, s3: 0x1 }
  - name: "sw keeps 16 bits, lw sign-extends, neighbours do not overlap"
    program: |
      addi $t0, $zero, 0x4321
      addi $t1, $zero, 1
      addi $s0, $zero, 20
      sll $t2, $t0, $t1 # 0x8642
      sll $t3, $t2, $t1 # 0x10C84
      sw $t2, 0($s0)
      sw $t3, 1($s0)
      sw $t0, -1($s0)
      lw $t4, 20($zero)
      lw $t5, 21($zero)
      lw $t6, -1($s0)
    expect:
      words:
        [
          0x20084321,
          0x20090001,
          0x20100014,
          0x01095000,
          0x01495800,
          0xAE0A0000,
          0xAE0B0001,
          0xAE08FFFF,
          0x8C0C0014,
          0x8C0D0015,
          0x8E0EFFFF,
        ]
      registers:
        { t0: 0x4321, t1: 0x1, t2: 0x8642, t3: 0x10C84, t4: 0xFFFF8642, t5: 0xC84, t6: 0x4321, s0: 0x14 }
      memory: { 0x13: 0x4321, 0x14: 0x8642, 0x15: 0xC84 }
  - name: "back-to-back dependences and a load followed by its use"
    program: |
      addi $t0, $zero, 6
      add $t0, $t0, $t0
      add $t1, $t0, $t0
      sub $t2, $t1, $t0
      sw $t2, 9($zero)
      lw $t3, 9($zero)
      add $t4, $t3, $t1
    expect:
      words: [0x20080006, 0x01084020, 0x01084820, 0x01285022, 0xAC0A0009, 0x8C0B0009, 0x01696020]
      registers: { t0: 0xC, t1: 0x18, t2: 0xC, t3: 0xC, t4: 0x24 }
      memory: { 0x9: 0xC }
  - name: "bgt is strict and has no delay slot"
    program: |
      addi $t0, $zero, 8
      addi $t1, $zero, 2
      bgt $t1, $t0, less
      addi $s0, $zero, 1
      less: bgt $t0, $t0, same
      addi $s1, $zero, 1
      same: bgt $t0, $t1, more
      addi $s2, $zero, 1
      addi $s3, $zero, 1
      more: addi $s4, $zero, 1
    expect:
      words:
        [
          0x20080008,
          0x20090002,
          0x1D280001,
          0x20100001,
          0x1D080001,
          0x20110001,
          0x1D090002,
          0x20120001,
          0x20130001,
          0x20140001,
        ]
      registers: { t0: 0x8, t1: 0x2, s0: 0x1, s1: 0x1, s2: 0x0, s3: 0x0, s4: 0x1 }
  - name: "loop with a backward bgt, ended by a jump to itself"
    program: |
      addi $t0, $zero, 5
      nop
      loop: add $v0, $v0, $t0
      addi $t0, $t0, -1
      bgt $t0, $zero, loop
      sw $v0, 0($zero)
      stop: j stop
    expect:
      words: [0x20080005, 0x00000000, 0x00481020, 0x2108FFFF, 0x1D00FFFD, 0xAC020000, 0x08000006]
      registers: { v0: 0xF, t0: 0x0 }
      memory: { 0x0: 0xF }
  - name: "j and jr use instruction indexes; nop does nothing"
    program: |
      addi $ra, $zero, 3
      j body
      addi $s0, $zero, 1 # skipped
      addi $s1, $v0, 1 # index 3
      j done
      body: addi $v0, $zero, 40
      nop
      jr $ra
      addi $s2, $zero, 1 # skipped
      done: nop
    expect:
      words:
        [
          0x201F0003,
          0x08000005,
          0x20100001,
          0x20510001,
          0x08000009,
          0x20020028,
          0x00000000,
          0x03E00008,
          0x20120001,
          0x00000000,
        ]
      registers: { v0: 0x28, s0: 0x0, s1: 0x29, s2: 0x0, ra: 0x3 }
  - name: "zero ignores writes"
    program: |
      addi $zero, $zero, 77
      nop
      nop
      nop
      addi $8, $0, 2
      add $9, $0, $8
    expect:
      words: [0x2000004D, 0x00000000, 0x00000000, 0x00000000, 0x20080002, 0x00084820]
      registers: { zero: 0x0, t0: 0x2, t1: 0x2 }
  - name: "slt and bgt are signed; addresses wrap at 2048 (sheet defaults, SPIM only)"
    program: |
      addi $t0, $zero, -3
      addi $t1, $zero, 2
      slt $s0, $t0, $t1
      slt $s1, $t1, $t0
      bgt $t0, $t1, over
      addi $s2, $zero, 1
      over: sw $t0, 0x0805($zero)
      lw $s3, 5($zero)
      sw $t1, -1($zero)
    expect:
      words:
        [
          0x2008FFFD,
          0x20090002,
          0x0109802A,
          0x0128882A,
          0x1D090001,
          0x20120001,
          0xAC080805,
          0x8C130005,
          0xAC09FFFF,
        ]
      registers: { t0: 0xFFFFFFFD, t1: 0x2, s0: 0x1, s1: 0x0, s2: 0x1, s3: 0xFFFFFFFD }
      memory: { 0x5: 0xFFFD, 0x7FF: 0x2 }
