# yaml-language-server: $schema=schemas/isa.schema.json
name: Atlas
description: Jakob Flocke's ISA of 8-bit registers and 16-bit instructions, with object files and a linker.
extension: atlas
imageFormat: binary
io: bytes

profile: seed
profiles:
  seed:
    description: The ISA of the toolchain's manual, "Assembly & Linking".
  atlas8:
    description: Atlas-8 version 1.0, which the public toolchain emits.
    constants: { SYSTEM: 0xD }
    formats:
      BR: { high: 3:0, low: 7:4 }
      P: { op: null, rd: 11:8 }
    instructions:
      - name: shl
        behaviour: C = bit(R[rs], 7); R[rd] = result(R[rs] << 1)
      - name: shr
        behaviour: C = bit(R[rs], 0); R[rd] = result(R[rs] >> 1)
      - name: peek
        encoding: { format: P, opcode: 0xB }
        behaviour: R[rd] = MEM[stackPointer() + port]
      - name: poke
        encoding: { format: P, opcode: 0xC }
        behaviour: MEM[stackPointer() + port] = R[source]
  fixed-labels:
    description: A label that its own file uses keeps its offset in the unlinked section.
    constants: { RELOCATE_OWN_LABELS: 0 }

constants:
  SYSTEM: 0xC
  RELOCATE_OWN_LABELS: 1

registers:
  R:
    width: 8
    count: 16
    names: r{n}
    aliases: { tr: 10, sp: 12, pc: 14 }
    fixed: { r0: 0 }
    # These show the address of the next instruction, and what is written to them is lost.
    special:
      r14: { read: next >> 8 }
      r15: { read: next & 0xFF }
    transient: [r14, r15]
  Z: { width: 1, hidden: true }
  C: { width: 1, hidden: true }
  N: { width: 1, hidden: true }
  V: { width: 1, hidden: true }

memories:
  MEM: { size: 65536, width: 8, byteOrder: big }

formats:
  A: { opcode: 15:12, rd: 11:8, rs: 7:4, op: 3:0 }
  I: { opcode: 15:12, rd: 11:8, imm: 7:0 }
  M: { opcode: 15:12, rd: 11:8, rb: 7:4, offset: 3:0 }
  BI: { opcode: 15:12, absolute: 11, cond: 10:8, target: 7:0 }
  BR: { opcode: 15:12, absolute: 11, cond: 10:8, high: 7:4, low: 3:0 }
  S: { opcode: 15:12, op: 11:8, unused: 7:4, rs: 3:0 }
  SI: { opcode: 15:12, op: 11:8, imm: 7:0 }
  P: { opcode: 15:12, op: 11, rd: 10:8, port: 7:0 }
  X: { opcode: 15:12, op: 11:8, imm: 7:0 }

operands:
  rd: { register: R, except: [r0] }
  source: { register: R, field: rd }
  popped: { register: R, field: rs, except: [r0] }
  rs: { register: R }
  rb: { register: R }
  high: { register: R }
  low: { register: R }
  imm: { signed: false }
  port: { signed: false }
  offset: { signed: true }
  cond: { names: [br, beq, bne, bcs, bcc, bmi, bpl, bov] }
  target: { sign: refused }
  distance: { field: target, signed: true, sign: required, relativeTo: next }
  # The relative form of a branch through registers runs, but has no spelling.
  absolute: { names: { "": 1 }, numbers: true }

functions:
  # Cuts a result to a byte, and sets Z and N from it.
  result(value): Z = (value & 0xFF) == 0; N = bit(value, 7); return value & 0xFF
  sum(a, b, carry): |
    C = a + b + carry > 0xFF
    V = overflows(signed(a, 8) + signed(b, 8) + carry, 8)
    return result(a + b + carry)
  difference(a, b, borrow): |
    C = a < b + borrow
    V = overflows(signed(a, 8) - signed(b, 8) - borrow, 8)
    return result(a - b - borrow)
  holds(cond): |
    if (cond == 1) return Z
    if (cond == 2) return !Z
    if (cond == 3) return C
    if (cond == 4) return !C
    if (cond == 5) return N
    if (cond == 6) return !N
    if (cond == 7) return V
    return true
  stackPointer(): R.r12 << 8 | R.r13
  moveStack(by): const moved = stackPointer() + by; R.r12 = moved >> 8; R.r13 = moved

instructions:
  - syntax: ["add {rd}, {rs}", nop]
    encoding: { format: A, opcode: 0, op: 0x0 }
    behaviour: R[rd] = sum(R[rd], R[rs], 0)

  - syntax: addc {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0x1 }
    behaviour: R[rd] = sum(R[rd], R[rs], C)

  - syntax: sub {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0x2 }
    behaviour: R[rd] = difference(R[rd], R[rs], 0)

  - syntax: subc {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0x3 }
    behaviour: R[rd] = difference(R[rd], R[rs], C)

  - syntax: and {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0x4 }
    behaviour: R[rd] = result(R[rd] & R[rs])

  - syntax: or {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0x5 }
    behaviour: R[rd] = result(R[rd] | R[rs])

  - syntax: xor {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0x6 }
    behaviour: R[rd] = result(R[rd] ^ R[rs])

  - syntax: not {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0x7 }
    behaviour: R[rd] = result(~R[rs])

  - syntax: shl {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0x8 }
    behaviour: |
      if (R[rs] != 0) C = bit(R[rd] << R[rs], 8)
      R[rd] = result(R[rd] << R[rs])

  - syntax: shr {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0x9 }
    behaviour: |
      if (R[rs] != 0) C = bit(R[rd], R[rs] - 1)
      R[rd] = result(R[rd] >> R[rs])

  - syntax: rol {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0xA }
    behaviour: C = bit(R[rs], 7); R[rd] = result(rotateLeft(R[rs], 1))

  - syntax: ror {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0xB }
    behaviour: C = bit(R[rs], 0); R[rd] = result(rotateRight(R[rs], 1))

  - syntax: cmp {source}, {rs}
    encoding: { format: A, opcode: 0, op: 0xC }
    behaviour: difference(R[source], R[rs], 0)

  - syntax: tst {source}, {rs}
    encoding: { format: A, opcode: 0, op: 0xD }
    behaviour: result(R[source] & R[rs])

  - syntax: mov {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0xE }
    behaviour: R[rd] = R[rs]

  - syntax: neg {rd}, {rs}
    encoding: { format: A, opcode: 0, op: 0xF }
    behaviour: R[rd] = difference(0, R[rd], 0)

  - syntax: ldi {rd}, {imm}
    encoding: { format: I, opcode: 1 }
    behaviour: R[rd] = imm

  - syntax: addi {rd}, {imm}
    encoding: { format: I, opcode: 2 }
    behaviour: R[rd] = sum(R[rd], imm, 0)

  - syntax: subi {rd}, {imm}
    encoding: { format: I, opcode: 3 }
    behaviour: R[rd] = difference(R[rd], imm, 0)

  - syntax: andi {rd}, {imm}
    encoding: { format: I, opcode: 4 }
    behaviour: R[rd] = result(R[rd] & imm)

  - syntax: ori {rd}, {imm}
    encoding: { format: I, opcode: 5 }
    behaviour: R[rd] = result(R[rd] | imm)

  - syntax: ["ld {rd}, [{rb}, {offset}]", "ld {rd}, [{rb} + {offset}]", "ld {rd}, [{rb}]"]
    encoding: { format: M, opcode: 6 }
    behaviour: R[rd] = MEM[R[rb] + offset]

  - syntax: ["st {source}, [{rb}, {offset}]", "st {source}, [{rb} + {offset}]", "st {source}, [{rb}]"]
    encoding: { format: M, opcode: 7 }
    behaviour: MEM[R[rb] + offset] = R[source]

  - name: branch
    syntax: "{cond} {target}"
    encoding: { format: BI, opcode: 8, absolute: 1 }
    behaviour: if (holds(cond)) pc = target

  - name: branch-relative
    syntax: "{cond} {distance}"
    encoding: { format: BI, opcode: 8, absolute: 0 }
    behaviour: if (holds(cond)) pc = next + distance

  - name: branch-registers
    syntax: "{cond}{absolute} {high}, {low}"
    encoding: { format: BR, opcode: 9 }
    behaviour: "if (holds(cond)) pc = (absolute ? 0 : next) + (R[high] << 8 | R[low])"

  - syntax: push {rs}
    encoding: { format: S, opcode: 0xA, op: 0 }
    behaviour: const value = R[rs]; moveStack(-1); MEM[stackPointer()] = value

  - syntax: pop {popped}
    encoding: { format: S, opcode: 0xA, op: 1 }
    behaviour: const value = MEM[stackPointer()]; moveStack(1); R[popped] = value

  - syntax: subsp {imm}
    encoding: { format: SI, opcode: 0xA, op: 2 }
    behaviour: moveStack(-imm)

  - name: subsp-register
    syntax: subsp {rs}
    encoding: { format: S, opcode: 0xA, op: 3 }
    behaviour: moveStack(-R[rs])

  - syntax: addsp {imm}
    encoding: { format: SI, opcode: 0xA, op: 4 }
    behaviour: moveStack(imm)

  - name: addsp-register
    syntax: addsp {rs}
    encoding: { format: S, opcode: 0xA, op: 5 }
    behaviour: moveStack(R[rs])

  # Every port leads to the same output and input.
  - syntax: poke {source}, {port}
    encoding: { format: P, opcode: 0xB, op: 0 }
    behaviour: output(R[source])

  - syntax: peek {rd}, {port}
    encoding: { format: P, opcode: 0xB, op: 1 }
    behaviour: R[rd] = input()

  - syntax: ["sysc {imm}", sysc]
    encoding: { format: X, opcode: SYSTEM, op: 0 }
    behaviour: // No trap vector is defined.

  - syntax: [eret, "eret {imm}"]
    encoding: { format: X, opcode: SYSTEM, op: 1 }
    behaviour: // There is no trap to return from.

  - syntax: [halt, "halt {imm}"]
    encoding: { format: X, opcode: SYSTEM, op: 2 }
    behaviour: halt()

  - syntax: [icinv, "icinv {imm}"]
    encoding: { format: X, opcode: SYSTEM, op: 3 }
    behaviour: // There is no cache.

  - syntax: [dcinv, "dcinv {imm}"]
    encoding: { format: X, opcode: SYSTEM, op: 4 }
    behaviour: // There is no cache.

  - syntax: [dcclean, "dcclean {imm}"]
    encoding: { format: X, opcode: SYSTEM, op: 5 }
    behaviour: // There is no cache.

  - syntax: [flush, "flush {imm}"]
    encoding: { format: X, opcode: SYSTEM, op: 6 }
    behaviour: // There is no cache.

pseudo:
  - { syntax: "inc {rd}", expand: "addi {rd}, 1" }
  - { syntax: "dec {rd}", expand: "subi {rd}, 1" }
  - { syntax: "ld {rd}, [{rb} - {imm}]", expand: "ld {rd}, [{rb}, -{imm}]" }
  - { syntax: "st {source}, [{rb} - {imm}]", expand: "st {source}, [{rb}, -{imm}]" }

assembly:
  comments: [";"]
  expressions: false
  characters: false
  sections: { text: {}, data: {}, bss: {} }
  directives:
    .byte: data
    .word: { kind: data, width: 16, byteOrder: little }
    .ascii: { kind: data, strings: plain }
    .imm: constant
    .text: { kind: section, name: text }
    .data: { kind: section, name: data }
    .bss: { kind: section, name: bss }
    .section: section
    # These are for the linker.
    .export: ignore
    .global: ignore
    .import: ignore
