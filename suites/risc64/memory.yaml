isa: risc64
name: risc64 memory and addressing modes
description: >-
  Memory is 1 MiB of little-endian bytes, with no alignment rule. The expected values were worked out from the ISA's
  definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [memory], limit: { steps: 2000 } }
tests:
  - name: store to <operand> when r2 is <base>
    program: |
      loadw $r1, 0x9E3779B97F4A7C15
      loadw $r2, <base>
      store $r1, <operand>
    hint: store writes 8 bytes, the lowest first. An offset is signed, and the sum wraps.
    expect: { memory: { <address>: [0x15, 0x7C, 0x4A, 0x7F, 0xB9, 0x79, 0x37, 0x9E] } }
    table:
      columns: [operand, base, address]
      rows:
        - ["(0x1000)", 0, 0x1000]
        - ["(0xFFFF8)", 0, 0xFFFF8]
        - ["$r2", 0x1003, 0x1003]
        - ["($r2)", 0x1000, 0x1000]
        - ["-1($r2)", 0x1000, 0xFFF]
        - ["0x7FFFFF($r2)", 0xFFFFFFFFFF801001, 0x1000]
        - ["-0x800000($r2)", 0x801000, 0x1000]
        - ["0x1001($r2)", 0xFFFFFFFFFFFFFFFF, 0x1000]

  - name: store of <value> sets Z from its register
    program: |
      loadw $r1, <value>
      load $r2, <other>
      store $r1, (0x1000)
    hint: Z looks at all 64 bits.
    expect: { registers: { flag: <flag> } }
    table:
      columns: [value, other, flag]
      rows:
        - [0, 1, 0x18]
        - [0x8000000000000000, 0, 0x10]
        - [1, 0, 0x10]
        - [0xFFFFFFFFFFFFFFFF, 0, 0x10]
        - [0x7FFFFFFFFFFFFFFF, 0, 0x10]

  - name: store leaves its neighbours alone
    program: |2
              store $zero, (middle)
              exit
      before: .byte 1
      middle: .byte 2 2 2 2 2 2 2 2 3
    hint: It writes exactly 8 bytes.
    expect: { memory: { before: [1, 0, 0, 0, 0, 0, 0, 0, 0, 3] } }

  - name: store ignores the offset bits of the register mode
    program: |
      load $r1, 0x1000
      .word 0x100681BC3 ; store $r1, $r1
    hint: Only mode 3 has an offset.
    expect: { memory: { 0x1000: [0, 0x10] } }

  - name: <instruction> reads memory
    program: |2
             load $r2, value
             <instruction>
             exit
      value: .word 0x61C88646C0B583EB 0x77
    hint: load, loadu and the 32-bit types read 4 bytes, and the others 8.
    expect: { registers: { r1: <result> } }
    table:
      columns: [instruction, result]
      rows:
        - ["load $r1, (value)", 0xC0B583EB]
        - ["load $r1, ($r2)", 0xC0B583EB]
        - ["load $r1, 5($r2)", 0x7761C886]
        - ["loadu $r1, (value)", 0xC0B583EB00000000]
        - ["or $r1, (value)", 0x61C88646C0B583EB]
        - ["xor $r1, ($r2)", 0x61C88646C0B583EB]
        - ["add $r1, ($r2)", 0x61C88646C0B583EB]
        - ["sub.s $r1, (value)", 0x9E3779B93F4A7C15]
        - ["add.hu $r1, (value)", 0xC0B583EB]
        - ["add.d $r1, (value)", 0x61C88646C0B583EB]
        - ["add.f $r1, (value)", 0xC0B583EB]

  - name: <instruction> reads the end of memory
    program: |
      loadw $r2, 0x61C88646C0B583EB
      store $r2, (0xFFFF8)
      <instruction>
    hint: An access may end at 0xFFFFF.
    expect: { registers: { r1: <result> } }
    table:
      columns: [instruction, result]
      rows:
        - ["load $r1, (0xFFFFC)", 0x61C88646]
        - ["add.hs $r1, (0xFFFFC)", 0x61C88646]
        - ["or $r1, (0xFFFF8)", 0x61C88646C0B583EB]

  - name: cmp reads memory
    program: |
      loadw $r1, 0x61C88646C0B583EB
      store $r1, (0x1000)
      cmp $r1, (0x1000)
    hint: cmp.u reads 8 bytes.
    expect: { registers: { flag: 0x11 } }

  - name: the last register can be a base and a value
    program: |
      load $s8, 0x1000
      store $s8, 8($s8)
      load $r1, 8($s8)
      load $r2, $s8
    hint: s8 is register 29.
    expect: { registers: { r1: 0x1000, r2: 0x1000 } }

  - name: a store replaces an instruction
    program: |2
           loadw $r1, (new)
           store $r1, (old)
           nop
      old: load $r2, 1
           exit
      new: load $r2, 2
    hint: Code and data share one memory.
    expect: { registers: { r2: 2 } }
