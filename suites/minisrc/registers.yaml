isa: minisrc
name: Mini SRC registers
description: >-
  The register file, and the special case of r0. Each program sets the registers that it reads, and means the
  same in every course year. The expected values come from a separate model of the ISA's definition, and not
  from assay's emulator.
defaults: { points: 1, tags: [registers] }
tests:
  - name: every register holds a value of its own
    program: |
      ldi r0, 101
      ldi r1, 202
      ldi r2, 303
      ldi r3, 404
      ldi r4, 505
      ldi r5, 606
      ldi r6, 707
      ldi r7, 808
      ldi r8, 909
      ldi r9, 1010
      ldi r10, 1111
      ldi r11, 1212
      ldi r12, 1313
      ldi r13, 1414
      ldi r14, 1515
      ldi r15, 1616
      halt
    hint: >-
      Compare the numbers of the wrong registers in binary, to find a stuck or swapped bit in the select-and-
      encode logic.
    expect:
      registers: {
        r0: 101, r1: 202, r2: 303, r3: 404, r4: 505, r5: 606, r6: 707, r7: 808, r8: 909, r9: 1010, r10: 1111,
        r11: 1212, r12: 1313, r13: 1414, r14: 1515, r15: 1616 }

  - name: every register holds <a>
    program: |2
         ld r0, a
         ld r1, a
         ld r2, a
         ld r3, a
         ld r4, a
         ld r5, a
         ld r6, a
         ld r7, a
         ld r8, a
         ld r9, a
         ld r10, a
         ld r11, a
         ld r12, a
         ld r13, a
         ld r14, a
         ld r15, a
         halt
      a: word <a>
    hint: Look for a stuck bit in a register or on the bus.
    expect:
      registers: {
        r0: <a>, r1: <a>, r2: <a>, r3: <a>, r4: <a>, r5: <a>, r6: <a>, r7: <a>, r8: <a>, r9: <a>, r10: <a>,
        r11: <a>, r12: <a>, r13: <a>, r14: <a>, r15: <a> }
    table:
      columns: [a]
      rows:
        - [0x55555555]
        - [0xAAAAAAAA]

  - name: every register as Rb and Rc
    program: |
      ldi r0, 1
      ldi r1, 4
      ldi r2, 9
      ldi r3, 16
      ldi r4, 25
      ldi r5, 36
      ldi r6, 49
      ldi r7, 64
      ldi r8, 81
      ldi r9, 100
      ldi r10, 121
      ldi r11, 144
      ldi r12, 169
      ldi r13, 196
      ldi r14, 225
      ldi r15, 256
      add r0, r1, r2
      add r1, r2, r3
      add r2, r3, r4
      add r3, r4, r5
      add r4, r5, r6
      add r5, r6, r7
      add r6, r7, r8
      add r7, r8, r9
      add r8, r9, r10
      add r9, r10, r11
      add r10, r11, r12
      add r11, r12, r13
      add r12, r13, r14
      add r13, r14, r15
      add r14, r15, r0
      add r15, r0, r1
      halt
    hint: >-
      Each register takes the sum of the next two. Check the bus multiplexer, and bits 22 to 15 of the
      instruction.
    expect:
      registers: {
        r0: 13, r1: 25, r2: 41, r3: 61, r4: 85, r5: 113, r6: 145, r7: 181, r8: 221, r9: 265, r10: 313,
        r11: 365, r12: 421, r13: 481, r14: 269, r15: 38 }

  - name: registers start at 0
    program: |
      halt
    hint: Reset clears every register. Take out any test values that were left in an initial block.
    expect:
      registers: {
        r0: 0, r1: 0, r2: 0, r3: 0, r4: 0, r5: 0, r6: 0, r7: 0, r8: 0, r9: 0, r10: 0, r11: 0, r12: 0, r13: 0,
        r14: 0, r15: 0, hi: 0, lo: 0, outport: 0 }

  - name: r0 is an ordinary operand
    program: |
      ldi r0, 5
      add r1, r0, r0
      addi r2, r0, 1
      ori r3, r0, 8
      andi r4, r0, 6
      neg r5, r0
      st $80, r0
      halt
    hint: r0 reads as 0 only while BAout is high, which is for the base of ld, ldi and st.
    expect:
      registers: { r0: 5, r1: 10, r2: 6, r3: 13, r4: 4, r5: -5 }
      memory: { 0x80: 5 }

  - name: r0 as a base counts as 0
    program: |
      ldi r0, 1
      ldi r1, 7(r0)
      ld r2, $80(r0)
      st $82(r0), r1
      halt
      org $80
      word 11, 22, 33, 44
    hint: ld, ldi and st put their base on the bus with BAout, and not with Rout.
    expect:
      registers: { r0: 1, r1: 7, r2: 11 }
      memory: { 0x80: [11, 22, 7, 44] }
