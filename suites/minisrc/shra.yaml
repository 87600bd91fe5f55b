isa: minisrc
profile: w2023
name: Mini SRC shra
description: >-
  The shift that the years other than 2021 and 2022 have. A target of those two years skips it. The expected
  values come from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [shift] }
tests:
  - name: shra of <a> by each stage of the shifter
    program: |2
         ld r1, a
         ldi r2, 0
         shra r3, r1, r2
         ldi r2, 1
         shra r4, r1, r2
         ldi r2, 2
         shra r5, r1, r2
         ldi r2, 4
         shra r6, r1, r2
         ldi r2, 8
         shra r7, r1, r2
         ldi r2, 16
         shra r8, r1, r2
         ldi r2, 31
         shra r9, r1, r2
         halt
      a: word <a>
    hint: >-
      shra fills with copies of bit 31. In Verilog, >>> does that only to a signed operand. The count is the
      value of Rc.
    expect: { registers: { r3: <by0>, r4: <by1>, r5: <by2>, r6: <by4>, r7: <by8>, r8: <by16>, r9: <by31> } }
    table:
      columns: [a, by0, by1, by2, by4, by8, by16, by31]
      rows:
        - [0x9E3779B5, 0x9E3779B5, 0xCF1BBCDA, 0xE78DDE6D, 0xF9E3779B, 0xFF9E3779, 0xFFFF9E37, -1]
        - [0x61C8864A, 0x61C8864A, 0x30E44325, 0x18722192, 0x061C8864, 0x0061C886, 0x000061C8, 0]

  - name: shra by <n>
    program: |2
         ld r1, a
         ldi r2, <n>
         shra r3, r1, r2
         halt
      a: word 0x80000000
    tags: [unportable]
    hint: A count of 32 or more leaves only the sign.
    expect: { registers: { r3: -1 } }
    table:
      columns: [n]
      rows:
        - [32]
        - [-1]
