# yaml-language-server: $schema=schemas/isa.schema.json
name: MIPS-lite
description: The 14-instruction MIPS-like CPU of the University of Washington's EE 469. It is not MIPS32.
bench: mips-lite
pipelined: true

registers:
  R:
    width: 32
    names: [
      zero, at, v0, v1, a0, a1, a2, a3, t0, t1, t2, t3, t4, t5, t6, t7, s0, s1, s2, s3, s4, s5, s6, s7, t8,
      t9, k0, k1, gp, sp, fp, ra]
    numbered: ["{n}", "r{n}"]
    aliases: { s8: fp }
    fixed: { zero: 0 }

memories:
  ROM: { holds: code, size: 128, width: 32 }
  MEM: { holds: data, size: 2048, width: 16 }

run:
  endsOnJumpToSelf: [j, jr]
  undefined: unportable('an undefined instruction')

formats:
  R: { opcode: 31:26, rs: 25:21, rt: 20:16, rd: 15:11, unused: 10:6, funct: 5:0 }
  I: { opcode: 31:26, rs: 25:21, rt: 20:16, imm: 15:0 }
  J: { opcode: 31:26, target: 25:0 }

operands:
  rd: { register: R }
  rs: { register: R }
  rt: { register: R }
  imm: { signed: true, patterns: accept }
  offset: { field: imm, relativeTo: next, number: address }
  target: { signed: false }

functions:
  cell(base, offset): |
    const address = unsigned(base + offset, 11)
    // The course asks for 2048 cells, but known designs keep only 128.
    if (address >= 128) unportable('a data address above 127')
    return address

instructions:
  - syntax: add {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, funct: 0x20 }
    behaviour: R[rd] = R[rs] + R[rt]

  - syntax: sub {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, funct: 0x22 }
    behaviour: R[rd] = R[rs] - R[rt]

  - syntax: and {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, funct: 0x24 }
    behaviour: R[rd] = R[rs] & R[rt]

  - syntax: or {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, funct: 0x25 }
    behaviour: R[rd] = R[rs] | R[rt]

  - syntax: xor {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, funct: 0x26 }
    behaviour: R[rd] = R[rs] ^ R[rt]

  - syntax: slt {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, funct: 0x2A }
    behaviour: R[rd] = signed(R[rs]) < signed(R[rt])

  - syntax: sll {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, funct: 0x00 }
    behaviour: |
      if (R[rt] > 31) unportable('a shift by more than 31')
      R[rd] = R[rs] << bits(R[rt], 4, 0)

  - syntax: jr {rs}
    encoding: { format: R, opcode: 0, funct: 0x08, rt: unused, rd: unused }
    behaviour: pc = R[rs]

  - syntax: ["addi {rt}, {rs}, {imm}", "addu {rt}, {rs}, {imm}"]
    encoding: { format: I, opcode: 0x08 }
    behaviour: R[rt] = R[rs] + imm

  - syntax: ["lw {rt}, {imm}({rs})", "lw {rt}, ({rs})"]
    encoding: { format: I, opcode: 0x23 }
    behaviour: R[rt] = signed(MEM[cell(R[rs], imm)])

  - syntax: ["sw {rt}, {imm}({rs})", "sw {rt}, ({rs})"]
    encoding: { format: I, opcode: 0x2B }
    behaviour: MEM[cell(R[rs], imm)] = R[rt]

  - syntax: bgt {rs}, {rt}, {offset}
    encoding: { format: I, opcode: 0x07 }
    behaviour: if (signed(R[rs]) > signed(R[rt])) pc = pc + 1 + offset

  - syntax: j {target}
    encoding: { format: J, opcode: 0x02 }
    behaviour: pc = target

pseudo:
  - syntax: nop
    expand: sll $zero, $zero, $zero

  - syntax: sll {rd}, {rs}, {imm}
    error: the amount of a shift must be a register

  - syntax: addu {rd}, {rs}, {rt}
    error: addu is another spelling of addi, and takes a number; write add for three registers

assembly:
  comments: ["#", ";", "//"]
  registerPrefix: $
  directives:
    .word: data
    .text: ignore
