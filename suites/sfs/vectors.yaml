isa: sfs
name: SfS golden vectors
description: >-
  oracle: derived from the document (the seed plus the bit layouts in ge4096/system-from-scratch, doc/sfsisa/main.tex) and checked
  with a throwaway assembler and emulator. No public implementation encodes or runs SfS instructions, so the instruction syntax and
  every point the sheet marks as our decision follow its recommended defaults. Labels, defines and data bytes were confirmed by
  running the real sfsasm on each program with its instructions replaced by .word values.
  Words are 32-bit, low byte first in memory; memory cells are bytes.
tests:
  - name: "add and adds overflow differently"
    program: |
      // add and adds overflow differently
          nori %a, 0;
          addi %b, 2;
          add %c, %a, %b;
          mov %d, %st;
          adds %e, %a, %b;
          mov %f, %st;
          li %g, 0x7FFFFFFF;
          addsi %g, 1;
          mov %h, %st;
          addsi %i, -5;
          addi %b, 0x3FFFFF;
    expect:
      words:
        [
          0x6C400000,
          0x40800002,
          0x0048C007,
          0x2B410007,
          0x04494007,
          0x2B418007,
          0x2801C007,
          0x69C07FFF,
          0x51C00010,
          0x69C0FFFF,
          0x45C00001,
          0x2B420007,
          0x467FFFFB,
          0x40BFFFFF,
        ]
      registers:
        {
          a: 0xFFFFFFFF,
          b: 0x400001,
          c: 0x1,
          d: 0x8000002,
          e: 0x1,
          f: 0x8000000,
          g: 0x80000000,
          h: 0x8000002,
          i: 0xFFFFFFFB,
          st: 0x8000000,
        }
  - name: "sub and subs overflow differently"
    program: |
      // sub and subs overflow differently
          addi %a, 3;
          addi %b, 10;
          sub %c, %a, %b;
          mov %d, %st;
          subs %e, %a, %b;
          mov %f, %st;
          li %g, 0x80000000;
          subsi %g, 1;
          mov %h, %st;
          subsi %a, -4;
          subi %b, 10;
    expect:
      words:
        [
          0x40400003,
          0x4080000A,
          0x0848C007,
          0x2B410007,
          0x0C494007,
          0x2B418007,
          0x2801C007,
          0x69C08000,
          0x51C00010,
          0x69C00000,
          0x4DC00001,
          0x2B420007,
          0x4C7FFFFC,
          0x4880000A,
        ]
      registers:
        {
          a: 0x7,
          b: 0x0,
          c: 0xFFFFFFF9,
          d: 0x8000002,
          e: 0xFFFFFFF9,
          f: 0x8000000,
          g: 0x7FFFFFFF,
          h: 0x8000002,
          st: 0x8000000,
        }
  - name: "left shifts"
    program: |
      // left shifts
          li %a, 0x40000001;
          addi %b, 1;
          shl %c, %a, %b;
          mov %d, %st;
          shls %e, %a, %b;
          mov %f, %st;
          addsi %g, -3;
          shlsi %g, 4;
          mov %h, %st;
          addi %i, 1;
          shli %i, 32;
    expect:
      words:
        [
          0x28004007,
          0x68404000,
          0x50400010,
          0x68400001,
          0x40800001,
          0x1048C007,
          0x2B410007,
          0x14494007,
          0x2B418007,
          0x45FFFFFD,
          0x55C00004,
          0x2B420007,
          0x42400001,
          0x52400020,
        ]
      registers:
        {
          a: 0x40000001,
          b: 0x1,
          c: 0x80000002,
          d: 0x8000000,
          e: 0x80000002,
          f: 0x8000002,
          g: 0xFFFFFFD0,
          h: 0x8000000,
          i: 0x0,
          st: 0x8000002,
        }
  - name: "right shifts"
    program: |
      // right shifts
          li %a, 0x80000018;
          addi %b, 3;
          shr %c, %a, %b;
          mov %d, %st;
          shrs %e, %a, %b;
          mov %f, %a;
          shri %f, 4;
          mov %g, %a;
          shrsi %g, 40;
          mov %h, %st;
          mov %i, %a;
          shri %i, 32;
    expect:
      words:
        [
          0x28004007,
          0x68408000,
          0x50400010,
          0x68400018,
          0x40800003,
          0x1848C007,
          0x2B410007,
          0x1C494007,
          0x28418007,
          0x59800004,
          0x2841C007,
          0x5DC00028,
          0x2B420007,
          0x28424007,
          0x5A400020,
        ]
      registers:
        {
          a: 0x80000018,
          b: 0x3,
          c: 0x10000003,
          d: 0x8000000,
          e: 0xF0000003,
          f: 0x8000001,
          g: 0xFFFFFFFF,
          h: 0x8000002,
          i: 0x0,
          st: 0x8000002,
        }
  - name: "logic zero-extends its immediate; register 0 stays zero"
    program: |
      // logic zero-extends its immediate; register 0 stays zero
          li %a, 0xF0F0A5A5;
          li %b, 0x0FF0FF00;
          and %c, %a, %b;
          xor %d, %a, %b;
          or %e, %a, %b;
          nor %f, %a, %b;
          mov %g, %a;
          andi %g, 0x3FFFFF;
          xori %h, 0x200001;
          nori %i, 0x200000;
          ori %0, 9;
          nop;
          add %1, %0, %0;
    expect:
      words:
        [
          0x28004007,
          0x6840F0F0,
          0x50400010,
          0x6840A5A5,
          0x28008007,
          0x68800FF0,
          0x50800010,
          0x6880FF00,
          0x2048C007,
          0x24490007,
          0x28494007,
          0x2C498007,
          0x2841C007,
          0x61FFFFFF,
          0x66200001,
          0x6E600000,
          0x68000009,
          0x00000000,
          0x00004007,
        ]
      registers:
        {
          a: 0x0,
          b: 0xFF0FF00,
          c: 0xF0A500,
          d: 0xFF005AA5,
          e: 0xFFF0FFA5,
          f: 0xF005A,
          g: 0x30A5A5,
          h: 0x200001,
          i: 0xFFDFFFFF,
          st: 0x8000000,
        }
  - name: "status masks with c1 = -1 and c2 = 1"
    program: |
      // status masks with c1 = -1 and c2 = 1
          addsi %c1, -1;
          addi %c2, 1;
          mov %a, %c2, lt;
          mov %b, %c2, ltu;
          mov %c, %c2, gtu;
          mov %d, %c2, ge;
          mov %e, %c2, ne;
          mov %f, %c2, eq;
          mov %g, %c2, nv;
          mov %h, %c2, 15;
          add %i, %c1, %c1, leu;
    expect:
      words:
        [
          0x46BFFFFF,
          0x42C00001,
          0x2AC0400C,
          0x2AC08004,
          0x2AC0C001,
          0x2AC1000B,
          0x2AC14005,
          0x2AC18002,
          0x2AC1C000,
          0x2AC2000F,
          0x02AA4006,
        ]
      registers:
        {
          a: 0x1,
          b: 0x0,
          c: 0x1,
          d: 0x0,
          e: 0x1,
          f: 0x0,
          g: 0x0,
          h: 0x1,
          i: 0x0,
          c1: 0xFFFFFFFF,
          c2: 0x1,
          st: 0x90000000,
        }
  - name: "counted loop, call and return"
    program: |
      // counted loop, call and return
          addi %c2, 5;
      loop: addi %c1, 1;
          add %a, %a, %c1;
          jmp loop, ltu;
          mov %i, %ip;
          jmp twice;
          jmp 4(%ip);
          addi %b, 0xBAD;
          addi %c, 1;
          halt;
      twice: add %a, %a, %a;
          jmp 4(%i);
    expect:
      words:
        [
          0x42C00005,
          0x42800001,
          0x00684007,
          0x80000014,
          0x2B024007,
          0x800000A7,
          0xB0000017,
          0x40800BAD,
          0x40C00001,
          0xB3FFFFF7,
          0x00444007,
          0xA4000017,
        ]
      registers: { a: 0x1E, b: 0x0, c: 0x1, i: 0x14, c1: 0x5, c2: 0x5, st: 0x8000000 }
  - name: "words are little-endian and bytes load zero-extended"
    program: |
      // words are little-endian and bytes load zero-extended
          li %a, 0x1000;
          li %b, 0x89ABCDEF;
          stw %b, 0(%a);
          ldb %c, 0(%a);
          ldb %d, 3(%a);
          stb %b, -1(%a);
          ldw %e, -4(%a);
          ldw %f, 1(%a);
          stw %d, 0x2000;
          ldw %g, 0x2000;
    expect:
      words:
        [
          0x28004007,
          0x68401000,
          0x28008007,
          0x688089AB,
          0x50800010,
          0x6880CDEF,
          0xC4800000,
          0xC4C00003,
          0xC500000F,
          0xC4BFFFFD,
          0xC57FFFF2,
          0xC5800006,
          0xC1008000,
          0xC1C08002,
        ]
      registers:
        { a: 0x1000, b: 0x89ABCDEF, c: 0xEF, d: 0x89, e: 0xEF000000, f: 0x89ABCD, g: 0x89, st: 0x8000000 }
      memory: { 0xFFF: [0xEF, 0xEF, 0xCD, 0xAB, 0x89], 0x2000: [0x89, 0x00, 0x00, 0x00] }
  - name: "defines and data directives"
    program: |
      // defines and data directives
      STEP = 010
          ldw %a, table;
          li %b, table;
          ldw %c, 4(%b);
          ldw %d, STEP(%b);
          ldb %e, 1(%d);
          ldw %f, tail;
      done: jmp done;
      table: .word 0x11223344, -2, text;
      text: .string "Hi\n";
          .byte 1, 300, -1;
          .align 4;
          .blank 4;
      tail: .data STEP;
    expect:
      words:
        [
          0xC0400082,
          0x28008007,
          0x68800020,
          0xC8C00012,
          0xC9000022,
          0xD1400007,
          0xC18000E2,
          0x80000077,
          0x11223344,
          0xFFFFFFFE,
          0x0000002C,
          0x000A6948,
          0x00FF2C01,
          0x00000000,
          0x00000008,
        ]
      registers: { a: 0x11223344, b: 0x20, c: 0xFFFFFFFE, d: 0x2C, e: 0x69, f: 0x8, st: 0x8000000 }
  - name: "writes to st, in, pt and ip"
    program: |
      // writes to st, in, pt and ip
          nori %st, 0;
          nori %a, 0;
          mov %st, %a;
          mov %b, %st;
          andi %st, 1;
          addi %in, 7;
          addi %pt, 0x100;
          addi %ip, 4;
          addi %c, 0xBAD;
          addi %d, 1;
    expect:
      words:
        [
          0x6F400000,
          0x6C400000,
          0x28434007,
          0x2B408007,
          0x63400001,
          0x43800007,
          0x43C00100,
          0x43000004,
          0x40C00BAD,
          0x41000001,
        ]
      registers: { a: 0xFFFFFFFF, b: 0x8000003, c: 0x0, d: 0x1, st: 0x8000001, in: 0x7, pt: 0x100 }
  - name: "reserved opcode 12 is illegal"
    program: |
      // reserved opcode 12 is illegal
          addi %a, 1;
          .word 0x70400001;
          addi %a, 1;
    expect:
      words: [0x40400001, 0x70400001, 0x40400001]
      registers: { a: 0x1, st: 0x8000000 }
      fault: illegal-instruction
