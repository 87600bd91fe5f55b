isa: ece350
name: ECE 350 golden vectors
description: "oracle: 23 public student pipelines under Icarus 11, by vote (among them augusthao6/tetris and elliothha/fft-processor; every test is reproduced exactly by at least one of those two). Words: the course's Python assembler (CDL55-26/ECE350-Processor) and its Go assembler (vjc9duke/assembly-autotester), which agree. The comment on each test gives the vote. Where hazard bugs deny a test a majority, the same program with three nops after each instruction has one. Tests of exceptions use the fact sheet's default that rd keeps its old value."
tests:
  # 17 of 23 agree
  - name: "add, sub, and, or on mixed signs"
    program: |
      addi $r1, $r0, 1234
      addi $r2, $r0, -77
      add $r3, $r1, $r2
      sub $r4, $r2, $r1
      and $r5, $r1, $r2
      or $r6, $r1, $r2
      sub $r7, $r1, $r1
    expect:
      words: [0x284004D2, 0x2881FFB3, 0x00C22000, 0x01041004, 0x01422008, 0x0182200C, 0x01C21004]
      registers:
        { r1: 0x4D2, r2: 0xFFFFFFB3, r3: 0x485, r4: 0xFFFFFAE1, r5: 0x492, r6: 0xFFFFFFF3, r7: 0x0, r30: 0x0 }
  # 22 of 23 agree
  - name: "immediates are 17 bits and sign-extended"
    program: |
      nop
      addi $1, $0, 65535
      addi $2, $0, -65536
      addi $3, $0, 32768
      addi $4, $1, -1
      addi $5, $2, 65535
    expect:
      words: [0x00000000, 0x2840FFFF, 0x28810000, 0x28C08000, 0x2903FFFF, 0x2944FFFF]
      registers: { r1: 0xFFFF, r2: 0xFFFF0000, r3: 0x8000, r4: 0xFFFE, r5: 0xFFFFFFFF, r30: 0x0 }
  # 20 of 23 agree
  - name: "shifts by 0, 1 and 31"
    program: |
      nop
      addi $r1, $r0, -21
      sll $r2, $r1, 0
      sll $r3, $r1, 1
      sll $r4, $r1, 31
      sra $r5, $r1, 1
      sra $r6, $r4, 31
      addi $r7, $r0, 1000
      sra $r8, $r7, 6
      sra $r9, $r7, 31
    expect:
      words:
        [
          0x00000000,
          0x2841FFEB,
          0x00820010,
          0x00C20090,
          0x01020F90,
          0x01420094,
          0x01880F94,
          0x29C003E8,
          0x020E0314,
          0x024E0F94,
        ]
      registers:
        {
          r1: 0xFFFFFFEB,
          r2: 0xFFFFFFEB,
          r3: 0xFFFFFFD6,
          r4: 0x80000000,
          r5: 0xFFFFFFF5,
          r6: 0xFFFFFFFF,
          r7: 0x3E8,
          r8: 0xF,
          r9: 0x0,
          r30: 0x0,
        }
  # 18 of 23 agree
  - name: "r0 ignores writes and is never forwarded"
    program: |
      nop
      addi $r0, $r0, 41
      add $r1, $r0, $r0
      addi $r2, $r0, 6
      add $zero, $r2, $r2
      sub $r3, $r2, $zero
      sw $r2, 9($r0)
      lw $r0, 9($r0)
      or $r4, $r0, $r0
    expect:
      words:
        [
          0x00000000,
          0x28000029,
          0x00400000,
          0x28800006,
          0x00042000,
          0x00C40004,
          0x38800009,
          0x40000009,
          0x0100000C,
        ]
      registers: { r0: 0x0, r1: 0x0, r2: 0x6, r3: 0x6, r4: 0x0, r30: 0x0 }
      memory: { 9: 0x6 }
  # 14 of 23 agree
  - name: "add, addi and sub overflow set r30 and leave rd alone"
    program: |
      nop
      addi $r1, $r0, 1
      sll $r2, $r1, 30
      sll $r3, $r1, 31
      addi $r10, $r0, 70
      addi $r11, $r0, 71
      addi $r12, $r0, 72
      add $r10, $r2, $r2
      or $r20, $r30, $r0
      addi $r11, $r3, -1
      or $r21, $r30, $r0
      sub $r12, $r2, $r3
      or $r22, $r30, $r0
      add $r13, $r1, $r1
    expect:
      words:
        [
          0x00000000,
          0x28400001,
          0x00820F10,
          0x00C20F90,
          0x2A800046,
          0x2AC00047,
          0x2B000048,
          0x02842000,
          0x053C000C,
          0x2AC7FFFF,
          0x057C000C,
          0x03043004,
          0x05BC000C,
          0x03421000,
        ]
      registers:
        {
          r1: 0x1,
          r2: 0x40000000,
          r3: 0x80000000,
          r10: 0x46,
          r11: 0x47,
          r12: 0x48,
          r13: 0x2,
          r20: 0x1,
          r21: 0x2,
          r22: 0x3,
          r30: 0x3,
        }
  # 18 of 23 agree
  - name: "mul and div with every sign"
    program: |
      nop
      addi $r1, $r0, 47
      addi $r2, $r0, -5
      addi $r3, $r0, -47
      addi $r4, $r0, 5
      mul $r5, $r1, $r4
      mul $r6, $r1, $r2
      mul $r7, $r3, $r2
      div $r8, $r1, $r4
      div $r9, $r3, $r4
      div $r10, $r1, $r2
      div $r11, $r3, $r2
      div $r12, $r4, $r1
    expect:
      words:
        [
          0x00000000,
          0x2840002F,
          0x2881FFFB,
          0x28C1FFD1,
          0x29000005,
          0x01424018,
          0x01822018,
          0x01C62018,
          0x0202401C,
          0x0246401C,
          0x0282201C,
          0x02C6201C,
          0x0308101C,
        ]
      registers:
        {
          r1: 0x2F,
          r2: 0xFFFFFFFB,
          r3: 0xFFFFFFD1,
          r4: 0x5,
          r5: 0xEB,
          r6: 0xFFFFFF15,
          r7: 0xEB,
          r8: 0x9,
          r9: 0xFFFFFFF7,
          r10: 0xFFFFFFF7,
          r11: 0x9,
          r12: 0x0,
          r30: 0x0,
        }
  # 14 of 23 agree
  - name: "mul overflow and division by zero"
    program: |
      nop
      addi $r1, $r0, 50000
      addi $r2, $r0, 11
      addi $r3, $r0, 12
      mul $r2, $r1, $r1
      nop
      nop
      nop
      add $r20, $r30, $r0
      div $r3, $r1, $r0
      nop
      nop
      nop
      add $r21, $r30, $r0
    expect:
      words:
        [
          0x00000000,
          0x2840C350,
          0x2880000B,
          0x28C0000C,
          0x00821018,
          0x00000000,
          0x00000000,
          0x00000000,
          0x053C0000,
          0x00C2001C,
          0x00000000,
          0x00000000,
          0x00000000,
          0x057C0000,
        ]
      registers: { r1: 0xC350, r2: 0xB, r3: 0xC, r20: 0x4, r21: 0x5, r30: 0x5 }
  # 14 of 23 agree
  - name: "sw and lw use word addresses; load then use"
    program: |
      nop
      addi $t0, $zero, 200
      addi $t1, $zero, -9
      sw $t1, 0($t0)
      sw $t0, 1($t0)
      sw $t1, -3($t0)
      sw $t0, 4095($zero)
      lw $t2, 1($t0)
      lw $t3, -3($t2)
      add $t4, $t3, $t3
      lw $t5, 4095($zero)
      sw $t5, 2($t0)
      lw $t6, 50($zero)
    expect:
      words:
        [
          0x00000000,
          0x2A0000C8,
          0x2A41FFF7,
          0x3A500000,
          0x3A100001,
          0x3A51FFFD,
          0x3A000FFF,
          0x42900001,
          0x42D5FFFD,
          0x0316B000,
          0x43400FFF,
          0x3B500002,
          0x43800032,
        ]
      registers:
        {
          r8: 0xC8,
          r9: 0xFFFFFFF7,
          r10: 0xC8,
          r11: 0xFFFFFFF7,
          r12: 0xFFFFFFEE,
          r13: 0xC8,
          r14: 0x0,
          r30: 0x0,
        }
      memory: { 197: 0xFFFFFFF7, 200: 0xFFFFFFF7, 201: 0xC8, 202: 0xC8, 4095: 0xC8 }
  # 16 of 23 agree
  - name: "bne loop and signed blt"
    program: |
      nop
      addi $r1, $r0, 5
      again: add $r2, $r2, $r1
      addi $r1, $r1, -1
      bne $r1, $r0, again
      addi $r3, $r0, -4
      blt $r3, $r2, less
      addi $r20, $r20, 1
      addi $r20, $r20, 2
      less: blt $r2, $r3, wrong
      addi $r4, $r4, 1
      blt $r2, $r2, wrong
      addi $r4, $r4, 2
      j done
      wrong: addi $r20, $r20, 4
      done: j done
    expect:
      words:
        [
          0x00000000,
          0x28400005,
          0x00841000,
          0x2843FFFF,
          0x1041FFFD,
          0x28C1FFFC,
          0x30C40002,
          0x2D280001,
          0x2D280002,
          0x30860004,
          0x29080001,
          0x30840002,
          0x29080002,
          0x0800000F,
          0x2D280004,
          0x0800000F,
        ]
      registers: { r1: 0x0, r2: 0xF, r3: 0xFFFFFFFC, r4: 0x3, r20: 0x0, r30: 0x0 }
  # 14 of 23 agree
  - name: "jal and jr with a stack; no delay slots"
    program: |
      nop
      addi $sp, $zero, 1000
      addi $a0, $zero, 3
      jal outer
      addi $s0, $v0, 100
      j done
      outer: addi $sp, $sp, -1
      sw $ra, 0($sp)
      jal twice
      addi $v0, $v0, 1
      lw $ra, 0($sp)
      addi $sp, $sp, 1
      jr $ra
      addi $s1, $s1, 1
      twice: add $v0, $a0, $a0
      jr $ra
      addi $s1, $s1, 2
      done: j done
    expect:
      words:
        [
          0x00000000,
          0x2F4003E8,
          0x29000003,
          0x18000006,
          0x2C040064,
          0x08000011,
          0x2F7BFFFF,
          0x3FFA0000,
          0x1800000E,
          0x28840001,
          0x47FA0000,
          0x2F7A0001,
          0x27C00000,
          0x2C620001,
          0x00884000,
          0x27C00000,
          0x2C620002,
          0x08000011,
        ]
      registers: { r2: 0x7, r4: 0x3, r16: 0x6B, r17: 0x0, r29: 0x3E8, r30: 0x0, r31: 0x4 }
      memory: { 999: 0x4 }
  # 9 of 23 agree; 19 of 22 when padded with nops
  - name: "setx and bex"
    program: |
      nop
      bex wrong
      addi $r1, $r0, 1
      setx 1234567
      bex taken
      addi $r20, $r20, 1
      taken: add $r2, $r30, $r0
      setx 0
      bex wrong
      addi $r3, $r0, 3
      setx 9
      j done
      wrong: addi $r20, $r20, 2
      done: j done
    expect:
      words:
        [
          0x00000000,
          0xB000000C,
          0x28400001,
          0xA812D687,
          0xB0000006,
          0x2D280001,
          0x00BC0000,
          0xA8000000,
          0xB000000C,
          0x28C00003,
          0xA8000009,
          0x0800000D,
          0x2D280002,
          0x0800000D,
        ]
      registers: { r1: 0x1, r2: 0x12D687, r3: 0x3, r20: 0x0, r30: 0x9 }
  # 19 of 23 agree
  - name: "blt is right when the difference overflows"
    program: |
      nop
      addi $r1, $r0, 1
      sll $r2, $r1, 31
      nop
      nop
      nop
      blt $r2, $r1, below
      addi $r20, $r20, 1
      below: blt $r1, $r2, done
      addi $r3, $r0, 7
      done: j done
    expect:
      words:
        [
          0x00000000,
          0x28400001,
          0x00820F90,
          0x00000000,
          0x00000000,
          0x00000000,
          0x30820001,
          0x2D280001,
          0x30440001,
          0x28C00007,
          0x0800000A,
        ]
      registers: { r1: 0x1, r2: 0x80000000, r3: 0x7, r20: 0x0, r30: 0x0 }
