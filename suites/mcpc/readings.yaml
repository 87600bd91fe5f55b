isa: mcpc
name: MCPC disputed cases
description: >-
  The manual, the hardware and the virtual machine disagree on these, and each test holds the reading in
  docs/isas/mcpc.md. The expected values were worked out from the ISA's definition, by hand or with a separate
  model, and not with assay's emulator.
defaults: { points: 1, tags: [disputed], limit: { steps: 2000 } }
tests:
  - name: a write to <register> is ignored
    program: |
      SETREG A 0x1234
      MOV A <register>
      ADD A <register> A
      MOV <register> A
      HALT
    hint: Registers 12 to 15 are constant.
    expect: { registers: { a: <value> } }
    table:
      columns: [register, value]
      rows:
        - [0, 0]
        - [1, 1]
        - [-1, 0xFFFF]
        - [BUS, 0]

  - name: BUS <device> has no effect
    program: |
      MOV -1 A
      BUS A <device>
      MOV BUS B
      MOV 1 C
      HALT
    hint: Nothing is attached to the bus.
    expect: { registers: { a: 0xFFFF, b: 0, c: 1 } }
    table:
      columns: [device]
      rows:
        - [0]
        - [7]

  - name: a jump by <jump>
    program: |
      SETREG A .there
      MEMW 0 A
      <jump>
      MOV 1 B
      .there MOV 1 C
      HALT
    hint: Execution goes on at exactly the address written.
    expect: { registers: { b: 0, c: 1 } }
    table:
      columns: [jump]
      rows:
        - [ADD A PC 0]
        - [OR 0 PC A]
        - [MEMR 0 PC]

  - name: PC stays on the HALT
    program: |
      MOV 1 A
      MOV 1 B
      HALT
    hint: HALT does not advance PC.
    expect: { registers: { pc: 2 } }

  - name: PC is that of the main bank after a HALT in a handler
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      HALT
      .handler HALT
    input: [1]
    hint: The main program stopped before its first NOOP.
    expect: { registers: { pc: 8 } }

  - name: the ROM ignores bit 15 of PC
    program: |
      SETREG A 0x8004
      MOV A PC
      HALT
      MOV PC B
      HALT
    hint: PC has 16 bits, and the ROM uses the low 15.
    expect: { registers: { b: 0x8004 } }

  - name: SET PC faults
    program: |
      MOV 1 A
      0x0B06 ; SET PC
      0x0003
      MOV -1 A
    hint: SET cannot write PC.
    expect: { fault: set-pc, registers: { a: 1 } }

  - name: a read of <address>
    program: |
      SETREG A <address>
      SETREG B 0x5A5A
      MEMR A B
      HALT
    hint: 0x8000 is the version and 0xDFFF the address of the last cell. ROM past the program is 0.
    expect: { registers: { b: <value> } }
    table:
      columns: [address, value]
      rows:
        - [0x8000, 0x219]
        - [0x8004, 0]
        - [0xDFFF, 0xED65]
        - [0xD7FF, 0]
        - [0xD800, 0]
        - [0xED66, 0]
        - [0xFFFF, 0]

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
        - [0x8000, 0x219, 0]
        - [0xDFFF, 0xED65, 0x5FFF]
        - [0xED66, 0, 0x6D66]
        - [0xFFFF, 0, 0x7FFF]

  - name: page <page> and kernel bits <kernel>
    program: |
      SETREG A <page>
      STORLA A 0x8800
      SETREG A <kernel>
      STORLA A 0x8004
      STORLA -1 0x7FFF
      LOADLA B 0x8800
      LOADLA C 0x8004
      LOADLA D 0x7FFF
      HALT
    hint: Each keeps 5 bits. The physical address is kernel << 20, page << 15 and the address.
    expect: { registers: { b: <b>, c: <c>, d: 0xFFFF }, memory: { <physical>: 0xFFFF } }
    table:
      columns: [page, kernel, b, c, physical]
      rows:
        - [0x10, 0, 0x10, 0, 0x87FFF]
        - [0, 1, 0, 1, 0x107FFF]
        - [5, 0x12, 5, 0x12, 0x122FFFF]
        - [0xFFFF, 0xFFFF, 0x1F, 0x1F, 0x1FFFFFF]
        - [0x21, 0x22, 1, 2, 0x20FFFF]

  - name: a handler has its own kernel bits
    program: |
      SETREG B 3
      STORLA B 0x8004
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      LOADLA C 0x8004
      HALT
      .handler LOADLA B 0x8004
      MEMR 0 A
      INC A
      MEMW 0 A
      MEMW A B
      STORLA 1 0x8004
      LOADLA B 0x8004
      MEMW 0 B
      STORLA 0 0x9002
    input: [1, 2]
    hint: The value is 0 at every entry, and the main one is kept.
    expect: { registers: { c: 3 }, memory: { 0: [2, 0, 0], 0x100000: 1 } }

  - name: a screen cell keeps 8 bits
    program: |
      SETREG A 0xFF41
      STORLA A 0xE000
      LOADLA B 0xE000
      HALT
    hint: The high byte is dropped.
    expect: { registers: { b: 0x41 }, output: A }

  - name: 0 to 0x9002 outside a handler is ignored
    program: |
      INC A
      STORLA 0 0x9002
      MOV 1 B
      HALT
    hint: There is no handler to leave.
    expect: { registers: { a: 1, b: 1 } }

  - name: disabling interrupts discards the queue
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      HALT
      .handler STORLA 0 0x9001
      MEMR 0 A
      INC A
      MEMW 0 A
      LOADLA B 0x9011
      MEMW A B
      STORLA 0 0x9002
    input: [1, 2, 3]
    hint: The first handler disables interrupts, so the other keys are lost.
    expect: { memory: { 0: [1, 1, 0] } }

  - name: one main instruction runs between two interrupts
    program: |
      SETREG B 0x10
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      MEMW B 1
      MEMW B -1
      MEMW B B
      HALT
      .handler MEMR 0 A
      INC A
      MEMW 0 A
      LOADLA B 0x10
      MEMW A B
      STORLA 0 0x9002
    input: [1, 2, 3, 4]
    hint: Each handler notes what the main program last stored.
    expect: { memory: { 0: [4, 0, 1, 0xFFFF, 0x10] } }

  - name: the ROM window ends at 0xD800
    program: |
      LOADLA A 0xD7FF
      LOADLA B 0xD800
      LOADLA C 0xD801
      HALT
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
      0, 0
      0x1111, 0x2222, 0x3333
    hint: It shows ROM words 0 to 0x800. The zeros put the three values at 0x7FF.
    expect: { registers: { a: 0x1111, b: 0x2222, c: 0 } }
