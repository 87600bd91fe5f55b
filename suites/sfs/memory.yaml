isa: sfs
name: SfS loads and stores
description: >-
  Memory is 2^32 little-endian bytes, with no alignment rule. The expected values were worked out from the ISA's
  definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [memory], limit: { steps: 2000 } }
tests:
  - name: stw at <base> with the offset <offset>
    program: |2
             ldw %a, base
             ldw %b, value
             stw %b, <offset>(%a)
             halt
      base:  .word <base>
      value: .word 0x9E3779B5
    hint: The offset is signed and in bytes, the address wraps, and the low byte comes first.
    expect: { memory: { <address>: [0xB5, 0x79, 0x37, 0x9E] } }
    table:
      columns: [base, offset, address]
      rows:
        - [0x1000, 0, 0x1000]
        - [0x1000, -1, 0xFFF]
        - [0x1001, 2, 0x1003]
        - [0x100000, -0x80000, 0x80000]
        - [0, 0x7FFFF, 0x7FFFF]
        - [0x7FFFFFFF, 1, 0x80000000]
        - [0x80000000, -8, 0x7FFFFFF8]
        - [0, -4, 0xFFFFFFFC]
        - [0xFFFFFFFF, 0x201, 0x200]

  - name: stb at <base> with the offset <offset>
    program: |2
            ldw %a, base
            ori %b, 0x1234B5
            stb %b, <offset>(%a)
            halt
      base: .word <base>
    hint: stb writes the low byte, and no other.
    expect: { memory: { <address>: [0xB5, 0] } }
    table:
      columns: [base, offset, address]
      rows:
        - [0x1000, 0, 0x1000]
        - [0x1000, -1, 0xFFF]
        - [0x1001, 2, 0x1003]
        - [0x100000, -0x80000, 0x80000]
        - [0, 0x7FFFF, 0x7FFFF]
        - [0x7FFFFFFF, 1, 0x80000000]
        - [0x80000000, -8, 0x7FFFFFF8]
        - [0, -4, 0xFFFFFFFC]
        - [0xFFFFFFFF, 0x201, 0x200]

  - name: ldw at <base> with the offset <offset>
    program: |2
               ldw %a, base
               ldw %b, value
               ldw %d, address
               stw %b, (%d)
               nori %c, 0
               ldw %c, <offset>(%a)
               halt
      base:    .word <base>
      address: .word <address>
      value:   .word 0x9E3779B5
    hint: The offset is signed and in bytes, and the address wraps. The low byte comes first.
    expect: { registers: { c: 0x9E3779B5 } }
    table:
      columns: [base, offset, address]
      rows:
        - [0x1000, 0, 0x1000]
        - [0x1000, -1, 0xFFF]
        - [0x100000, -0x80000, 0x80000]
        - [0, 0x7FFFF, 0x7FFFF]
        - [0x7FFFFFFF, 1, 0x80000000]
        - [0x80000000, -8, 0x7FFFFFF8]
        - [0xFFFFFFFF, 0x201, 0x200]

  - name: ldb at <base> with the offset <offset>
    program: |2
               ldw %a, base
               ldw %b, value
               ldw %d, address
               stw %b, (%d)
               nori %c, 0
               ldb %c, <offset>(%a)
               halt
      base:    .word <base>
      address: .word <address>
      value:   .word 0x9E3779B5
    hint: The offset is signed and in bytes, and the address wraps. ldb zero-extends.
    expect: { registers: { c: 0xB5 } }
    table:
      columns: [base, offset, address]
      rows:
        - [0x1000, 0, 0x1000]
        - [0x1000, -1, 0xFFF]
        - [0x100000, -0x80000, 0x80000]
        - [0, 0x7FFFF, 0x7FFFF]
        - [0x7FFFFFFF, 1, 0x80000000]
        - [0x80000000, -8, 0x7FFFFFF8]
        - [0xFFFFFFFF, 0x201, 0x200]

  - name: stw and stb of <value>
    program: |2
             ldw %a, value
             stw %a, 0x100
             stb %a, 0x104
             halt
      value: .word <value>
    hint: The low byte comes first, and is all that stb writes.
    expect: { memory: { 0x100: [<low>, <low>, <low>, <high>, <low>, 0] } }
    table:
      columns: [value, low, high]
      rows:
        - [0x80000000, 0, 0x80]
        - [0x7FFFFFFF, 0xFF, 0x7F]
        - [0xFFFFFFFF, 0xFF, 0xFF]

  - name: loads from the image
    program: |2
             ldw %a, bytes
             ori %b, bytes
             ldw %c, 1(%b)
             ldb %d, 3(%b)
             ldw %b, 2(%b)
             halt
      bytes: .byte 0x11, 0x22, 0x33, 0x84, 0x55, 0x66
    hint: A word may start at any byte, and a load may overwrite its own base.
    expect: { registers: { a: 0x84332211, b: 0x66558433, c: 0x55843322, d: 0x84 } }

  - name: stores leave their neighbours alone
    program: |
      nori %a, 0
      stw %a, 0x100
      stw %a, 0x104
      stw %a, 0x108
      stw %0, 0x101
      stb %0, 0x107
    hint: stw writes four bytes and stb one.
    expect: { memory: { 0x100: [0xFF, 0, 0, 0, 0, 0xFF, 0xFF, 0, 0xFF] } }

  - name: a word wraps round the end of memory
    program: |
      ori %a, 0x332211
      stw %a, -2
      ldw %b, -2
    hint: The third byte is at address 0.
    expect: { registers: { b: 0x332211 }, memory: { 0xFFFFFFFE: [0x11, 0x22], 0: [0x33, 0] } }

  - name: memory that was never written reads 0
    program: |
      nori %a, 0
      ldw %a, 0x40000
    hint: All memory outside the image starts at 0.
    expect: { registers: { a: 0 } }

  - name: loads, stores and jumps keep O
    program: |2
           ori %st, 2
           stw %0, 0x100
           stb %0, 0x100
           ldw %a, 0x100
           ldb %a, 0x100
           jmp end
      end: nop
    hint: Only opcodes 0 to 6 write O.
    expect: { registers: { st: 0x08000002 } }

  - name: a store replaces an instruction
    program: |2
           ldw %a, new
           stw %a, old
           nop
           nop
           nop
      old: ori %b, 1
           halt
      new: ori %b, 2
    hint: Code and data share one memory.
    expect: { registers: { b: 2 } }
