isa: mcpc
name: MCPC interrupts
description: >-
  The input is queued as key interrupts when the program first enables them. Tests see the main bank, so handlers
  report through RAM. The expected values were worked out from the ISA's definition, by hand or with a separate
  model, and not with assay's emulator.
defaults: { points: 1, tags: [interrupts], limit: { steps: 20000 } }
tests:
  - name: the handler address <value> reads back
    program: |
      SETREG A <value>
      STORLA A 0x9000
      LOADLA B 0x9000
      HALT
    hint: 0x9000 holds 16 bits.
    expect: { registers: { b: <value> } }
    table:
      columns: [value]
      rows:
        - [1]
        - [0xFFFF]

  - name: writing <value> enables interrupts
    program: |
      SETREG A <value>
      STORLA A 0x9001
      LOADLA B 0x9001
      LOADLA D 0x9002
      STORLA 0 0x9001
      LOADLA C 0x9001
      HALT
    hint: 0x9001 reads 0xFFFF when enabled. Any value but 0 enables.
    expect: { registers: { b: 0xFFFF, c: 0, d: 0 } }
    table:
      columns: [value]
      rows:
        - [1]
        - [2]
        - [0x8000]

  - name: no handler runs while interrupts are disabled
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 0 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      HALT
      .handler MEMW 0 1
      STORLA 0 0x9002
    input: [0x1C]
    hint: Interrupts are disabled at reset.
    expect: { memory: { 0: 0 } }

  - name: a handler reads <address>
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      LOADLA B <address>
      HALT
      .handler LOADLA A <address>
      MEMW 0 A
      STORLA 0 0x9002
    input: [0xF0]
    hint: In a handler, 0x9002 is 0xFFFF, 0x9010 the code and 0x9011 the key. Outside they are 0.
    expect: { registers: { b: 0 }, memory: { 0: <value> } }
    table:
      columns: [address, value]
      rows:
        - [0x9002, 0xFFFF]
        - [0x9010, 0xA]
        - [0x9011, 0xF0]
        - [0x9012, 0]
        - [0x900F, 0]

  - name: a handler has its own <r>
    program: |
      SETREG <r> 0x1234
      SETREG G .handler
      SETREG H 0x9000
      MEMW H G
      ADD H H 1
      MEMW H 1
      NOOP
      NOOP
      NOOP
      NOOP
      HALT
      .handler MEMR 0 G
      OR G G <r>
      MEMW 0 G
      MOV -1 <r>
      MEMW 1 <r>
      STORLA 0 0x9002
    input: [1, 2]
    hint: The second bank is cleared at every entry, and the main bank is kept.
    expect: { registers: { <r>: 0x1234 }, memory: { 0: [0, 0xFFFF] } }
    table:
      columns: [r]
      rows:
        - [A]
        - [B]
        - [F]
        - [SCR1]
        - [SP]

  - name: a handler can use PC and the constants
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      HALT
      .handler MOV PC A
      MEMW 0 A
      JMP .on
      HALT
      .on MEMW 1 -1
      STORLA 0 0x9002
    input: [1]
    hint: The handler starts at address 13.
    expect: { memory: { 0: [13, 0xFFFF] } }

  - name: the main program goes on where it stopped
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      SETREG B 0x0100
      INC B
      INC B
      INC B
      HALT
      .handler MEMR 0 A
      INC A
      MEMW 0 A
      STORLA 0 0x9002
    input: [1, 2, 3]
    hint: No instruction is lost or repeated, and SET is one instruction with its data word.
    expect: { registers: { b: 0x103 }, memory: { 0: 3 } }

  - name: keys arrive in order, and handlers do not nest
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      HALT
      .handler MEMR 0 A
      INC A
      MEMW 0 A
      LOADLA B 0x9011
      MEMW A B
      STORLA 0 0x9002
    input: [0x1C, 0xF0, 0x32]
    hint: Cell 0 counts the keys, and the next cells list them.
    expect: { memory: { 0: [3, 0x1C, 0xF0, 0x32, 0] } }

  - name: a waiting loop takes every key
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      .wait JMP .wait
      .handler MEMR 0 A
      INC A
      MEMW 0 A
      LOADLA B 0x9011
      MEMW A B
      STORLA 0 0x9002
    input: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18]
    hint: A jump to itself ends the run only when no interrupt is queued.
    expect: { memory: { 0: [18, 1, 2], 17: [17, 18, 0] } }

  - name: enabling twice queues the input once
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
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
      .handler MEMR 0 A
      INC A
      MEMW 0 A
      LOADLA B 0x9011
      MEMW A B
      STORLA 0 0x9002
    input: [1, 2, 3, 4]
    hint: Enabling again neither drops nor repeats a key.
    expect: { memory: { 0: [4, 1, 2, 3, 4, 0] } }

  - name: only 0 leaves a handler
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      HALT
      .handler STORLA 1 0x9002
      STORLA 0 0x9003
      MEMW 0 1
      STORLA 0 0x9002
      MEMW 1 1
    input: [1]
    hint: Other values are ignored, and nothing runs after the 0.
    expect: { memory: { 0: [1, 0] } }

  - name: HALT in a handler stops the machine
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      MOV 1 B
      HALT
      .handler MEMW 0 1
      MOV 1 C
      HALT
    input: [1, 2]
    hint: The main program does not go on.
    expect: { registers: { b: 0, c: 0 }, memory: { 0: 1 } }

  - name: a handler has its own page
    program: |
      SETREG B 3
      STORLA B 0x8800
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      LOADLA C 0x8800
      HALT
      .handler LOADLA B 0x8800
      MEMR 0 A
      INC A
      MEMW 0 A
      MEMW A B
      STORLA 1 0x8800
      LOADLA B 0x8800
      MEMW 0 B
      STORLA 0 0x9002
    input: [1, 2]
    hint: The value is 0 at every entry, and the main one is kept.
    expect: { registers: { c: 3 }, memory: { 0: [2, 0, 0], 0x8000: 1 } }

  - name: the queue holds 256 keys
    program: |
      SETREG A .handler
      STORLA A 0x9000
      STORLA 1 0x9001
      SETREG C 256
      .wait MEMR 0 B
      JMPGT .wait C B
      STORLA 1 0x9001
      NOOP
      NOOP
      NOOP
      NOOP
      HALT
      .handler MEMR 0 A
      INC A
      MEMW 0 A
      LOADLA B 0x9011
      MEMW A B
      STORLA 0 0x9002
    input:
      [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29,
       30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56,
       57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83,
       84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 106, 107, 108,
       109, 110, 111, 112, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126, 127, 128, 129, 130,
       131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143, 144, 145, 146, 147, 148, 149, 150, 151, 152,
       153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163, 164, 165, 166, 167, 168, 169, 170, 171, 172, 173, 174,
       175, 176, 177, 178, 179, 180, 181, 182, 183, 184, 185, 186, 187, 188, 189, 190, 191, 192, 193, 194, 195, 196,
       197, 198, 199, 200, 201, 202, 203, 204, 205, 206, 207, 208, 209, 210, 211, 212, 213, 214, 215, 216, 217, 218,
       219, 220, 221, 222, 223, 224, 225, 226, 227, 228, 229, 230, 231, 232, 233, 234, 235, 236, 237, 238, 239, 240,
       241, 242, 243, 244, 245, 246, 247, 248, 249, 250, 251, 252, 253, 254, 255, 85, 86, 87]
    hint: Later keys are dropped, and enabling again does not bring them back.
    expect: { memory: { 0: [256, 1], 255: [255, 0x55, 0] } }
