isa: sfs
name: SfS jumps and faults
description: >-
  ip reads as the address of the next instruction, and any write to it is a jump. The expected values were worked
  out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [control], limit: { steps: 2000 } }
tests:
  - name: ip reads as the next address
    program: |
      or %a, %ip, %0
      nop
      or %b, %0, %ip
      ldw %c, 4(%ip)
      halt
      .word 0x1234
    hint: ip has advanced by 4 before the operands are read.
    expect: { registers: { a: 4, b: 0xC, c: 0x1234 } }

  - name: a jump by <jump>
    program: |2
             ori %a, 20
             ori %b, 28
             <jump>
             ori %c, 1
             ori %c, 2
      there: ori %c, 4
             halt
      cell:  .word there
    hint: Execution goes on at address 20. The offset of jmp is signed, and is stored in words.
    expect: { registers: { c: 4 } }
    table:
      columns: [jump]
      rows:
        - [jmp there]
        - ["jmp (%a)"]
        - ["jmp -8(%b)"]
        - ["jmp 8(%ip)"]
        - ["or %ip, %a, %0"]
        - ["addi %ip, 8"]
        - ["ldw %ip, cell"]
        - ["ldb %ip, cell"]

  - name: jmp from <base> by <offset>
    program: |2
            ldw %a, base
            jmp <offset>(%a)
            ori %c, 1
            ori %c, 2
            halt
      base: .word <base>
    hint: The sum wraps at 32 bits, and is 12 here.
    expect: { registers: { c: 2 } }
    table:
      columns: [base, offset]
      rows:
        - [0x80000C, -0x800000]
        - [0xFF800010, 0x7FFFFC]
        - [0xFFFFFFD8, 0x34]
        - [0x10, -4]

  - name: a loop
    program: |2
             ori %c2, 5
      again: addi %c1, 1
             add %a, %a, %c1
             jmp -12(%ip), lt
    hint: A negative offset jumps backward.
    expect: { registers: { a: 15, c1: 5 } }

  - name: a call and its return
    program: |2
               mov %i, %ip
               jmp routine
               ori %b, 2
               halt
      routine: ori %a, 1
               jmp 4(%i)
    hint: "%i holds the address of the jmp, so the return adds 4."
    expect: { registers: { a: 1, b: 2, i: 4 } }

  - name: halt ends the run
    program: |
      ori %a, 1
      halt
      ori %a, 2
    hint: halt is a jump to itself.
    expect: { registers: { a: 1 } }

  - name: a jump to itself that is not taken
    program: |
      here: jmp here, ne
            ori %a, 1
    hint: Only a taken jump ends the run.
    expect: { registers: { a: 1 } }

  - name: a jump to <address>, past the image, ends the run
    program: |
      ori %a, <address>
      jmp (%a)
      ori %b, 1
    hint: The end of the image is tested before alignment.
    expect: { registers: { b: 0 } }
    table:
      columns: [address]
      rows:
        - [0xC]
        - [0xD]
        - [0x1000]

  - name: a jump to the unaligned address <address>
    program: |
      ori %a, <address>
      jmp (%a)
      nop
      nop
      nop
    tags: [fault]
    hint: Instructions are fetched at multiples of 4.
    expect: { fault: unaligned-pc }
    table:
      columns: [address]
      rows:
        - [9]
        - [10]
        - [11]

  - name: the reserved opcode in <word>
    program: |
      ori %a, 1
      .word <word>
      ori %a, 2
    tags: [fault]
    hint: Opcodes 12 to 15 fault whatever the mask, and change nothing.
    expect: { fault: illegal-instruction, registers: { a: 1 } }
    table:
      columns: [word]
      rows:
        - [0x30404007]
        - [0x34404007]
        - [0x38404007]
        - [0x3C404007]
        - [0x70404007]
        - [0x74404007]
        - [0x78404007]
        - [0x7C404007]
        - [0x30000000]
