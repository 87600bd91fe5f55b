isa: risc64
name: risc64 registers and loads
description: >-
  The registers, load and loadu. The expected values were worked out from the ISA's definition, by hand or with a
  separate model, and not with assay's emulator.
defaults: { points: 1, tags: [registers], limit: { steps: 2000 } }
tests:
  - name: every register keeps its own value
    program: |
      load $r1, 0x101
      load $r2, 0x202
      load $r3, 0x303
      load $r4, 0x404
      load $r5, 0x505
      load $r6, 0x606
      load $r7, 0x707
      load $r8, 0x808
      load $r9, 0x909
      load $r10, 0xA0A
      load $r11, 0xB0B
      load $r12, 0xC0C
      load $r13, 0xD0D
      load $r14, 0xE0E
      load $r15, 0xF0F
      load $r16, 0x1010
      load $s1, 0x1111
      load $s2, 0x1212
      load $s3, 0x1313
      load $s4, 0x1414
      load $s5, 0x1515
      load $s6, 0x1616
      load $s7, 0x1717
      load $s8, 0x1818
      load $ret, 0x1919
      load $sp, 0x1A1A
      load $fp, 0x1B1B
    hint: Check the decoding of register numbers.
    expect:
      registers:
        { r1: 0x101, r2: 0x202, r3: 0x303, r4: 0x404, r5: 0x505, r6: 0x606, r7: 0x707, r8: 0x808, r9: 0x909,
          r10: 0xA0A, r11: 0xB0B, r12: 0xC0C, r13: 0xD0D, r14: 0xE0E, r15: 0xF0F, r16: 0x1010, s1: 0x1111,
          s2: 0x1212, s3: 0x1313, s4: 0x1414, s5: 0x1515, s6: 0x1616, s7: 0x1717, s8: 0x1818, ret: 0x1919,
          sp: 0x1A1A, fp: 0x1B1B }

  - name: the state at reset
    program: |
      nop
    hint: sp and fp start at 0x80000, and only the running bit is set.
    expect: { registers: { sp: 0x80000, fp: 0x80000, flag: 0x10, ret: 0, r1: 0, r16: 0, s8: 0 } }

  - name: load of <imm>
    program: |
      not $r1, $zero
      load $r1, <imm>
    hint: load zero-extends 32 bits. flag shows Z in bit 3, beside the running bit.
    expect: { registers: { r1: <result>, flag: <flag> } }
    table:
      columns: [imm, result, flag]
      rows:
        - [0, 0, 0x18]
        - [-1, 0xFFFFFFFF, 0x10]
        - [0x7FFFFFFF, 0x7FFFFFFF, 0x10]
        - [-0x80000000, 0x80000000, 0x10]

  - name: load from a register takes its low half
    program: |
      loadw $r1, 0x61C88646C0B583EB
      load $r2, $r1
      loadw $r3, $r1
    hint: loadw copies all 64 bits.
    expect: { registers: { r2: 0xC0B583EB, r3: 0x61C88646C0B583EB } }

  - name: loadu of <imm> over <old>
    program: |
      loadw $r1, <old>
      loadu $r1, <imm>
    hint: loadu keeps the low half, and Z looks at all 64 bits.
    expect: { registers: { r1: <result>, flag: <flag> } }
    table:
      columns: [old, imm, result, flag]
      rows:
        - [0, -1, 0xFFFFFFFF00000000, 0x10]
        - [0xFFFFFFFFFFFFFFFF, 0, 0xFFFFFFFF, 0x10]
        - [0x8000000000000000, 0, 0, 0x18]
        - [0x7FFFFFFFFFFFFFFF, -0x80000000, 0x80000000FFFFFFFF, 0x10]
        - [0x61C88646C0B583EB, 0x12345679, 0x12345679C0B583EB, 0x10]

  - name: load, loadu and push of a register holding <value>
    program: |
      loadw $r1, <value>
      load $r2, $r1
      loadu $r3, $r1
      push $r1
    hint: Each takes only the low half.
    expect: { registers: { r2: <low>, r3: <high> }, memory: { 0x80003: [<byte>, 0] } }
    table:
      columns: [value, low, high, byte]
      rows:
        - [0x8000000000000000, 0, 0, 0]
        - [0x7FFFFFFFFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF00000000, 0xFF]
        - [0xFFFFFFFFFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF00000000, 0xFF]

  - name: loadu from a register takes its low half
    program: |
      loadw $r1, 0x61C88646C0B583EB
      loadu $r2, $r1
    hint: The low half of the source goes to the upper half.
    expect: { registers: { r2: 0xC0B583EB00000000 } }

  - name: zero ignores a write
    program: |
      load $zero, 5
      load $r1, $flag
      add $r2, $zero, $zero
    hint: A write to zero is dropped, and sets Z.
    expect: { registers: { r1: 0x18, r2: 0 } }

  - name: flag has 64 bits
    program: |
      loadu $flag, 0x80000001
      cmp $zero, 1
      loadw $r1, $flag
    hint: The upper bits are plain storage.
    expect: { registers: { r1: 0x8000000100000012 } }

  - name: Z follows a write to flag
    program: |
      load $flag, 0x18
    hint: The value is not zero, so Z is cleared after the write.
    expect: { registers: { flag: 0x10 } }

  - name: nop keeps Z, whatever its other bits
    program: |
      load $r1, 0
      nop
      .word 0xFFFFFFFFFFFFFFC0
      load $r2, $flag
    hint: Any word with the opcode 0 is a nop, and does not halt.
    expect: { registers: { r2: 0x18 } }

  - name: spare bits are ignored
    program: |
      .word 0xFFF0000000501BC1 ; load $r1, 5
      .word 0xFFFFFF0681FC1 ; load $r2, $r1
    hint: Decode only the fields that an instruction uses.
    expect: { registers: { r1: 5, r2: 5 } }

  - name: the literal <literal>
    program: |
      load $r1, <literal>
    hint: Numbers may be binary, octal, ternary or characters.
    expect: { registers: { r1: <value> } }
    table:
      columns: [literal, value]
      rows:
        - ["0b101", 5]
        - ["0o17", 15]
        - ["0t21", 7]
        - ["'a'", 97]
        - ["1.5", 0x3FC00000]
