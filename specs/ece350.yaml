# yaml-language-server: $schema=schemas/isa.schema.json
name: ECE 350
description: The 32-bit ISA of Duke University's ECE 350 and ECE 550.
bench: ece350
pipelined: true
imageFormat: readmemb

registers:
  R:
    width: 32
    count: 32
    names: r{n}
    numbered: ["{n}"]
    aliases: {
      zero: 0, at: 1, v0: 2, v1: 3, a0: 4, a1: 5, a2: 6, a3: 7, t0: 8, t1: 9, t2: 10, t3: 11, t4: 12, t5: 13,
      t6: 14, t7: 15, s0: 16, s1: 17, s2: 18, s3: 19, s4: 20, s5: 21, s6: 22, s7: 23, t8: 24, t9: 25, k0: 26,
      k1: 27, gp: 28, sp: 29, fp: 30, rstatus: 30, ra: 31 }
    fixed: { r0: 0 }

memories:
  ROM: { holds: code, size: 4096, width: 32 }
  MEM: { holds: data, size: 4096, width: 32 }

run:
  endsOnJumpToSelf: [j]
  undefined: |
    unportable('an undefined instruction')
    fault('illegal-instruction')

profiles:
  any-self-jump:
    description: Any jump or branch to itself ends a run, as some of the course's tests need.
    run: { endsOnJumpToSelf: [j, jal, jr, bne, blt, bex] }

formats:
  R: { opcode: 31:27, rd: 26:22, rs: 21:17, rt: 16:12, shamt: 11:7, aluop: 6:2, unused: 1:0 }
  I: { opcode: 31:27, rd: 26:22, rs: 21:17, n: 16:0 }
  JI: { opcode: 31:27, t: 26:0 }
  JII: { opcode: 31:27, rd: 26:22, unused: 21:0 }

operands:
  rd: { register: R }
  rs: { register: R }
  rt: { register: R }
  shamt: { signed: false }
  n: { signed: true }
  offset: { field: n, relativeTo: next }
  t: { signed: false }

functions:
  # An exception writes its code to r30 instead of writing rd, and the program goes on.
  writeChecked(rd, result, code): if (overflows(result, 32)) R.rstatus = code; else R[rd] = result
  jump(target): |
    // Hardware keeps a 32-bit PC and fetches with its low 12 bits, which a later jal would show.
    if (target < 0 || target > 4095) unportable('a jump outside the instruction memory')
    pc = target

instructions:
  - syntax: add {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, aluop: 0b00000, shamt: unused }
    behaviour: writeChecked(rd, signed(R[rs]) + signed(R[rt]), 1)

  - syntax: sub {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, aluop: 0b00001, shamt: unused }
    behaviour: writeChecked(rd, signed(R[rs]) - signed(R[rt]), 3)

  - syntax: and {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, aluop: 0b00010, shamt: unused }
    behaviour: R[rd] = R[rs] & R[rt]

  - syntax: or {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, aluop: 0b00011, shamt: unused }
    behaviour: R[rd] = R[rs] | R[rt]

  - syntax: sll {rd}, {rs}, {shamt}
    encoding: { format: R, opcode: 0, aluop: 0b00100, rt: unused }
    behaviour: R[rd] = R[rs] << shamt

  - syntax: sra {rd}, {rs}, {shamt}
    encoding: { format: R, opcode: 0, aluop: 0b00101, rt: unused }
    behaviour: R[rd] = signed(R[rs]) >> shamt

  - syntax: mul {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, aluop: 0b00110, shamt: unused }
    behaviour: writeChecked(rd, signed(R[rs]) * signed(R[rt]), 4)

  - syntax: div {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, aluop: 0b00111, shamt: unused }
    behaviour: |
      if (R[rs] == 0x80000000 && signed(R[rt]) == -1) unportable('dividing -2^31 by -1')
      if (R[rt] == 0) R.rstatus = 5; else R[rd] = signed(R[rs]) / signed(R[rt])

  - syntax: j {t}
    encoding: { format: JI, opcode: 0b00001 }
    behaviour: jump(t)

  - syntax: bne {rd}, {rs}, {offset}
    encoding: { format: I, opcode: 0b00010 }
    behaviour: if (R[rd] != R[rs]) jump(pc + 1 + offset)

  - syntax: jal {t}
    encoding: { format: JI, opcode: 0b00011 }
    behaviour: R.ra = pc + 1; jump(t)

  - syntax: jr {rd}
    encoding: { format: JII, opcode: 0b00100 }
    behaviour: jump(R[rd])

  - syntax: addi {rd}, {rs}, {n}
    encoding: { format: I, opcode: 0b00101 }
    behaviour: writeChecked(rd, signed(R[rs]) + n, 2)

  - syntax: blt {rd}, {rs}, {offset}
    encoding: { format: I, opcode: 0b00110 }
    behaviour: if (signed(R[rd]) < signed(R[rs])) jump(pc + 1 + offset)

  - syntax: ["sw {rd}, {n}({rs})", "sw {rd}, ({rs})"]
    encoding: { format: I, opcode: 0b00111 }
    behaviour: MEM[R[rs] + n] = R[rd]

  - syntax: ["lw {rd}, {n}({rs})", "lw {rd}, ({rs})"]
    encoding: { format: I, opcode: 0b01000 }
    behaviour: R[rd] = MEM[R[rs] + n]

  - syntax: setx {t}
    encoding: { format: JI, opcode: 0b10101 }
    behaviour: |
      if (bit(t, 26)) unportable('setx with bit 26 set')
      R.rstatus = t

  - syntax: bex {t}
    encoding: { format: JI, opcode: 0b10110 }
    behaviour: if (R.rstatus != 0) jump(t)

pseudo:
  - syntax: [nop, noop]
    expand: add $r0, $r0, $r0

assembly:
  comments: ["#", ";", "//"]
  commas: optional
  registerPrefix: $
  registerPrefixOptional: true
  # One of the course's own tests defines a label twice.
  labels: { duplicates: last-wins }
  directives:
    .word: data
    .text: ignore
