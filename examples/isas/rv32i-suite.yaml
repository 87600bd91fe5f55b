# yaml-language-server: $schema=../../specs/schemas/suite.schema.json
isa: ./rv32i.yaml
name: RV32I
description: The words are those of LLVM 14's assembler, llvm-mc. The final states are worked out from the specification.

tests:
  - name: arithmetic on registers
    program: |
      li   a0, -20
      li   a1, 35
      add  s0, a0, a1
      sub  s1, a0, a1
      sll  s2, a0, a1
      slt  s3, a0, a1
      sltu s4, a0, a1
      xor  s5, a0, a1
      srl  s6, a0, a1
      sra  s7, a0, a1
      or   s8, a0, a1
      and  s9, a0, a1
      add  x0, a0, a1
    expect:
      words: [
        0xFEC00513, 0x02300593, 0x00B50433, 0x40B504B3, 0x00B51933, 0x00B529B3, 0x00B53A33, 0x00B54AB3,
        0x00B55B33, 0x40B55BB3, 0x00B56C33, 0x00B57CB3, 0x00B50033]
      registers:
        { s0: 15, s1: -55, s2: -160, s3: 1, s4: 0, s5: -49, s6: 0x1FFFFFFD, s7: -3, s8: -17, s9: 32, zero: 0 }

  - name: arithmetic with immediates
    program: |
      addi  a0, zero, -2048
      slti  s0, a0, -2047
      sltiu s1, a0, -1
      xori  s2, a0, -1
      ori   s3, a0, 15
      andi  s4, a0, 2047
      slli  s5, a0, 20
      srli  s6, a0, 31
      srai  s7, a0, 31
      lui   s8, 0xFFFFF
      auipc s9, 1
    expect:
      words: [
        0x80000513, 0x80152413, 0xFFF53493, 0xFFF54913, 0x00F56993, 0x7FF57A13, 0x01451A93, 0x01F55B13,
        0x41F55B93, 0xFFFFFC37, 0x00001C97]
      registers: {
        s0: 1, s1: 1, s2: 2047, s3: -2033, s4: 0, s5: 0x80000000, s6: 1, s7: -1, s8: 0xFFFFF000, s9: 0x1028 }

  - name: bytes, half-words and words
    program: |
      li  a0, 0x8091A2B3
      li  sp, 0x1000
      sw  a0, -2048(sp)
      sh  a0, 2046(sp)
      sb  a0, (sp)
      lb  s0, -2048(sp)
      lbu s1, -2047(sp)
      lh  s2, -2046(sp)
      lhu s3, 2046(sp)
      lw  s4, (sp)
    expect:
      words: [
        0x8091A537, 0x2B350513, 0x00001137, 0x80A12023, 0x7EA11F23, 0x00A10023, 0x80010403, 0x80114483,
        0x80211903, 0x7FE15983, 0x00012A03]
      registers: { s0: 0xFFFFFFB3, s1: 0xA2, s2: 0xFFFF8091, s3: 0xA2B3, s4: 0xB3 }
      memory: { 0x800: [0xB3, 0xA2, 0x91, 0x80], 0x17FE: [0xB3, 0xA2, 0] }

  - name: branches compare with and without sign
    program: |
      li a0, -1
      li a1, 1
      beq  a0, a1, L1; ori s0, s0, 1
      L1: bne  a0, a1, L2; ori s0, s0, 2
      L2: blt  a0, a1, L3; ori s0, s0, 4
      L3: bge  a0, a1, L4; ori s0, s0, 8
      L4: bltu a0, a1, L5; ori s0, s0, 16
      L5: bgeu a0, a1, L6; ori s0, s0, 32
      L6:
    expect:
      words: [
        0xFFF00513, 0x00100593, 0x00B50463, 0x00146413, 0x00B51463, 0x00246413, 0x00B54463, 0x00446413,
        0x00B55463, 0x00846413, 0x00B56463, 0x01046413, 0x00B57463, 0x02046413]
      registers: { s0: 0b011001 }

  - name: the split offsets of branches and jumps
    program: |
      beq x1, x2, 4094
      beq x1, x2, -4096
      bne x3, x4, 2048
      bne x3, x4, 1366
      jal x5, 1048574
      jal x5, -1048576
      jal x6, 2048
      jal x6, 349526
      jalr x7, -1(x8)
      fence
      fence rw, w
      ecall
      ebreak
    expect:
      words: [
        0x7E208FE3, 0x80208063, 0x004190E3, 0x54419B63, 0x7FFFF2EF, 0x800002EF, 0x0010036F, 0x5565536F,
        0xFFF403E7, 0x0FF0000F, 0x0310000F, 0x00000073, 0x00100073]

  - name: pseudo-instructions
    program: |
      top: nop; mv a0, a1; not a0, a1; neg a0, a1
      seqz a0, a1; snez a0, a1; sltz a0, a1; sgtz a0, a1
      beqz a0, top; bnez a0, top; blez a0, top; bgez a0, top; bltz a0, top; bgtz a0, top
      bgt a0, a1, top; ble a0, a1, top; bgtu a0, a1, top; bleu a0, a1, top
      j top; jal top; jr a0; jalr a0; ret; call top; tail top; la a0, top
      li a0, 2047; li a0, 2048; li a0, -2049; li a0, 0x12345000; li a0, 0xFFFFFFFF; li a0, 0x7FFFF800
      lui a0, %hi(0x12345FFF); addi a0, a0, %lo(0x12345FFF)
      lhu a1, %lo(0x12345FFF)(a0); sw a1, %lo(0x12345FFF)(a0)
    expect:
      words: [
        0x00000013, 0x00058513, 0xFFF5C513, 0x40B00533, 0x0015B513, 0x00B03533, 0x0005A533, 0x00B02533,
        0xFE0500E3, 0xFC051EE3, 0xFCA05CE3, 0xFC055AE3, 0xFC0548E3, 0xFCA046E3, 0xFCA5C4E3, 0xFCA5D2E3,
        0xFCA5E0E3, 0xFAA5FEE3, 0xFB9FF06F, 0xFB5FF0EF, 0x00050067, 0x000500E7, 0x00008067, 0x00000097,
        0xFA4080E7, 0x00000317, 0xF9C30067, 0x00000517, 0xF9450513, 0x7FF00513, 0x00001537, 0x80050513,
        0xFFFFF537, 0x7FF50513, 0x12345537, 0xFFF00513, 0x80000537, 0x80050513, 0x12346537, 0xFFF50513,
        0xFFF55583, 0xFEB52FA3]

  - name: a call sums an array and prints the sum
    program: |
      .data
      values: .half 1000, -1, 24
      total:  .word 0
      .text
              la   a0, values
              li   a1, 3
              call sum
              lui  t0, %hi(total)
              sw   a0, %lo(total)(t0)
              li   a7, 1
              ecall
              li   a7, 10
              ecall
      sum:    li   t0, 0
      again:  lh   t1, (a0)
              add  t0, t0, t1
              addi a0, a0, 2
              addi a1, a1, -1
              bnez a1, again
              mv   a0, t0
              ret
    expect:
      output: "1023"
      memory: { total: [0xFF, 0x03, 0, 0] }

  - name: a jump to an odd half-word is a fault
    program: |
      jal 6
    expect:
      words: [0x006000EF]
      fault: misaligned-jump
