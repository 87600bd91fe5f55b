isa: bag
name: BAG golden vectors
description: "oracle: andyj1/aardvark-8-bit-computer, final/ at 92af212, unmodified. Words: its preassembler.c and assembler.c (comments and indentation stripped; a data header added where a program has none). State: its Verilog under Icarus 11. Words are the text section, one per byte. Programs open with la or two no-ops, and place sr and sw, so as to avoid the defects of that hardware listed in the sheet."
tests:
  - name: "reset state survives two no-ops"
    program: |
      addi 0 $s1
      addi 0 $s1
    expect:
      words: [0xA0, 0xA0]
      registers: { s1: 0x00, s2: 0x00, sp: 0xFF, ra: 0x00 }
  - name: "addi takes -2, -1, 0 and 1 and wraps both ways"
    program: |
      addi 0 $s1
      addi 0 $s1
      addi -2 $s1
      addi 1 $s2
      addi 1 $s2
      addi -1 $ra
      addi 0 $ra
      addi 1 $sp
    expect:
      words: [0xA0, 0xA0, 0xA8, 0xA5, 0xA5, 0xAF, 0xA3, 0xA6]
      registers: { s1: 0xFE, s2: 0x02, sp: 0x00, ra: 0xFF }
  - name: "add writes its second operand and wraps at 8 bits"
    program: |
      .data
      .byte x 200
      .byte y 100
      .text
      la $sp x
      lw 0 $s1
      lw 1 $s2
      add $s1 $s2 // 200 + 100
      add $s1 $ra
      add $ra $ra
    expect:
      words:
        [0x6A, 0x6A, 0xA6, 0x6A, 0x6A, 0x6A, 0xA6, 0x6A, 0xA6, 0x6A, 0x6A, 0xA6, 0x80, 0x85, 0x11, 0x13, 0x1F]
      registers: { s1: 0xC8, s2: 0x2C, sp: 0x4D, ra: 0x90 }
  - name: "nand of two patterns, and of a register with itself"
    program: |
      .data
      .byte p 204
      .byte q 170
      .text
      la $sp p
      lw 0 $s1
      lw 1 $s2
      lw 0 $ra
      nand $s1 $s2
      nand $ra $ra
    expect:
      words:
        [0x6A, 0x6A, 0xA6, 0x6A, 0x6A, 0x6A, 0xA6, 0x6A, 0xA6, 0x6A, 0x6A, 0xA6, 0x80, 0x85, 0x83, 0x31, 0x3F]
      registers: { s1: 0xCC, s2: 0x77, sp: 0x4D, ra: 0x33 }
  - name: "sl reads its first operand and drops bit 7"
    program: |
      .data
      .byte v 195
      .text
      la $sp v
      lw 0 $s1
      sl $s1 $s2
      sl $s2 $ra
    expect:
      words: [0x6A, 0x6A, 0xA6, 0x6A, 0x6A, 0x6A, 0xA6, 0x6A, 0xA6, 0x6A, 0x6A, 0xA6, 0x80, 0x61, 0x67]
      registers: { s1: 0xC3, s2: 0x86, sp: 0x4D, ra: 0x0C }
  - name: "sr keeps the sign bit (sheet default)"
    program: |
      .data
      .byte v 75
      .text
      la $sp v
      lw 0 $s1
      sl $s1 $s1 // 0x96
      sr $s1 $s2
      sr $s2 $ra
    expect:
      words: [0x6A, 0x6A, 0xA6, 0x6A, 0x6A, 0x6A, 0xA6, 0x6A, 0xA6, 0x6A, 0x6A, 0xA6, 0x80, 0x60, 0x71, 0x77]
      registers: { s1: 0x96, s2: 0xCB, sp: 0x4D, ra: 0xE5 }
  - name: "la replaces the old value; lw reaches offsets -2 to 1 (globals from 0x4D, sheet default)"
    program: |
      .data
      .byte a 17
      .byte b 34
      .byte c 51
      .byte d 68
      .text
      la $sp c
      lw -2 $s1
      lw -1 $s2
      lw 1 $ra
      add $ra $s2
      lw 0 $ra
    expect:
      words:
        [
          0x6A,
          0x6A,
          0xA6,
          0x6A,
          0x6A,
          0x6A,
          0xA6,
          0x6A,
          0xA6,
          0x6A,
          0xA6,
          0x6A,
          0xA6,
          0x88,
          0x8D,
          0x87,
          0x1D,
          0x83,
        ]
      registers: { s1: 0x11, s2: 0x66, sp: 0x4F, ra: 0x33 }
      memory: { 0x4D: 0x11, 0x4E: 0x22, 0x4F: 0x33, 0x50: 0x44 }
  - name: "sw at offsets 0 and -1, read back by lw"
    program: |
      addi 0 $s1
      addi 0 $s1
      addi 1 $s1
      sl $s1 $s1
      addi 1 $s1
      addi -2 $s2
      addi -2 $sp
      addi 0 $sp
      sw 0 $s1
      lw -1 $ra
      sw -1 $s2
      lw 0 $ra
    expect:
      words: [0xA0, 0xA0, 0xA4, 0x60, 0xA4, 0xA9, 0xAA, 0xA2, 0x90, 0x8F, 0x9D, 0x83]
      registers: { s1: 0x03, s2: 0xFE, sp: 0xFD, ra: 0x03 }
      memory: { 0xFC: 0xFE, 0xFD: 0x03 }
  - name: "slt_0 is signed and beq falls through when the flags differ"
    program: |
      addi 0 $s1
      addi 0 $s1
      addi -1 $s1
      addi 1 $s2
      slt_0 $s2 $s1 // -1 < 1, so slt_0 = 1
      beq SKIP
      addi 1 $ra
      SKIP: slt_0 $s1 $s2 // 1 < -1 is false
      beq END
      addi -2 $sp
      END: addi 1 $s2
    expect:
      words: [0xA0, 0xA0, 0xAC, 0xA5, 0x44, 0xC2, 0xA7, 0x41, 0xC2, 0xAA, 0xA5]
      registers: { s1: 0xFF, s2: 0x02, sp: 0xFF, ra: 0x01 }
  - name: "beq is taken when both flags are set"
    program: |
      addi 0 $s1
      addi 0 $s1
      addi 1 $s2
      slt_1 $s2 $s1
      beq ONE // 0 and 1: not taken
      addi 1 $ra
      ONE: slt_0 $s2 $s1
      beq TWO // 1 and 1: taken
      addi -1 $s1
      TWO: sl $ra $ra
    expect:
      words: [0xA0, 0xA0, 0xA5, 0x54, 0xC2, 0xA7, 0x44, 0xC2, 0xAC, 0x6F]
      registers: { s1: 0x00, s2: 0x01, sp: 0xFF, ra: 0x02 }
  - name: "jal links and jr returns"
    program: |
      addi 0 $s1
      addi 0 $s1
      jal MAIN
      TWICE: add $s1 $s1
      jr $ra
      MAIN: addi 1 $s1
      jal TWICE
      addi 1 $s1
      jal TWICE
      add $ra $s2
    expect:
      words: [0xA0, 0xA0, 0xE3, 0x10, 0xB3, 0xA4, 0xFD, 0xA4, 0xFB, 0x1D]
      registers: { s1: 0x06, s2: 0x09, sp: 0xFF, ra: 0x09 }
  - name: "countdown loop with a backward beq"
    program: |
      .data
      .byte n 6
      .text
      la $sp n
      lw 0 $s2
      LOOP: add $s2 $s1
      addi -1 $s2
      slt_0 $ra $s2
      beq LOOP
    expect:
      words:
        [0x6A, 0x6A, 0xA6, 0x6A, 0x6A, 0x6A, 0xA6, 0x6A, 0xA6, 0x6A, 0x6A, 0xA6, 0x81, 0x14, 0xAD, 0x4D, 0xDD]
      registers: { s1: 0x15, s2: 0xFF, sp: 0x4D, ra: 0x00 }
