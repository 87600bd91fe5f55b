isa: risc64
name: risc64 errors
description: >-
  An error clears the running bit, puts its code in bits 7 to 5 of flag and its detail in ret, and has no other
  effect. The expected values were worked out from the ISA's definition, by hand or with a separate model, and not
  with assay's emulator.
defaults: { points: 1, tags: [fault], limit: { steps: 2000 } }
tests:
  - name: the undefined opcode <ret> in <word>
    program: |
      load $r1, 7
      .word <word>
      load $r1, 8
    hint: It faults whatever its condition.
    expect: { fault: invalid-opcode, registers: { r1: 7, ret: <ret>, flag: 0x20 } }
    table:
      columns: [word, ret]
      rows:
        - [0x3C5, 5]
        - [0x3CF, 0xF]
        - [0x3D6, 0x16]
        - [0x3E5, 0x25]
        - [0x73, 0x33]
        - [0x27E, 0x3E]

  - name: <instruction> is outside memory
    program: |
      load $r1, 7
      <instruction>
      load $r1, 8
    hint: No byte of an access may be above 0xFFFFF. ret is its first address.
    expect: { fault: segfault, registers: { r1: 7, ret: <ret>, flag: 0x40, sp: 0x80000 } }
    table:
      columns: [instruction, ret]
      rows:
        - ["load $r1, (0xFFFFD)", 0xFFFFD]
        - ["load $r1, (0x80000000)", 0x80000000]
        - ["loadu $r1, (0x100000)", 0x100000]
        - ["or $r1, (0xFFFF9)", 0xFFFF9]
        - ["add $r1, -8($r1)", 0xFFFFFFFFFFFFFFFF]
        - ["cmp $r1, (0xFFFF9)", 0xFFFF9]
        - ["store $r1, (0xFFFF9)", 0xFFFF9]
        - ["push (0xFFFFD)", 0xFFFFD]
        - [jmp 0xFFFF9, 0xFFFF9]
        - [jmp 0x100000, 0x100000]

  - name: <instruction> with <register> at <value>
    program: |
      load $r1, 7
      loadw $<register>, <value>
      <instruction>
      load $r1, 8
    hint: No byte of an access may be above 0xFFFFF. ret is its first address.
    expect: { fault: segfault, registers: { r1: 7, ret: <ret>, flag: 0x40 } }
    table:
      columns: [instruction, register, value, ret]
      rows:
        - [push 1, sp, 0xFFFFD, 0xFFFFD]
        - ["load $r1, ($r2)", r2, 0x100000000, 0x100000000]
        - ["store $r1, $r2", r2, 0x8000000000000000, 0x8000000000000000]
        - ["store $r1, $r2", r2, 0x7FFFFFFFFFFFFFFF, 0x7FFFFFFFFFFFFFFF]
        - ["store $r1, $r2", r2, 0xFFFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF]
        - [call 0, sp, 0x100000, 0x100000]
        - [ret, fp, 0x100000, 0x100000]

  - name: a store that faults writes nothing
    program: |
      not $r1, $zero
      store $r1, (0xFFFFC)
    hint: Check the whole access first.
    expect: { fault: segfault, memory: { 0xFFFFC: [0, 0, 0, 0] } }

  - name: a frame that does not fit is not written
    program: |
      load $sp, 0xFFFB1
      call 0
    hint: Its last byte would be 0x100000.
    expect:
      fault: segfault
      registers: { sp: 0xFFFB1, fp: 0x80000, flag: 0x40 }
      memory: { 0xFFFB1: [0, 0, 0] }

  - name: ret to an address above 32 bits
    program: |2
               noargs
               call routine
               exit
      routine: loadw $r1, 0x100000010
               store $r1, 8($fp)
               ret
    hint: The return address has 64 bits.
    expect: { fault: segfault, registers: { ret: 0x100000010 } }

  - name: the count below a frame at 3
    program: |
      load $fp, 3
      ret
    hint: Its address wraps to all ones.
    expect: { fault: segfault, registers: { ret: 0xFFFFFFFFFFFFFFFF, fp: 3 } }

  - name: ret with fp at <fp>
    program: |
      load $s1, 7
      load $fp, <fp>
      ret
    hint: The frame ends outside memory, so nothing is restored.
    expect: { fault: segfault, registers: { s1: 7, fp: <fp>, flag: 0x40 } }
    table:
      columns: [fp]
      rows:
        - [0xFFFB1]
        - [0xFFFF8]

  - name: system call <call> at <address> runs past memory
    program: |
      not $r1, $zero
      store $r1, (0xFFFF8)
      load $r1, <address>
      load $r2, <size>
      syscall <call>
    input: abc
    hint: The access passes 0xFFFFF, so nothing is printed or stored.
    expect: { fault: segfault, registers: { ret: <address>, flag: 0x40 }, output: "" }
    table:
      columns: [call, address, size]
      rows:
        - [5, 0xFFFFE, 1]
        - [10, 0xFFFFE, 3]
        - [10, 0x100000, 1]
        - [101, 0xFFFFE, 3]
        - [101, 0x100000, 1]

  - name: register <ret> as <role>
    program: |
      load $r1, 7
      .word <word>
      load $r1, 8
    hint: The last register is 29.
    expect: { fault: register-segfault, registers: { r1: 7, ret: <ret>, flag: 0x60 } }
    table:
      columns: [role, word, ret]
      rows:
        - [the destination of load, 0x7BC1, 0x1E]
        - [the destination of add, 0xDFE7E0, 0xFF]
        - [the source of not, 0x781BD0, 0x1E]
        - [the source of store, 0x100047FC3, 0x1F]
        - [a value, 0x8681BC1, 0x86]
        - [a base, 0x86C1BC1, 0x86]

  - name: the unknown system call <ret>
    program: |
      load $r1, 7
      syscall <ret>
      load $r1, 8
    hint: The calls are 1 to 11, 100 and 101.
    expect: { fault: invalid-syscall, registers: { r1: 7, ret: <ret>, flag: 0x80 } }
    table:
      columns: [ret]
      rows:
        - [0]
        - [12]
        - [99]
        - [102]
        - [0xFFFFFFFF]

  - name: <what> is invalid
    program: |
      load $r1, 7
      .word <word>
      load $r1, 8
    hint: ret is the type, or 0 for a store.
    expect: { fault: invalid-operand, registers: { r1: 7, ret: <ret>, flag: 0xE0 } }
    table:
      columns: [what, word, ret]
      rows:
        - [add with type 6, 0xC0DBE0, 6]
        - [cmp with type 7, 0xDFC4, 7]
        - [store to an immediate, 0x100001BC3, 0]

  - name: idiv.<type> by <divisor>
    program: |
      load $r1, 7
      loadw $r2, <divisor>
      load $ret, 5
      idiv.<type> $r1, $r1, $r2
      load $r1, 8
    hint: The divisor is zero in its type.
    expect: { fault: divide-by-zero, registers: { r1: 7, ret: <ret>, flag: 0xE0 } }
    table:
      columns: [type, divisor, ret]
      rows:
        - [u, 0, 0]
        - [hs, 0x100000000, 0]
        - [f, 0, 0]
        - [d, 0x8000000000000000, 0]

  - name: an error keeps the other bits of flag
    program: |
      load $flag, 0x1F7
      load $r1, 0
      syscall 0
    hint: Bits 7 to 4 are replaced.
    expect: { fault: invalid-syscall, registers: { flag: 0x18F } }

  - name: ip is past the instruction that failed
    program: |
      nop
      syscall 0
      nop
    hint: ip has advanced already.
    expect: { fault: invalid-syscall, registers: { ip: 16 } }
