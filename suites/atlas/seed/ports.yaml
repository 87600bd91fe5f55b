isa: atlas
profile: seed
name: Atlas ports
description: >-
  Every port leads to the same input and output. The expected values were worked out from the ISA's definition, by
  hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [io], limit: { steps: 2000 } }
tests:
  - name: poke to port <port>
    program: |
      ldi r1, 0x48
      ldi r7, 0x69
      poke r1, <port>
      poke r7, <port>
    hint: poke appends the byte, whatever the port.
    expect: { output: Hi }
    table:
      columns: [port]
      rows:
        - [0]
        - [1]
        - [0x80]
        - [0xFF]

  - name: poke of the extreme bytes
    program: |
      poke r0, 1
      ldi r1, 0x7F
      poke r1, 1
      ldi r1, 0x80
      poke r1, 1
      ldi r1, 0xFF
      poke r1, 1
    hint: All 8 bits are written.
    expect: { output: "\x00\x7F\x80\xFF" }

  - name: peek from port <port>
    program: |
      peek r1, <port>
      peek r7, <port>
      peek r3, <port>
    input: [0xFF, 0x80, 0x7F]
    hint: peek takes the next value, whatever the port.
    expect: { registers: { r1: 0xFF, r7: 0x80, r3: 0x7F } }
    table:
      columns: [port]
      rows:
        - [0]
        - [2]
        - [0x80]
        - [0xFF]

  - name: peek after the input ends
    program: |
      ldi r2, 9
      peek r1, 2
      peek r2, 2
    input: [5]
    hint: peek gives 0 once the input is used up.
    expect: { registers: { r1: 5, r2: 0 } }

  - name: ports keep the flags
    program: |
      ldi r3, 0x80
      add r3, r3
      peek r1, 2
      poke r1, 1
      bne +2
      ldi r4, 1
      bcc +2
      ldi r5, 1
      bpl +2
      ldi r6, 1
      bov +2
      br +2
      ldi r7, 1
    input: [0xC1]
    hint: peek and poke change no flag.
    expect: { registers: { r4: 1, r5: 1, r6: 0, r7: 1 } }
