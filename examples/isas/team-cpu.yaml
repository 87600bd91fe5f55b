# yaml-language-server: $schema=../../specs/schemas/isa.schema.json
extends: mips-lite
name: A team's MIPS-lite
description: MIPS-lite with the team's own opcodes for loads and stores, and one more instruction.

opcodes:
  lw: 0x10
  sw: 0x11
  sub: { funct: 0x23 }

instructions:
  - syntax: nor {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, funct: 0x27 }
    behaviour: R[rd] = ~(R[rs] | R[rt])
