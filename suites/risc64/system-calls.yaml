isa: risc64
name: risc64 system calls
description: >-
  Nothing adds a newline, and no call changes Z. The expected values were worked out from the ISA's definition, by
  hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [syscall], limit: { steps: 2000 } }
tests:
  - name: system call <call> prints <value>
    program: |
      loadw $r1, <value>
      syscall <call>
    hint: 1 prints a signed integer, 2 a single, 3 a double, and 4 the low byte. Floats have six decimals.
    expect: { output: "<text>" }
    table:
      columns: [call, value, text]
      rows:
        - [1, 0, 0]
        - [1, 0xFFFFFFFFFFFFFFFF, -1]
        - [1, 0x7FFFFFFFFFFFFFFF, 9223372036854775807]
        - [1, 0x8000000000000000, -9223372036854775808]
        - [1, 0xFFFFFFFF, 4294967295]
        - [2, 0x3FC00000, "1.500000"]
        - [2, 0x1BDCCCCCD, "-0.100000"]
        - [2, 0x7F800000, inf]
        - [3, 0x8000000000000000, "-0.000000"]
        - [3, 0x3FE5555555555555, "0.666667"]
        - [3, 0x4480F0CF064DD592, "10000000000000000000000.000000"]
        - [3, 0xFFF0000000000000, "-inf"]
        - [3, 0x7FF8000000000000, nan]
        - [3, 0x3F80000000000000, "0.007812"]
        - [4, 0x141, A]

  - name: a byte above 0x7F is printed whole
    program: |
      load $r1, 0xC3
      syscall 4
      load $r1, 0xA9
      syscall 4
    hint: All 8 bits are printed.
    expect: { output: "\xC3\xA9" }

  - name: print a string
    program: |2
            load $r1, text
            syscall 5
            add $r1, 2
            syscall 5
            add $r1, 1
            syscall 5
            exit
      text: .byte "Hi" "no"
    hint: Printing stops at a NUL.
    expect: { output: Hino }

  - name: print a string that ends with memory
    program: |
      loadw $r1, 0x0042410000000000
      store $r1, (0xFFFF8)
      load $r1, 0xFFFFD
      syscall 5
    hint: Its NUL is at 0xFFFFF.
    expect: { output: AB }

  - name: system call <call> reads "<text>"
    program: |
      load $ret, 99
      syscall <call>
      loadw $r1, $ret
      syscall 9
    input: "<text>"
    hint: White space is skipped, and the next character stays unread. With no number, ret is kept.
    expect: { registers: { r1: <value>, ret: <next> } }
    table:
      columns: [call, text, value, next]
      rows:
        - [6, "  42x", 42, 0x78]
        - [6, "-7 1", 0xFFFFFFFFFFFFFFF9, 0x20]
        - [6, 9223372036854775807, 0x7FFFFFFFFFFFFFFF, 0xFFFFFFFFFFFFFFFF]
        - [6, x, 99, 0x78]
        - [7, " -1.5;", 0xBFC00000, 0x3B]
        - [7, x, 99, 0x78]
        - [8, "0.1 ", 0x3FB999999999999A, 0x20]
        - [8, x, 99, 0x78]
        - [9, ab, 0x61, 0x62]

  - name: read a line into <size> bytes
    program: |
      not $r3, $zero
      store $r3, (0x1000)
      load $r1, 0x1000
      load $r2, <size>
      syscall 10
      syscall 9
    input: "ab\ncd"
    hint: At most r2 - 1 bytes are read, up to and with a newline, and a NUL follows.
    expect: { registers: { ret: <next> }, memory: { 0x1000: [<a>, <b>, <c>, <d>, 0xFF] } }
    table:
      columns: [size, a, b, c, d, next]
      rows:
        - [0, 0xFF, 0xFF, 0xFF, 0xFF, 0x61]
        - [1, 0, 0xFF, 0xFF, 0xFF, 0x61]
        - [2, 0x61, 0, 0xFF, 0xFF, 0x62]
        - [3, 0x61, 0x62, 0, 0xFF, 0xA]
        - [8, 0x61, 0x62, 0xA, 0, 0x63]

  - name: read a line at the end of input
    program: |
      not $r3, $zero
      store $r3, (0x1000)
      load $r1, 0x1000
      load $r2, 8
      syscall 10
    hint: Nothing is written.
    expect: { memory: { 0x1000: 0xFF } }

  - name: read a line into the last bytes of memory
    program: |
      load $r1, 0xFFFFD
      load $r2, 3
      syscall 10
    input: abc
    hint: The NUL is at 0xFFFFF.
    expect: { memory: { 0xFFFFD: [0x61, 0x62, 0] } }

  - name: system call <call> with no bytes
    program: |
      load $r1, 0x200000
      syscall <call>
      load $r3, 1
    input: abc
    hint: r2 is 0, so no memory is touched and the address cannot fault.
    expect: { registers: { r3: 1, flag: 0x10 } }
    table:
      columns: [call]
      rows:
        - [10]
        - [101]

  - name: exit
    program: |
      load $flag, 0x100017
      exit 42
      load $r1, 1
    hint: exit clears only the running bit, and the code is in ret.
    expect: { registers: { ret: 42, r1: 0, flag: 0x100007 } }

  - name: the number of a call in a register
    program: |
      load $r1, 7
      loadw $r2, 0x100000001
      load $r3, 0
      syscall $r2
    hint: Only its low half counts, and Z is kept.
    expect: { registers: { flag: 0x18 }, output: "7" }

  - name: print the registers
    program: |
      load $r1, 0xAB
      not $s8, $zero
      syscall 100
    hint: There are 30 lines, in the order of the register numbers.
    expect:
      output: |
        $ip      = 0x18
        $sp      = 0x80000
        $fp      = 0x80000
        $flag    = 0x10
        $ret     = 0x0
        $zero    = 0x0
        $r01     = 0xab
        $r02     = 0x0
        $r03     = 0x0
        $r04     = 0x0
        $r05     = 0x0
        $r06     = 0x0
        $r07     = 0x0
        $r08     = 0x0
        $r09     = 0x0
        $r10     = 0x0
        $r11     = 0x0
        $r12     = 0x0
        $r13     = 0x0
        $r14     = 0x0
        $r15     = 0x0
        $r16     = 0x0
        $s1      = 0x0
        $s2      = 0x0
        $s3      = 0x0
        $s4      = 0x0
        $s5      = 0x0
        $s6      = 0x0
        $s7      = 0x0
        $s8      = 0xffffffffffffffff

  - name: print bytes of memory
    program: |
      load $r1, 0x6261
      store $r1, (0x2000)
      load $r1, 0x2000
      load $r2, 2
      syscall 101
    hint: The end address is inclusive.
    expect: { output: "Mem(0x2000:0x2001) = { 61 62 }" }
