name: BAG
description: An 8-bit von Neumann machine from Cooper Union's ECE151A. The destination is the last operand.
bench: ./halt-bench.yaml
imageFormat: readmemb

registers:
  R:
    width: 8
    names: [s1, s2, sp, ra]
    reset: { sp: 0xFF }
  slt_0: { width: 1 }
  slt_1: { width: 1 }

memories:
  M: { size: 256, width: 8 }

run:
  # Fetching the zero byte halts, and that is also what running off the text does.
  endsWhen: M[pc] == 0
  endsOnJumpToSelf: [jal, jr]
  undefined: ""

formats:
  R: { opcode: 7:5, funct: 4, rt: 3:2, rs: 1:0 }
  I: { opcode: 7:5, funct: 4, imm: 3:2, rs: 1:0 }
  J: { opcode: 7:5, offset: 4:0 }

operands:
  rt: { register: R }
  rs: { register: R }
  imm: { signed: true }
  offset: { relativeTo: pc }
  global: { signed: false }

instructions:
  - syntax: halt
    encoding: { format: R, opcode: 0b000, funct: 0, rt: 0, rs: 0 }
    behaviour: halt()

  - syntax: add {rt} {rs}
    encoding: { format: R, opcode: 0b000, funct: 1 }
    behaviour: R[rs] = R[rs] + R[rt]

  - syntax: nand {rt} {rs}
    encoding: { format: R, opcode: 0b001, funct: 1 }
    behaviour: R[rs] = ~(R[rs] & R[rt])

  - syntax: slt_0 {rt} {rs}
    encoding: { format: R, opcode: 0b010, funct: 0 }
    behaviour: slt_0 = signed(R[rs]) < signed(R[rt])

  - syntax: slt_1 {rt} {rs}
    encoding: { format: R, opcode: 0b010, funct: 1 }
    behaviour: slt_1 = signed(R[rs]) < signed(R[rt])

  - syntax: sl {rt} {rs}
    encoding: { format: R, opcode: 0b011, funct: 0 }
    behaviour: R[rs] = R[rt] << 1

  - syntax: sr {rt} {rs}
    encoding: { format: R, opcode: 0b011, funct: 1 }
    behaviour: R[rs] = signed(R[rt]) >> 1

  - syntax: lw {imm} {rs}
    encoding: { format: I, opcode: 0b100, funct: 0 }
    behaviour: R[rs] = M[R.sp + imm]

  - syntax: sw {imm} {rs}
    encoding: { format: I, opcode: 0b100, funct: 1 }
    behaviour: M[R.sp + imm] = R[rs]

  - syntax: addi {imm} {rs}
    encoding: { format: I, opcode: 0b101, funct: 0 }
    behaviour: R[rs] = R[rs] + imm

  - syntax: [jr $ra, jr]
    encoding: { format: R, opcode: 0b101, funct: 1, rt: unused, rs: { ignored: 3 } }
    behaviour: pc = R.ra

  - syntax: beq {offset}
    encoding: { format: J, opcode: 0b110 }
    behaviour: if (slt_0 == slt_1) pc = pc + offset

  - syntax: jal {offset}
    encoding: { format: J, opcode: 0b111 }
    behaviour: R.ra = pc + 1; pc = pc + offset

pseudo:
  # Eight shifts push the old value out while the address comes in, its high bit first.
  - syntax: la {rs} {global}
    expand:
      - { when: global < 0x4D || global > 0x50, error: la takes the name of a global }
      - sl {rs} {rs}
      - { when: "bit(global, 7)", emit: "addi 1 {rs}" }
      - sl {rs} {rs}
      - { when: "bit(global, 6)", emit: "addi 1 {rs}" }
      - sl {rs} {rs}
      - { when: "bit(global, 5)", emit: "addi 1 {rs}" }
      - sl {rs} {rs}
      - { when: "bit(global, 4)", emit: "addi 1 {rs}" }
      - sl {rs} {rs}
      - { when: "bit(global, 3)", emit: "addi 1 {rs}" }
      - sl {rs} {rs}
      - { when: "bit(global, 2)", emit: "addi 1 {rs}" }
      - sl {rs} {rs}
      - { when: "bit(global, 1)", emit: "addi 1 {rs}" }
      - sl {rs} {rs}
      - { when: "bit(global, 0)", emit: "addi 1 {rs}" }

assembly:
  comments: ["//", "#"]
  commas: optional
  registerPrefix: $
  # Cell 0x4C stays 0, so that even the longest program halts.
  sections:
    text: { start: 0, size: 76 }
    data: { start: 0x4D, size: 4, code: false }
  directives:
    .text: { kind: section, name: text }
    .data: { kind: section, name: data }
    .byte: { kind: data, namedIn: [data] }
