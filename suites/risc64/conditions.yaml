isa: risc64
name: risc64 comparisons and conditions
description: >-
  flag holds the comparison in bits 2 to 0 (1 equal, 2 less, 6 greater, 0 unordered), Z in bit 3 and the running bit
  in bit 4. The expected values were worked out from the ISA's definition, by hand or with a separate model, and not
  with assay's emulator.
defaults: { points: 1, tags: [condition], limit: { steps: 2000 } }
tests:
  - name: cmp.<type> of <x> and <y>
    program: |
      loadw $r1, <x>
      loadw $r2, <y>
      cmp.<type> $r1, $r2
    hint: Both are read in the type. Z tells whether the second operand is zero.
    expect: { registers: { flag: <flag> } }
    table:
      columns: [type, x, y, flag]
      rows:
        - [u, 0x9E3779B97F4A7C15, 0x9E3779B97F4A7C15, 0x11]
        - [u, 0x8000000000000000, 0x7FFFFFFFFFFFFFFF, 0x16]
        - [u, 0, 0xFFFFFFFFFFFFFFFF, 0x12]
        - [u, 0xFFFFFFFFFFFFFFFF, 0, 0x1E]
        - [u, 1, 0x100000000, 0x12]
        - [s, 0x8000000000000000, 0x7FFFFFFFFFFFFFFF, 0x12]
        - [s, 0x7FFFFFFFFFFFFFFF, 0x8000000000000000, 0x16]
        - [s, 0xFFFFFFFFFFFFFFFF, 0, 0x1A]
        - [s, 0, 0, 0x19]
        - [hu, 0xFFFFFFFF, 1, 0x16]
        - [hu, 0x200000000, 0x100000000, 0x19]
        - [hs, 0xFFFFFFFF, 1, 0x12]
        - [hs, 1, 0x80000000, 0x16]
        - [f, 0xC0000000, 0xBF800000, 0x12]
        - [d, 0xC000000000000000, 0xBFF0000000000000, 0x12]
        - [f, 0x40200000, 0x3F800000, 0x16]
        - [d, 0x4004000000000000, 0x3FF0000000000000, 0x16]
        - [f, 0, 0x80000000, 0x19]
        - [d, 0, 0x8000000000000000, 0x19]
        - [f, 0x7FC00000, 0x3F800000, 0x10]
        - [d, 0x3FF0000000000000, 0x7FF8000000000000, 0x10]
        - [d, 0x7FF0000000000000, 0x7FF0000000000000, 0x11]

  - name: cmp.<type> of <x> with the immediate <imm>
    program: |
      loadw $r1, <x>
      cmp.<type> $r1, <imm>
    hint: cmp.s sign-extends an immediate, and cmp.u does not.
    expect: { registers: { flag: <flag> } }
    table:
      columns: [type, x, imm, flag]
      rows:
        - [s, 0xFFFFFFFFFFFFFFFF, -1, 0x11]
        - [u, 0xFFFFFFFFFFFFFFFF, -1, 0x16]
        - [u, 0xFFFFFFFF, -1, 0x11]
        - [hs, 0, -1, 0x16]
        - [d, 0x3FF8000000000000, "1.5", 0x11]

  - name: cmp replaces only the comparison and Z
    program: |
      load $flag, 0x1234001F
      cmp $zero, 1
    hint: The upper bits of flag are plain storage.
    expect: { registers: { flag: 0x12340012 } }

  - name: other instructions keep the comparison
    program: |
      load $flag, 0x12340017
      add $r1, $r1, 0
      load $r2, $flag
      add $r1, $r1, 1
    hint: Only cmp sets bits 2 to 0.
    expect: { registers: { r2: 0x1234001F, flag: 0x12340017 } }

  - name: the condition <cond> for each comparison code
    program: |
      load $flag, 0x10
      load<cond> $r1, 1
      load $flag, 0x11
      load<cond> $r2, 1
      load $flag, 0x12
      load<cond> $r3, 1
      load $flag, 0x13
      load<cond> $r4, 1
      load $flag, 0x14
      load<cond> $r5, 1
      load $flag, 0x15
      load<cond> $r6, 1
      load $flag, 0x16
      load<cond> $r7, 1
      load $flag, 0x17
      load<cond> $r8, 1
    hint: r1 to r8 are 1 where the instruction ran, for the codes 0 to 7.
    expect:
      registers: { r1: <on0>, r2: <on1>, r3: <on2>, r4: <on3>, r5: <on4>, r6: <on5>, r7: <on6>, r8: <on7> }
    table:
      columns: [cond, on0, on1, on2, on3, on4, on5, on6, on7]
      rows:
        - [eq, 0, 1, 0, 0, 0, 0, 0, 0]
        - [ne, 1, 0, 1, 1, 1, 1, 1, 1]
        - [lt, 0, 0, 1, 0, 0, 0, 0, 0]
        - [gt, 0, 0, 0, 0, 0, 0, 1, 0]
        - [le, 0, 1, 1, 1, 0, 0, 0, 0]
        - [ge, 0, 1, 0, 0, 0, 0, 1, 1]

  - name: the condition <cond> after a load of <value>
    program: |
      load $r1, <value>
      load<cond> $r2, 1
    hint: z and nz test Z.
    expect: { registers: { r2: <ran> } }
    table:
      columns: [cond, value, ran]
      rows:
        - [z, 0, 1]
        - [z, 1, 0]
        - [nz, 0, 0]
        - [nz, 1, 1]

  - name: the unnamed condition <bits> when the comparison is <code>
    program: |
      load $flag, <flag>
      .word <word> ; load $r1, 1 with that condition
    hint: It acts as the condition with the same low three bits. 100 and 101 need an exact match.
    expect: { registers: { r1: <ran> } }
    table:
      columns: [bits, code, flag, word, ran]
      rows:
        - ["0b0100", 4, 0x14, 0x101901, 1]
        - ["0b0101", 4, 0x14, 0x101941, 0]
        - ["0b1010", 2, 0x12, 0x101A81, 1]
        - ["0b1010", 1, 0x11, 0x101A81, 0]
        - ["0b1011", 1, 0x11, 0x101AC1, 1]
        - ["0b1110", 6, 0x16, 0x101B81, 1]
        - ["0b1101", 5, 0x15, 0x101B41, 1]

  - name: <op> runs only when its condition holds
    program: |
      load $r1, 13
      load $r2, 13
      cmp $r1, 13
      <op>eq $r1, <operands>
      load $r4, 0
      <op>ne $r2, <operands>
    hint: A skipped instruction changes nothing, not even Z.
    expect: { registers: { r1: <result>, r2: 13, flag: 0x19 } }
    table:
      columns: [op, operands, result]
      rows:
        - [add, 2, 0xF]
        - [sub, 2, 0xB]
        - [mul, 2, 0x1A]
        - [div, 2, 0x401A000000000000]
        - [idiv, 2, 6]
        - [and, 6, 4]
        - [or, 6, 0xF]
        - [xor, 6, 0xB]
        - [shl, 6, 0x340]
        - [shr, 6, 0]
        - [not, "$zero", 0xFFFFFFFFFFFFFFFF]
        - [load, 2, 2]
        - [loadu, 2, 0x20000000D]

  - name: <instruction> is skipped
    program: |
      load $r1, 7
      cmp $r1, 7
      <instruction>
      load $r2, 1
    hint: The comparison is equal, so nothing happens, and no operand is checked.
    expect: { registers: { r2: 1, sp: 0x80000, fp: 0x80000, flag: 0x11 }, memory: { 0x1000: 0 }, output: "" }
    table:
      columns: [instruction]
      rows:
        - ["storene $r1, (0x1000)"]
        - ["cmpne $r1, 9"]
        - [pushne 5]
        - [callne 0x1000]
        - [retne]
        - [syscallne 1]
        - [exitne]
        - ["loadne $r1, (0x100000)"]
        - ["idivne $r1, 0"]

  - name: conditional store, cmp, push and syscall run
    program: |
      load $r1, 7
      cmp $r1, 7
      storeeq $r1, (0x1000)
      pusheq 5
      syscalleq 1
      cmpeq $r1, 9
    hint: Every instruction has a condition.
    expect: { registers: { sp: 0x80004, flag: 0x12 }, memory: { 0x1000: 7 }, output: "7" }
