# Programs with which discovery finds its way round a design for Mini SRC.
# The keys are explained in docs/verilog-targets.md.

start: |
  ldi r2, 0x1357
  ldi r3, 0x2468
  ldi r2, 0x369C
  ldi r3, 0x48D1

registers: |
  ldi r1, 0x1228
  ldi r2, 0x134B
  ldi r3, 0x146E
  ldi r4, 0x1591
  ldi r5, 0x16B4
  ldi r6, 0x17D7
  ldi r7, 0x18FA
  ldi r8, 0x1A1D
  ldi r9, 0x1B40
  ldi r10, 0x1C63
  ldi r11, 0x1D86
  ldi r12, 0x1EA9
  ldi r13, 0x1FCC
  ldi r14, 0x20EF
  ldi r15, 0x2212
  ldi r1, 0x4A98
  ldi r2, 0x4B2D
  ldi r3, 0x4BC2
  ldi r4, 0x4C57
  ldi r5, 0x4CEC
  ldi r6, 0x4D81
  ldi r7, 0x4E16
  ldi r8, 0x4EAB
  ldi r9, 0x4F40
  ldi r10, 0x4FD5
  ldi r11, 0x506A
  ldi r12, 0x50FF
  ldi r13, 0x5194
  ldi r14, 0x5229
  ldi r15, 0x52BE
  ; r0 comes last, since some designs wrongly add it to every constant.
  ldi r0, 0x1111(r1)
  ldi r0, 0x2222(r2)

memory: |
  ldi r2, 0x1357
  ldi r3, 0x2468
  st 0x35, r2
  st 0x3A, r3
  ld r4, 0x35
  ld r5, 0x3A
  ldi r6, 0x369C

end: |
  ldi r2, 3
  ldi r3, 0x100
  again: ldi r3, 0x11(r3)
  ldi r2, -1(r2)
  brnz r2, again
  brzr r2, over
  halt
  over: ldi r4, 0x1357
  halt

extras:
  - program: |
      ldi r2, 0x12345
      ldi r3, 0x3579B
      mul r2, r3
      mfhi r4
      mflo r5
      ldi r2, 0x3ABCD
      ldi r3, 0x2468B
      mul r2, r3
      mfhi r6
      mflo r7
  - program: |
      ldi r2, 0x57
      ldi r3, 0x68
      ldi r4, 0x3C
      out r2
      ldi r5, 0x71
      out r3
      out r4
  - input: 0x5B
    program: |
      in r2
      ldi r3, 0x21(r2)

profiles:
  - |
    ldi r1, 0x1236
    ldi r2, 3
    add r3, r1, r2
    sub r4, r1, r2
    and r5, r1, r2
    or r6, r1, r2
    shr r7, r1, r2
    shl r8, r1, r2
    ror r9, r1, r2
    rol r10, r1, r2
    addi r11, r1, 0x105
    andi r12, r1, 0x1F4
    ori r13, r1, 0x4101
    neg r14, r1
    not r15, r1
  - |
    ldi r1, 0x1236
    ldi r2, 7
    mul r1, r2
    mflo r3
    div r1, r2
    mflo r4
    mfhi r5
  - |
    ldi r2, routine
    jal r2
    ldi r3, 0x1357
    halt
    routine: ldi r4, 0x2468
    jr ra
