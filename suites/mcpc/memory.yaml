isa: mcpc
name: MCPC memory
description: >-
  An address below 0x8000 is in RAM, and the others are configuration registers. The expected values were worked out
  from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [memory], limit: { steps: 2000 } }
tests:
  - name: MEMW of <value> at <address>
    program: |
      SETREG A <address>
      SETREG B <value>
      MEMW A B
      HALT
    hint: The address is in the X field, and the data in Z.
    expect: { memory: { <address>: <value> } }
    table:
      columns: [address, value]
      rows:
        - [0, 0xFFFF]
        - [1, 0x8000]
        - [0xFF, 0x7FFF]
        - [0x100, 0xB5A7]
        - [0x4000, 1]
        - [0x7FFF, 0x1234]

  - name: MEMR of <value> at <address>
    program: |
      SETREG A <address>
      SETREG B <value>
      MEMW A B
      MEMR A C
      MEMR A A
      HALT
    hint: MEMR takes the address first, and may overwrite it.
    expect: { registers: { a: <value>, c: <value> } }
    table:
      columns: [address, value]
      rows:
        - [0, 0xFFFF]
        - [1, 0x8000]
        - [0xFF, 0x7FFF]
        - [0x100, 0xB5A7]
        - [0x4000, 1]
        - [0x7FFF, 0x1234]

  - name: RAM starts at 0, and is not the ROM
    program: |
      MOV -1 A
      MEMR 0 A
      HALT
    hint: Code and data have separate memories.
    expect: { registers: { a: 0 } }

  - name: a store replaces one cell
    program: |
      SETREG A 2
      MEMW 0 -1
      MEMW 1 -1
      MEMW A -1
      MEMW 1 0
      HALT
    hint: Addresses count words.
    expect: { memory: { 0: [0xFFFF, 0, 0xFFFF] } }

  - name: a store in page <page>
    program: |
      SETREG A 0x8800
      SETREG B <page>
      MEMW A B
      SETREG C 0x1234
      MEMW C -1
      MEMR A D
      MEMR C E
      MEMW A 0
      MEMR C F
      HALT
    hint: The page gives bits 19 to 15 of the physical address.
    expect: { registers: { d: <page>, e: 0xFFFF, f: 0 }, memory: { <physical>: 0xFFFF, 0x1234: 0 } }
    table:
      columns: [page, physical]
      rows:
        - [1, 0x9234]
        - [2, 0x11234]
        - [0xA, 0x51234]
        - [0xF, 0x79234]

  - name: a read of <address>
    program: |
      SETREG A <address>
      SETREG B 0x5A5A
      MEMR A B
      HALT
    hint: The screen has 98 columns and 35 rows. The other registers are 0 at reset.
    expect: { registers: { b: <value> } }
    table:
      columns: [address, value]
      rows:
        - [0x8800, 0]
        - [0x9000, 0]
        - [0x9001, 0]
        - [0x9002, 0]
        - [0x9010, 0]
        - [0x9011, 0]
        - [0xDFFD, 0x62]
        - [0xDFFE, 0x23]
        - [0xE000, 0]
        - [0xED65, 0]

  - name: a write to <address> is ignored
    program: |
      SETREG A <address>
      SETREG B 0x41
      MEMW A B
      MEMR A C
      SETREG D 0x8800
      MEMR D D
      SETREG E 0x9000
      MEMR E E
      SETREG F 0x9001
      MEMR F F
      HALT
    hint: It reaches no other register, nor RAM, nor the screen.
    expect: { registers: { c: <value>, d: 0, e: 0, f: 0 }, memory: { <low>: 0 }, output: "" }
    table:
      columns: [address, value, low]
      rows:
        - [0x8001, 0, 1]
        - [0x8003, 0, 3]
        - [0x8005, 0, 5]
        - [0x87FF, 0, 0x7FF]
        - [0x8801, 0, 0x801]
        - [0x8FFF, 0, 0xFFF]
        - [0x9003, 0, 0x1003]
        - [0x9010, 0, 0x1010]
        - [0x9012, 0, 0x1012]
        - [0xCFFF, 0, 0x4FFF]
        - [0xD000, 6, 0x5000]
        - [0xD801, 0, 0x5801]
        - [0xDFFC, 0, 0x5FFC]
        - [0xDFFD, 0x62, 0x5FFD]
        - [0xDFFE, 0x23, 0x5FFE]
        - [0xED67, 0, 0x6D67]
        - [0xFFFE, 0, 0x7FFE]

  - name: the ROM window
    program: |
      SETREG A 0xD000
      MEMR A B
      ADD A A 1
      MEMR A C
      HALT
    hint: 0xD000 + n reads ROM word n.
    expect: { registers: { b: 6, c: 0xD000 } }

  - name: the configuration registers are not paged
    program: |
      SETREG A 0x8800
      MEMW A 1
      SETREG B 0xDFFD
      MEMR B C
      HALT
    hint: Bit 15 of the address goes round the paging.
    expect: { registers: { c: 98 } }
