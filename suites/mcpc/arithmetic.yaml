isa: mcpc
name: MCPC arithmetic and logic
description: >-
  SETREG is SET followed by its data word. The expected values were worked out from the ISA's definition, by hand or
  with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [alu], limit: { steps: 2000 } }
tests:
  - name: AND of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      SETREG C 0x5A5A
      AND A C B
      HALT
    hint: Each of the 16 bits is worked out alone. The destination is the middle operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [x, z, result]
      rows:
        - [0xCCCC, 0xAAAA, 0x8888]
        - [0, 0xFFFF, 0]
        - [0xFFFF, 0, 0]
        - [0x7FFF, 0x8000, 0]
        - [0x8000, 0x7FFF, 0]
        - [0xFFFF, 0xFFFF, 0xFFFF]

  - name: OR of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      SETREG C 0x5A5A
      OR A C B
      HALT
    hint: Each of the 16 bits is worked out alone. The destination is the middle operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [x, z, result]
      rows:
        - [0xCCCC, 0xAAAA, 0xEEEE]
        - [0, 0xFFFF, 0xFFFF]
        - [0xFFFF, 0, 0xFFFF]
        - [0x7FFF, 0x8000, 0xFFFF]
        - [0x8000, 0x7FFF, 0xFFFF]
        - [0xFFFF, 0xFFFF, 0xFFFF]

  - name: XOR of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      SETREG C 0x5A5A
      XOR A C B
      HALT
    hint: Each of the 16 bits is worked out alone. The destination is the middle operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [x, z, result]
      rows:
        - [0xCCCC, 0xAAAA, 0x6666]
        - [0, 0xFFFF, 0xFFFF]
        - [0xFFFF, 0, 0xFFFF]
        - [0x7FFF, 0x8000, 0xFFFF]
        - [0x8000, 0x7FFF, 0xFFFF]
        - [0xFFFF, 0xFFFF, 0]

  - name: ADD of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      SETREG C 0x5A5A
      ADD A C B
      HALT
    hint: The sum wraps at 16 bits. The destination is the middle operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [x, z, result]
      rows:
        - [0, 0, 0]
        - [0xFFFF, 1, 0]
        - [0xFF, 1, 0x100]
        - [0x7FFF, 1, 0x8000]
        - [0x8000, 0x8000, 0]
        - [0x1234, 0x4FED, 0x6221]
        - [0, 0xFFFF, 0xFFFF]
        - [0xFFFF, 0, 0xFFFF]
        - [0x7FFF, 0x8000, 0xFFFF]
        - [0x8000, 0x7FFF, 0xFFFF]
        - [0xFFFF, 0xFFFF, 0xFFFE]

  - name: MUL of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      SETREG C 0x5A5A
      MUL A C B
      HALT
    hint: The result is the low 16 bits of the product. The destination is the middle operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [x, z, result]
      rows:
        - [7, 6, 0x2A]
        - [0x100, 0x100, 0]
        - [0x1234, 0x5679, 0x1294]
        - [0xFFFF, 2, 0xFFFE]
        - [0, 0xFFFF, 0]
        - [0xFFFF, 0, 0]
        - [0x7FFF, 0x8000, 0x8000]
        - [0x8000, 0x7FFF, 0x8000]
        - [0xFFFF, 0xFFFF, 1]

  - name: SHFT of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      SETREG C 0x5A5A
      SHFT A C B
      HALT
    hint: >-
      The low byte of z is the count, and any bit in its high byte means left. Zeros come in. The destination is the
      middle operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [x, z, result]
      rows:
        - [0xB5A7, 0, 0xB5A7]
        - [0xB5A7, 1, 0x5AD3]
        - [0xB5A7, 2, 0x2D69]
        - [0xB5A7, 4, 0xB5A]
        - [0xB5A7, 8, 0xB5]
        - [0xB5A7, 0xF, 1]
        - [0xB5A7, 0x10, 0]
        - [0xB5A7, 0x11, 0]
        - [0xB5A7, 0x20, 0]
        - [0xB5A7, 0x40, 0]
        - [0xB5A7, 0x81, 0]
        - [0xB5A7, 0xFF, 0]
        - [0xB5A7, 0xFF00, 0xB5A7]
        - [0xB5A7, 0xFF01, 0x6B4E]
        - [0xB5A7, 0x102, 0xD69C]
        - [0xB5A7, 0x204, 0x5A70]
        - [0xB5A7, 0x408, 0xA700]
        - [0xB5A7, 0x80F, 0x8000]
        - [0xB5A7, 0x1003, 0xAD38]
        - [0xB5A7, 0x2003, 0xAD38]
        - [0xB5A7, 0x4003, 0xAD38]
        - [0xB5A7, 0x8003, 0xAD38]
        - [0xB5A7, 0xFF10, 0]
        - [0xB5A7, 0xFF81, 0]
        - [0xB5A7, 0xFFFF, 0]
        - [0, 0x8000, 0]
        - [0xFFFF, 0x7FFF, 0]
        - [0x7FFF, 0x101, 0xFFFE]
        - [0x8000, 0xF, 1]

  - name: EQ of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      SETREG C 0x5A5A
      EQ A C B
      HALT
    hint: True is 0xFFFF, and false is 0. The destination is the middle operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [x, z, result]
      rows:
        - [0, 0, 0xFFFF]
        - [5, 5, 0xFFFF]
        - [5, 4, 0]
        - [4, 5, 0]
        - [0x8000, 0, 0]
        - [0x100, 0, 0]
        - [0, 0xFFFF, 0]
        - [0xFFFF, 0, 0]
        - [0x7FFF, 0x8000, 0]
        - [0x8000, 0x7FFF, 0]
        - [0xFFFF, 0xFFFF, 0xFFFF]

  - name: GT of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      SETREG C 0x5A5A
      GT A C B
      HALT
    hint: >-
      True is 0xFFFF, and false is 0. Signed and unsigned agree on these pairs. The destination is the middle
      operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [x, z, result]
      rows:
        - [0, 0, 0]
        - [5, 4, 0xFFFF]
        - [4, 5, 0]
        - [0x7FFF, 0, 0xFFFF]
        - [0x100, 0xFF, 0xFFFF]
        - [0xFF, 0x100, 0]
        - [0xFFFF, 0x8000, 0xFFFF]
        - [0x8000, 0xFFFF, 0]
        - [0xFFFF, 0xFFFF, 0]
        - [0x7FFF, 0x7FFF, 0]

  - name: <op> with shared registers
    program: |
      SETREG A 13
      SETREG B 3
      SETREG C 13
      SETREG D 3
      <op> A A B
      <op> C B B
      <op> D D D
      HALT
    hint: Read both sources before writing the destination.
    expect: { registers: { a: <mixed>, b: <mixed>, d: <same> } }
    table:
      columns: [op, mixed, same]
      rows:
        - [AND, 1, 3]
        - [OR, 0xF, 3]
        - [XOR, 0xE, 0]
        - [ADD, 0x10, 6]
        - [SHFT, 1, 0]
        - [MUL, 0x27, 9]
        - [GT, 0xFFFF, 0]
        - [EQ, 0, 0xFFFF]
