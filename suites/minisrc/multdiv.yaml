isa: minisrc
name: Mini SRC mul and div
description: >-
  Products and quotients, and the registers hi and lo. Each program sets the registers that it reads, and
  means the same in every course year. The expected values come from a separate model of the ISA's definition,
  and not from assay's emulator.
defaults: { points: 1, tags: [multdiv] }
tests:
  - name: mul of <a> by <b>
    program: |2
         ld r1, a
         ld r2, b
         mul r1, r2
         halt
      a: word <a>
      b: word <b>
    hint: The product is signed and has 64 bits. Ra and Rb keep their values.
    expect: { registers: { r1: <a>, r2: <b>, hi: <high>, lo: <low> } }
    table:
      columns: [a, b, high, low]
      rows:
        - [6, 7, 0, 42]
        - [0, -5, 0, 0]
        - [5, 0, 0, 0]
        - [-1234, 567, -1, 0xFFF552E2]
        - [89, -1011, -1, 0xFFFEA085]
        - [-1, -1, 0, 1]
        - [0x10000, 0x10000, 1, 0]
        - [0x7FFFFFFF, 0x7FFFFFFF, 0x3FFFFFFF, 1]
        - [0x80000000, 0x80000000, 0x40000000, 0]
        - [0x9E3779B9, 0x6DB6A54C, 0xD617DB21, 0x08725FEC]

  - name: div of <a> by <b>
    program: |2
         ld r1, a
         ld r2, b
         div r1, r2
         halt
      a: word <a>
      b: word <b>
    hint: lo gets the quotient of Ra by Rb, and hi the remainder.
    expect: { registers: { r1: <a>, r2: <b>, lo: <quotient>, hi: <remainder> } }
    table:
      columns: [a, b, quotient, remainder]
      rows:
        - [100, 7, 14, 2]
        - [0, 5, 0, 0]
        - [3, 10, 0, 3]
        - [42, 42, 1, 0]
        - [0x7FFFFFFF, 1, 0x7FFFFFFF, 0]
        - [0x7FFFFFFE, 0x7FFFFFFF, 0, 0x7FFFFFFE]
        - [0x6789ABCD, 0x10000, 0x00006789, 0x0000ABCD]

  - name: mfhi and mflo copy all 32 bits
    program: |2
         ld r1, a
         ld r2, b
         mul r1, r2
         mfhi r3
         mflo r4
         mfhi r5
         halt
      a: word <a>
      b: word <b>
    hint: mfhi and mflo leave hi and lo as they are.
    expect: { registers: { r3: <high>, r4: <low>, r5: <high>, hi: <high>, lo: <low> } }
    table:
      columns: [a, b, high, low]
      rows:
        - [0x7654321F, 0x7EDCBA97, 0x3AA37745, 0x4CB81649]
        - [0x7654321F, -0x12345679, 0xF795E367, 0x6D11E559]

  - name: only mul and div write hi and lo
    program: |
      ldi r1, 47
      ldi r2, 5
      mul r1, r1
      div r1, r2
      add r3, r1, r2
      neg r4, r1
      shl r5, r1, r2
      halt
    hint: Other results pass through Z without reaching hi or lo.
    expect: { registers: { hi: 2, lo: 9 } }
