# yaml-language-server: $schema=../../specs/schemas/suite.schema.json
isa: minisrc
name: Mini SRC programs
description: Whole programs that mean the same in every course year. Their values are worked by hand.
defaults: { points: 3, tags: [program] }
tests:
  - name: greatest common divisor by remainders
    program: |2
            ldi r1, 1071
            ldi r2, 462
      loop: div r1, r2        ; the remainders are 147, 21 and 0
            addi r1, r2, 0
            mfhi r2
            brnz r2, loop
            st $80, r1
            halt
    hint: This needs div, mfhi and a branch backward.
    expect:
      registers: { r1: 21, r2: 0, hi: 0, lo: 7 }
      memory: { 0x80: 21 }

  - name: 13 factorial overflows into hi
    program: |2
            ldi r1, 1
            ldi r2, 1
      loop: addi r2, r2, 1
            mul r1, r2
            mflo r1
            addi r3, r2, -13
            brmi r3, loop
            mfhi r4
            halt
    hint: This needs mul, mflo, mfhi and brmi.
    expect:
      # 6227020800 is 0x1_7328CC00.
      registers: { r1: 0x7328CC00, r2: 13, r4: 1 }

  - name: a recursive sum keeps its return addresses on a stack
    program: |2
            ldi r6, $100      ; the stack pointer, since sp is not the same in every year
            ldi r5, sum
            ldi r1, 4
            ldi r2, 0
            jal r5
            halt
      sum:  brzr r1, done
            ldi r6, -2(r6)
            st 0(r6), ra
            st 1(r6), r1
            addi r1, r1, -1
            jal r5
            ld r1, 1(r6)
            ld ra, 0(r6)
            ldi r6, 2(r6)
            add r2, r2, r1
      done: jr ra
    hint: This needs jal, jr, and loads and stores with a base register.
    expect:
      registers: { r1: 4, r2: 10, r6: 0x100 }
      memory: { 0xF8: [12, 1, 12, 2, 12, 3, 5, 4] }

  - name: insertion sort of signed words
    program: |2
             ldi r1, 1
      outer: ld r3, list(r1)
             addi r2, r1, 0
      inner: ld r4, $3F(r2)
             sub r5, r3, r4
             brpl r5, place
             st list(r2), r4
             addi r2, r2, -1
             brnz r2, inner
      place: st list(r2), r3
             addi r1, r1, 1
             addi r5, r1, -5
             brnz r5, outer
             halt
             org $40
      list:  word 7, -3, 12, 7, 0
    hint: This needs indexed loads and stores, and brpl taken on 0.
    expect:
      memory: { 0x40: [0xFFFFFFFD, 0, 7, 7, 12] }
