isa: minisrc
profile: w2026
name: Mini SRC in 2026
description: >-
  The opcodes of this course year. The words are worked from the year's opcode table, and not by assay's
  assembler. A target that does not assemble source skips the test.
defaults: { points: 1, tags: [encoding] }
tests:
  - name: each opcode
    program: |
      ld r1, 5(r2)
      ldi r1, 5(r2)
      st 5(r2), r1
      add r1, r2, r3
      sub r1, r2, r3
      and r1, r2, r3
      or r1, r2, r3
      shr r1, r2, r3
      shra r1, r2, r3
      shl r1, r2, r3
      ror r1, r2, r3
      rol r1, r2, r3
      addi r1, r2, 5
      andi r1, r2, 5
      ori r1, r2, 5
      mul r1, r2
      div r1, r2
      neg r1, r2
      not r1, r2
      brmi r1, 5
      jr r1
      jal r1
      in r1
      out r1
      mfhi r1
      mflo r1
      nop
      halt
    hint: The opcode is in bits 31 to 27, and its number depends on the year.
    expect:
      words: [
        0x80900005, 0x88900005, 0x90900005, 0x00918000, 0x08918000, 0x10918000, 0x18918000, 0x20918000,
        0x28918000, 0x30918000, 0x38918000, 0x40918000, 0x48900005, 0x50900005, 0x58900005, 0x68900000,
        0x60900000, 0x70900000, 0x78900000, 0xA8980005, 0xA0800000, 0x98800000, 0xB0800000, 0xB8800000,
        0xC0800000, 0xC8800000, 0xD0000000, 0xD8000000]
