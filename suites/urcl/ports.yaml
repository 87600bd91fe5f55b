isa: urcl
name: URCL ports
description: >-
  No port adds a separator or a newline. The expected values were worked out from the ISA's definition, by hand or
  with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [io], limit: { steps: 1000 } }
tests:
  - name: OUT %<port> of <value> at <bits> bits
    program: |
      BITS <bits>
      IMM R1 <value>
      OUT %<port> R1
    hint: INT is signed. HEX and BIN are padded with zeros to the word length.
    expect: { output: "<text>" }
    table:
      columns: [port, bits, value, text]
      rows:
        - [TEXT, 8, 0x41, A]
        - [UTF8, 16, 0x20AC, "\u20ac"]
        - [ASCII8, 16, 0x141, A]
        - [ASCII7, 8, 0xC1, A]
        - [NUMB, 8, 0, 0]
        - [NUMB, 8, 0xFF, 255]
        - [UINT, 8, 0x80, 128]
        - [INT, 8, 0x7F, 127]
        - [INT, 8, 0x80, -128]
        - [INT, 16, 0xFFFF, -1]
        - [NUMB, 64, 0xFFFFFFFFFFFFFFFF, 18446744073709551615]
        - [HEX, 8, 0xA, "0a"]
        - [HEX, 9, 0xB5, "0b5"]
        - [BIN, 8, 5, "00000101"]
        - [1, 8, 0x41, A]
        - [2, 8, 0x41, 65]

  - name: output keeps its order
    program: |
      OUT %TEXT 'x'
      OUT %NUMB 1
      OUT %UD1 7
      OUT %NUMB 2
    hint: A port with no meaning prints nothing.
    expect: { output: x12 }

  - name: IN %<port> from "<text>"
    program: |
      IN R1 %<port>
      IN R2 %<port>
    input: "<text>"
    hint: A number port skips blanks, and cuts its number to the word.
    expect: { registers: { r1: <first>, r2: <second> } }
    table:
      columns: [port, text, first, second]
      rows:
        - [TEXT, a b, 0x61, 0x20]
        - [NUMB, " 12  300", 12, 44]
        - [INT, "-1 -128", 0xFF, 0x80]
        - [HEX, b5 7, 0xB5, 7]
        - [BIN, "101 11", 5, 3]
        - [UD1, "5 6", 0, 0]

  - name: IN from a list
    program: |
      IN R1 %NUMB
      IN R0 %TEXT
      IN R2 %UD1
    input: [255, 1, 128]
    hint: Every port takes the next value, even into R0.
    expect: { registers: { r1: 0xFF, r2: 0x80 } }

  - name: whether port <port> is supported
    program: |
      IMM R1 9
      OUT %SUPPORTED <port>
      IN R1 %SUPPORTED
    hint: The answer is 1 or 0.
    expect: { registers: { r1: <answer> } }
    table:
      columns: [port, answer]
      rows:
        - [1, 1]
        - [2, 1]
        - [3, 0]
