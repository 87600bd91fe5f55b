# yaml-language-server: $schema=../../specs/schemas/isa.schema.json
name: RV32I
description: The RISC-V base integer instruction set, with the system calls of the RARS simulator that courses use most.
io: bytes

registers:
  X:
    width: 32
    names: [
      zero, ra, sp, gp, tp, t0, t1, t2, s0, s1, a0, a1, a2, a3, a4, a5, a6, a7, s2, s3, s4, s5, s6, s7, s8,
      s9, s10, s11, t3, t4, t5, t6]
    numbered: ["x{n}"]
    aliases: { fp: s0 }
    fixed: { zero: 0 }

memories:
  M: { size: 0x100000000, width: 8, byteOrder: little }

run:
  endsOnJumpToSelf: [jal, beq]

# A field in several parts lists them from its highest bit down.
formats:
  R: { funct7: 31:25, rs2: 24:20, rs1: 19:15, funct3: 14:12, rd: 11:7, opcode: 6:0 }
  I: { imm: 31:20, rs1: 19:15, funct3: 14:12, rd: 11:7, opcode: 6:0 }
  S: { imm: [31:25, 11:7], rs2: 24:20, rs1: 19:15, funct3: 14:12, opcode: 6:0 }
  B: { offset: [31, 7, 30:25, 11:8], rs2: 24:20, rs1: 19:15, funct3: 14:12, opcode: 6:0 }
  U: { upper: 31:12, rd: 11:7, opcode: 6:0 }
  J: { offset: [31, 19:12, 20, 30:21], rd: 11:7, opcode: 6:0 }
  F: { fm: 31:28, pred: 27:24, succ: 23:20, rs1: 19:15, funct3: 14:12, rd: 11:7, opcode: 6:0 }

operands:
  rd: { register: X }
  rs1: { register: X }
  rs2: { register: X }
  link: { register: X, field: rd, default: ra }
  imm: { signed: true }
  shamt: { field: rs2 }
  upper: { signed: false }
  offset: { relativeTo: pc, scale: 2 }
  accesses:
    names: {
      w: 1, r: 2, rw: 3, o: 4, ow: 5, or: 6, orw: 7, i: 8, iw: 9, ir: 10, irw: 11, io: 12, iow: 13, ior: 14,
      iorw: 15 }
    numbers: true
    default: 15
  value: { range: [-0x80000000, 0xFFFFFFFF] }
  load: { names: [b, h, w, bu, hu] }
  store: { names: [b, h, w] }

functions:
  jump(target): |
    if (target & 3) fault('misaligned-jump')
    pc = target

instructions:
  - syntax: lui {rd}, {upper}
    encoding: { format: U, opcode: 0b0110111 }
    behaviour: X[rd] = upper << 12

  - syntax: auipc {rd}, {upper}
    encoding: { format: U, opcode: 0b0010111 }
    behaviour: X[rd] = pc + (upper << 12)

  - syntax: ["jal {link}, {offset}", "jal {offset}"]
    encoding: { format: J, opcode: 0b1101111 }
    behaviour: jump(pc + offset); X[link] = next

  - syntax: ["jalr {link}, {imm}({rs1})", "jalr {link}, {rs1}, {imm}", "jalr {link}, {rs1}", "jalr {rs1}"]
    encoding: { format: I, opcode: 0b1100111, funct3: 0b000 }
    behaviour: jump((X[rs1] + imm) & ~1); X[link] = next

  - syntax: beq {rs1}, {rs2}, {offset}
    encoding: { format: B, opcode: 0b1100011, funct3: 0b000 }
    behaviour: if (X[rs1] == X[rs2]) jump(pc + offset)

  - syntax: bne {rs1}, {rs2}, {offset}
    encoding: { format: B, opcode: 0b1100011, funct3: 0b001 }
    behaviour: if (X[rs1] != X[rs2]) jump(pc + offset)

  - syntax: blt {rs1}, {rs2}, {offset}
    encoding: { format: B, opcode: 0b1100011, funct3: 0b100 }
    behaviour: if (signed(X[rs1]) < signed(X[rs2])) jump(pc + offset)

  - syntax: bge {rs1}, {rs2}, {offset}
    encoding: { format: B, opcode: 0b1100011, funct3: 0b101 }
    behaviour: if (signed(X[rs1]) >= signed(X[rs2])) jump(pc + offset)

  - syntax: bltu {rs1}, {rs2}, {offset}
    encoding: { format: B, opcode: 0b1100011, funct3: 0b110 }
    behaviour: if (X[rs1] < X[rs2]) jump(pc + offset)

  - syntax: bgeu {rs1}, {rs2}, {offset}
    encoding: { format: B, opcode: 0b1100011, funct3: 0b111 }
    behaviour: if (X[rs1] >= X[rs2]) jump(pc + offset)

  - syntax: ["lb {rd}, {imm}({rs1})", "lb {rd}, ({rs1})"]
    encoding: { format: I, opcode: 0b0000011, funct3: 0b000 }
    behaviour: X[rd] = signed(M[X[rs1] + imm])

  - syntax: ["lh {rd}, {imm}({rs1})", "lh {rd}, ({rs1})"]
    encoding: { format: I, opcode: 0b0000011, funct3: 0b001 }
    behaviour: X[rd] = signed(M[X[rs1] + imm, 2])

  - syntax: ["lw {rd}, {imm}({rs1})", "lw {rd}, ({rs1})"]
    encoding: { format: I, opcode: 0b0000011, funct3: 0b010 }
    behaviour: X[rd] = M[X[rs1] + imm, 4]

  - syntax: ["lbu {rd}, {imm}({rs1})", "lbu {rd}, ({rs1})"]
    encoding: { format: I, opcode: 0b0000011, funct3: 0b100 }
    behaviour: X[rd] = M[X[rs1] + imm]

  - syntax: ["lhu {rd}, {imm}({rs1})", "lhu {rd}, ({rs1})"]
    encoding: { format: I, opcode: 0b0000011, funct3: 0b101 }
    behaviour: X[rd] = M[X[rs1] + imm, 2]

  - syntax: ["sb {rs2}, {imm}({rs1})", "sb {rs2}, ({rs1})"]
    encoding: { format: S, opcode: 0b0100011, funct3: 0b000 }
    behaviour: M[X[rs1] + imm] = X[rs2]

  - syntax: ["sh {rs2}, {imm}({rs1})", "sh {rs2}, ({rs1})"]
    encoding: { format: S, opcode: 0b0100011, funct3: 0b001 }
    behaviour: M[X[rs1] + imm, 2] = X[rs2]

  - syntax: ["sw {rs2}, {imm}({rs1})", "sw {rs2}, ({rs1})"]
    encoding: { format: S, opcode: 0b0100011, funct3: 0b010 }
    behaviour: M[X[rs1] + imm, 4] = X[rs2]

  - syntax: addi {rd}, {rs1}, {imm}
    encoding: { format: I, opcode: 0b0010011, funct3: 0b000 }
    behaviour: X[rd] = X[rs1] + imm

  - syntax: slti {rd}, {rs1}, {imm}
    encoding: { format: I, opcode: 0b0010011, funct3: 0b010 }
    behaviour: X[rd] = signed(X[rs1]) < imm

  - syntax: sltiu {rd}, {rs1}, {imm}
    encoding: { format: I, opcode: 0b0010011, funct3: 0b011 }
    behaviour: X[rd] = X[rs1] < unsigned(imm, 32)

  - syntax: xori {rd}, {rs1}, {imm}
    encoding: { format: I, opcode: 0b0010011, funct3: 0b100 }
    behaviour: X[rd] = X[rs1] ^ imm

  - syntax: ori {rd}, {rs1}, {imm}
    encoding: { format: I, opcode: 0b0010011, funct3: 0b110 }
    behaviour: X[rd] = X[rs1] | imm

  - syntax: andi {rd}, {rs1}, {imm}
    encoding: { format: I, opcode: 0b0010011, funct3: 0b111 }
    behaviour: X[rd] = X[rs1] & imm

  - syntax: slli {rd}, {rs1}, {shamt}
    encoding: { format: R, opcode: 0b0010011, funct3: 0b001, funct7: 0b0000000 }
    behaviour: X[rd] = X[rs1] << shamt

  - syntax: srli {rd}, {rs1}, {shamt}
    encoding: { format: R, opcode: 0b0010011, funct3: 0b101, funct7: 0b0000000 }
    behaviour: X[rd] = X[rs1] >> shamt

  - syntax: srai {rd}, {rs1}, {shamt}
    encoding: { format: R, opcode: 0b0010011, funct3: 0b101, funct7: 0b0100000 }
    behaviour: X[rd] = signed(X[rs1]) >> shamt

  - syntax: add {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b000, funct7: 0b0000000 }
    behaviour: X[rd] = X[rs1] + X[rs2]

  - syntax: sub {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b000, funct7: 0b0100000 }
    behaviour: X[rd] = X[rs1] - X[rs2]

  - syntax: sll {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b001, funct7: 0b0000000 }
    behaviour: X[rd] = X[rs1] << (X[rs2] & 31)

  - syntax: slt {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b010, funct7: 0b0000000 }
    behaviour: X[rd] = signed(X[rs1]) < signed(X[rs2])

  - syntax: sltu {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b011, funct7: 0b0000000 }
    behaviour: X[rd] = X[rs1] < X[rs2]

  - syntax: xor {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b100, funct7: 0b0000000 }
    behaviour: X[rd] = X[rs1] ^ X[rs2]

  - syntax: srl {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b101, funct7: 0b0000000 }
    behaviour: X[rd] = X[rs1] >> (X[rs2] & 31)

  - syntax: sra {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b101, funct7: 0b0100000 }
    behaviour: X[rd] = signed(X[rs1]) >> (X[rs2] & 31)

  - syntax: or {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b110, funct7: 0b0000000 }
    behaviour: X[rd] = X[rs1] | X[rs2]

  - syntax: and {rd}, {rs1}, {rs2}
    encoding: { format: R, opcode: 0b0110011, funct3: 0b111, funct7: 0b0000000 }
    behaviour: X[rd] = X[rs1] & X[rs2]

  - syntax: ["fence {pred:accesses}, {succ:accesses}", "fence"]
    encoding: { format: F, opcode: 0b0001111, funct3: 0b000, fm: unused, rs1: unused, rd: unused }
    behaviour: ""

  - syntax: ecall
    encoding: { format: I, opcode: 0b1110011, funct3: 0b000, imm: 0, rs1: 0, rd: 0 }
    behaviour: |
      if (X.a7 == 1) outputDecimal(signed(X.a0))
      else if (X.a7 == 11) output(X.a0)
      else if (X.a7 == 12) X.a0 = hasInput() ? input() : -1
      else if (X.a7 == 10 || X.a7 == 93) halt()
      else fault('unknown-call')

  - syntax: ebreak
    encoding: { format: I, opcode: 0b1110011, funct3: 0b000, imm: 1, rs1: 0, rd: 0 }
    behaviour: fault('breakpoint')

pseudo:
  - { syntax: "nop", expand: "addi zero, zero, 0" }
  - { syntax: "mv {rd}, {rs1}", expand: "addi {rd}, {rs1}, 0" }
  - { syntax: "not {rd}, {rs1}", expand: "xori {rd}, {rs1}, -1" }
  - { syntax: "neg {rd}, {rs1}", expand: "sub {rd}, zero, {rs1}" }
  - { syntax: "seqz {rd}, {rs1}", expand: "sltiu {rd}, {rs1}, 1" }
  - { syntax: "snez {rd}, {rs1}", expand: "sltu {rd}, zero, {rs1}" }
  - { syntax: "sltz {rd}, {rs1}", expand: "slt {rd}, {rs1}, zero" }
  - { syntax: "sgtz {rd}, {rs1}", expand: "slt {rd}, zero, {rs1}" }
  - { syntax: "beqz {rs1}, {value}", expand: "beq {rs1}, zero, {value}" }
  - { syntax: "bnez {rs1}, {value}", expand: "bne {rs1}, zero, {value}" }
  - { syntax: "blez {rs1}, {value}", expand: "bge zero, {rs1}, {value}" }
  - { syntax: "bgez {rs1}, {value}", expand: "bge {rs1}, zero, {value}" }
  - { syntax: "bltz {rs1}, {value}", expand: "blt {rs1}, zero, {value}" }
  - { syntax: "bgtz {rs1}, {value}", expand: "blt zero, {rs1}, {value}" }
  - { syntax: "bgt {rs1}, {rs2}, {value}", expand: "blt {rs2}, {rs1}, {value}" }
  - { syntax: "ble {rs1}, {rs2}, {value}", expand: "bge {rs2}, {rs1}, {value}" }
  - { syntax: "bgtu {rs1}, {rs2}, {value}", expand: "bltu {rs2}, {rs1}, {value}" }
  - { syntax: "bleu {rs1}, {rs2}, {value}", expand: "bgeu {rs2}, {rs1}, {value}" }
  - { syntax: "j {value}", expand: "jal zero, {value}" }
  - { syntax: "jr {rs1}", expand: "jalr zero, 0({rs1})" }
  - { syntax: "ret", expand: "jalr zero, 0(ra)" }

  # The low 12 bits are sign-extended, so the upper part is rounded up where they are negative.
  - syntax: li {rd}, {value}
    expand:
      - when: bits(value + 0x800, 31, 12) == 0
        emit: addi {rd}, zero, {signed(value, 12)}
      - when: bits(value + 0x800, 31, 12) != 0
        emit: lui {rd}, {bits(value + 0x800, 31, 12)}
      - when: bits(value + 0x800, 31, 12) != 0 && bits(value, 11, 0) != 0
        emit: addi {rd}, {rd}, {signed(value, 12)}

  - syntax: la {rd}, {value}
    expand:
      - auipc {rd}, {bits(value - pc + 0x800, 31, 12)}
      - addi {rd}, {rd}, {signed(value - pc, 12)}

  - syntax: call {value}
    expand:
      - auipc ra, {bits(value - pc + 0x800, 31, 12)}
      - jalr ra, {signed(value - pc, 12)}(ra)

  - syntax: tail {value}
    expand:
      - auipc t1, {bits(value - pc + 0x800, 31, 12)}
      - jalr zero, {signed(value - pc, 12)}(t1)

  - syntax: lui {rd}, %hi({value})
    expand: lui {rd}, {bits(value + 0x800, 31, 12)}

  - syntax: addi {rd}, {rs1}, %lo({value})
    expand: addi {rd}, {rs1}, {signed(value, 12)}

  - syntax: l{size:load} {rd}, %lo({value})({rs1})
    expand: l{size} {rd}, {signed(value, 12)}({rs1})

  - syntax: s{size:store} {rs2}, %lo({value})({rs1})
    expand: s{size} {rs2}, {signed(value, 12)}({rs1})

assembly:
  comments: ["#"]
  separator: ";"
  leadingZero: octal
  alignInstructions: 4
  sections:
    text: { start: 0 }
    data: { start: 0x2000, code: false }
  directives:
    .text: { kind: section, name: text }
    .data: { kind: section, name: data }
    .byte: { kind: data, width: 8 }
    .half: { kind: data, width: 16 }
    .word: { kind: data, width: 32 }
    .ascii: { kind: data, width: 8, strings: plain }
    .asciz: { kind: data, width: 8, strings: terminated }
    .string: { kind: data, width: 8, strings: terminated }
    .space: space
    .zero: space
    .align: align-power
    .balign: align
    .org: origin
    .equ: constant
    .globl: ignore
    .global: ignore
