# yaml-language-server: $schema=schemas/isa.schema.json
name: SfS
description: The 32-bit System from Scratch ISA, version 0.0.0, in which two registers are compared all the time.
imageFormat: binary

registers:
  R:
    width: 32
    names: [zero, a, b, c, d, e, f, g, h, i, c1, c2, ip, st, in, pt]
    numbered: ["{n}", "r{n}"]
    printed: ["0"]
    fixed: { zero: 0 }
    transient: [ip]
    special:
      ip: { read: next, write: pc = value }
      st: { read: status(stored), write: status(value) }

memories:
  M: { size: 0x100000000, width: 8, byteOrder: little }

run:
  beforeEach: if (pc % 4 != 0) fault('unaligned-pc')

formats:
  RRO: { kind: 31:30, opcode: 29:26, sr1: 25:22, sr2: 21:18, dr: 17:14, unused: 13:4, sm: 3:0 }
  RIO: { kind: 31:30, opcode: 29:26, sr1: 25:22, immediate: 21:0 }
  Jump: { kind: 31:30, br: 29:26, offset: 25:4, sm: 3:0 }
  Memory: { kind: 31:30, br: 29:26, dr: 25:22, offset: 21:2, l: 1, b: 0 }

operands:
  dr: { register: R }
  sr1: { register: R }
  sr2: { register: R }
  br: { register: R }
  sm:
    names: { nv: 0, gtu: 1, eq: 2, geu: 3, ltu: 4, ne: 5, leu: 6, al: 7, gt: 9, ge: 11, lt: 12, le: 14 }
    numbers: true
    default: 7
  uimm: { field: immediate, signed: false }
  simm: { field: immediate, signed: true }
  offset: { signed: true }
  target: { field: offset, signed: true, scale: 4 }
  # li builds its value in steps, which ip and st would not survive.
  plain: { register: R, except: [ip, st] }
  value: { range: [-0x80000000, 0xFFFFFFFF] }

functions:
  # Only O (bit 1) and I (bit 0) are stored. The top five bits always show how c1 compares with c2.
  status(kept): |
    const x = signed(R.c1), y = signed(R.c2)
    return (x < y) << 31 | (x > y) << 30 | (R.c1 < R.c2) << 29 | (R.c1 > R.c2) << 28 | (x == y) << 27 | kept & 3
  # The bits of a status mask are S, <, = and >.
  runs(sm): |
    const x = bit(sm, 3) ? signed(R.c1) : R.c1
    const y = bit(sm, 3) ? signed(R.c2) : R.c2
    return bit(sm, x < y ? 2 : x == y ? 1 : 0)
  # O changes first, so a result that goes to st has the last word.
  write(dr, result, overflow): R.st = overflow << 1 | bit(R.st, 0); R[dr] = result
  writeUnsigned(dr, result): write(dr, result, carries(result, 32))
  writeSigned(dr, result): write(dr, result, overflows(result, 32))
  shiftRight(dr, x, count): write(dr, x >> count, (x >> count) << count != x)

instructions:
  - syntax: ["add {dr}, {sr1}, {sr2}", "add {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b0000 }
    behaviour: if (runs(sm)) writeUnsigned(dr, R[sr1] + R[sr2])

  - syntax: ["adds {dr}, {sr1}, {sr2}", "adds {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b0001 }
    behaviour: if (runs(sm)) writeSigned(dr, signed(R[sr1]) + signed(R[sr2]))

  - syntax: ["sub {dr}, {sr1}, {sr2}", "sub {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b0010 }
    behaviour: if (runs(sm)) writeUnsigned(dr, R[sr1] - R[sr2])

  - syntax: ["subs {dr}, {sr1}, {sr2}", "subs {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b0011 }
    behaviour: if (runs(sm)) writeSigned(dr, signed(R[sr1]) - signed(R[sr2]))

  - syntax: ["shl {dr}, {sr1}, {sr2}", "shl {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b0100 }
    behaviour: if (runs(sm)) writeUnsigned(dr, R[sr1] << R[sr2])

  - syntax: ["shls {dr}, {sr1}, {sr2}", "shls {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b0101 }
    behaviour: if (runs(sm)) writeSigned(dr, signed(R[sr1]) << R[sr2])

  - syntax: ["shr {dr}, {sr1}, {sr2}", "shr {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b0110 }
    behaviour: if (runs(sm)) shiftRight(dr, R[sr1], R[sr2])

  - syntax: ["shrs {dr}, {sr1}, {sr2}", "shrs {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b0111 }
    behaviour: if (runs(sm)) R[dr] = signed(R[sr1]) >> R[sr2]

  - syntax: ["and {dr}, {sr1}, {sr2}", "and {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b1000 }
    behaviour: if (runs(sm)) R[dr] = R[sr1] & R[sr2]

  - syntax: ["xor {dr}, {sr1}, {sr2}", "xor {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b1001 }
    behaviour: if (runs(sm)) R[dr] = R[sr1] ^ R[sr2]

  - syntax: ["or {dr}, {sr1}, {sr2}", "or {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b1010 }
    behaviour: if (runs(sm)) R[dr] = R[sr1] | R[sr2]

  - syntax: ["nor {dr}, {sr1}, {sr2}", "nor {dr}, {sr1}, {sr2}, {sm}"]
    encoding: { format: RRO, kind: 0b00, opcode: 0b1011 }
    behaviour: if (runs(sm)) R[dr] = ~(R[sr1] | R[sr2])

  - syntax: addi {sr1}, {uimm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b0000 }
    behaviour: writeUnsigned(sr1, R[sr1] + uimm)

  - syntax: addsi {sr1}, {simm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b0001 }
    behaviour: writeSigned(sr1, signed(R[sr1]) + simm)

  - syntax: subi {sr1}, {uimm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b0010 }
    behaviour: writeUnsigned(sr1, R[sr1] - uimm)

  - syntax: subsi {sr1}, {simm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b0011 }
    behaviour: writeSigned(sr1, signed(R[sr1]) - simm)

  - syntax: shli {sr1}, {uimm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b0100 }
    behaviour: writeUnsigned(sr1, R[sr1] << uimm)

  - syntax: shlsi {sr1}, {simm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b0101 }
    behaviour: writeSigned(sr1, signed(R[sr1]) << unsigned(simm, 32))

  - syntax: shri {sr1}, {uimm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b0110 }
    behaviour: shiftRight(sr1, R[sr1], uimm)

  - syntax: shrsi {sr1}, {simm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b0111 }
    behaviour: R[sr1] = signed(R[sr1]) >> unsigned(simm, 32)

  - syntax: andi {sr1}, {uimm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b1000 }
    behaviour: R[sr1] = R[sr1] & uimm

  - syntax: xori {sr1}, {uimm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b1001 }
    behaviour: R[sr1] = R[sr1] ^ uimm

  - syntax: ori {sr1}, {uimm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b1010 }
    behaviour: R[sr1] = R[sr1] | uimm

  - syntax: nori {sr1}, {uimm}
    encoding: { format: RIO, kind: 0b01, opcode: 0b1011 }
    behaviour: R[sr1] = ~(R[sr1] | uimm)

  - syntax:
      - jmp {target}
      - jmp {target}({br})
      - jmp ({br})
      - jmp {br}
      - jmp {target}, {sm}
      - jmp {target}({br}), {sm}
      - jmp ({br}), {sm}
      - jmp {br}, {sm}
    encoding: { format: Jump, kind: 0b10 }
    behaviour: if (runs(sm)) pc = R[br] + target

  - syntax: ["stw {dr}, {offset}", "stw {dr}, {offset}({br})", "stw {dr}, ({br})", "stw {dr}, {br}"]
    encoding: { format: Memory, kind: 0b11, l: 0, b: 0 }
    behaviour: M[R[br] + offset, 4] = R[dr]

  - syntax: ["stb {dr}, {offset}", "stb {dr}, {offset}({br})", "stb {dr}, ({br})", "stb {dr}, {br}"]
    encoding: { format: Memory, kind: 0b11, l: 0, b: 1 }
    behaviour: M[R[br] + offset] = R[dr]

  - syntax: ["ldw {dr}, {offset}", "ldw {dr}, {offset}({br})", "ldw {dr}, ({br})", "ldw {dr}, {br}"]
    encoding: { format: Memory, kind: 0b11, l: 1, b: 0 }
    behaviour: R[dr] = M[R[br] + offset, 4]

  - syntax: ["ldb {dr}, {offset}", "ldb {dr}, {offset}({br})", "ldb {dr}, ({br})", "ldb {dr}, {br}"]
    encoding: { format: Memory, kind: 0b11, l: 1, b: 1 }
    behaviour: R[dr] = M[R[br] + offset]

pseudo:
  - syntax: nop
    expand: add %0, %0, %0, nv

  - syntax: halt
    expand: jmp -4(%ip)

  - syntax: ["mov {dr}, {sr1}", "mov {dr}, {sr1}, {sm}"]
    expand: or {dr}, {sr1}, %0, {sm}

  - syntax: li {dr:plain}, {value}
    expand:
      - or {dr}, %0, %0
      - when: value >= 0 && value <= 0x3FFFFF
        emit: ori {dr}, {value}
      - when: value < 0 || value > 0x3FFFFF
        emit:
          - ori {dr}, {bits(value, 31, 16)}
          - shli {dr}, 16
          - ori {dr}, {bits(value, 15, 0)}

assembly:
  comments: ["//"]
  separator: ;
  continueAfterComma: true
  registerPrefix: "%"
  radixes: { "0x": 16 }
  leadingZero: octal
  underscores: false
  expressions: false
  characters: false
  numericEscapes: {}
  alignInstructions: 4
  directives:
    .word: { kind: data, width: 32 }
    .data: { kind: data, width: 32 }
    .byte: { kind: data, truncate: true }
    .string: { kind: data, strings: terminated, utf8: true }
    .blank: space
    .align: align
