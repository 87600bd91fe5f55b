isa: mcpc
name: MCPC screen
description: >-
  The output of a test is the text on the screen, with trailing blanks and rows removed. The expected values were
  worked out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [screen], limit: { steps: 2000 } }
tests:
  - name: a character in row <row>, column <column>
    program: |
      SETREG A <address>
      SETREG B 0x41
      MEMW A B
      MEMR A C
      HALT
    hint: A cell is at 0xE000 + 98 * row + column.
    expect: { registers: { c: 0x41 }, output: <text> }
    table:
      columns: [row, column, address, text]
      rows:
        - [0, 0, 0xE000, A]
        - [0, 1, 0xE001, " A"]
        - [1, 0, 0xE062, "\nA"]
        - [2, 5, 0xE0C9, "\n\n     A"]
        - [34, 0, 0xED04, "\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\nA"]

  - name: the cell at <address> can be read back
    program: |
      SETREG A <address>
      SETREG B 0xB5
      MEMW A B
      MEMR A C
      HALT
    hint: The last cell is 0xED65.
    expect: { registers: { c: 0xB5 } }
    table:
      columns: [address]
      rows:
        - [0xE061]
        - [0xED64]
        - [0xED65]

  - name: the addresses round a full screen read 0
    program: |
      SETREG A 0xE000
      SETREG B 0xED66
      SETREG C 0x20
      .fill MEMW A C
      INC A
      JMPNQ .fill A B
      LOADLA D 0xDFFC
      LOADLA E 0xED67
      LOADLA F 0xF000
      LOADLA G 0xED65
      HALT
    limit: { steps: 30000 }
    hint: The screen answers only from 0xE000 to 0xED65.
    expect: { registers: { d: 0, e: 0, f: 0, g: 0x20 } }

  - name: a cell can be overwritten, and a control code is blank
    program: |
      SETREG A 0xE000
      CHAR A 0x61
      CHAR A 0x0A
      CHAR A 0x62
      SETREG A 0xE000
      CHAR A 0x63
      HALT
    hint: Codes below 0x20 show as spaces.
    expect: { output: c b }
