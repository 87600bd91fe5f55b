# yaml-language-server: $schema=../../specs/schemas/isa.schema.json
name: LC-3
description: >-
  The Little Computer 3 of Patt and Patel, as in the second edition of their book, running in user mode.
  The six standard traps are built in, and any other goes through the trap table.
io: bytes

registers:
  R: { width: 16, count: 8, names: "r{n}" }
  N: { width: 1 }
  Z: { width: 1, reset: 1 }
  P: { width: 1 }
  # How far PUTS or PUTSP has come in its string.
  PRINTED: { width: 16, hidden: true }

memories:
  M: { size: 0x10000, width: 16 }

pc: { reset: 0x3000 }

constants: { KBSR: 0xFE00, KBDR: 0xFE02, DSR: 0xFE04, DDR: 0xFE06, MCR: 0xFFFE }

run:
  # Data and subroutines follow HALT, and a program may have parts anywhere.
  endsWhen: "!isFilled(M[pc])"
  endsOnJumpToSelf: [br]

formats:
  Register: { opcode: 15:12, dr: 11:9, sr1: 8:6, mode: 5:3, sr2: 2:0 }
  Immediate: { opcode: 15:12, dr: 11:9, sr1: 8:6, mode: 5, imm5: 4:0 }
  Base: { opcode: 15:12, dr: 11:9, base: 8:6, offset6: 5:0 }
  Relative: { opcode: 15:12, dr: 11:9, offset9: 8:0 }
  Branch: { opcode: 15:12, nzp: 11:9, offset9: 8:0 }
  Call: { opcode: 15:12, mode: 11, offset11: 10:0 }
  Trap: { opcode: 15:12, unused: 11:8, vector: 7:0 }

operands:
  dr: { register: R }
  sr: { register: R, field: dr }
  sr1: { register: R }
  sr2: { register: R }
  base: { register: R }
  imm5: { signed: true }
  offset6: { signed: true }
  offset9: { relativeTo: next }
  offset11: { relativeTo: next }
  vector: { signed: false }
  nzp: { names: { nzp: 7, "": 7, n: 4, z: 2, p: 1, nz: 6, np: 5, zp: 3 } }

functions:
  result(dr, value): |
    R[dr] = value
    N = bit(value, 15)
    Z = R[dr] == 0
    P = !N && !Z

  load(place): |
    const address = unsigned(place, 16)
    if (address == KBSR) return hasInput() << 15
    if (address == KBDR) return input()
    if (address == DSR || address == MCR) return 0x8000
    return M[address]

  store(place, value): |
    const address = unsigned(place, 16)
    if (address == DDR) output(value)
    else if (address == MCR) { if (!bit(value, 15)) halt() }
    else M[address] = value

  # No behaviour can loop without a bound, so the trap prints one cell and then runs again.
  printCell(isPacked): |
    const cell = M[R[0] + PRINTED]
    if (cell == 0) { PRINTED = 0; return }
    output(cell)
    if (isPacked && bits(cell, 15, 8) != 0) output(bits(cell, 15, 8))
    PRINTED += 1
    pc = pc

instructions:
  - syntax: add {dr}, {sr1}, {sr2}
    encoding: { format: Register, opcode: 0b0001, mode: 0 }
    behaviour: result(dr, R[sr1] + R[sr2])

  - name: add-immediate
    syntax: add {dr}, {sr1}, {imm5}
    encoding: { format: Immediate, opcode: 0b0001, mode: 1 }
    behaviour: result(dr, R[sr1] + imm5)

  - syntax: and {dr}, {sr1}, {sr2}
    encoding: { format: Register, opcode: 0b0101, mode: 0 }
    behaviour: result(dr, R[sr1] & R[sr2])

  - name: and-immediate
    syntax: and {dr}, {sr1}, {imm5}
    encoding: { format: Immediate, opcode: 0b0101, mode: 1 }
    behaviour: result(dr, R[sr1] & imm5)

  - syntax: not {dr}, {sr1}
    encoding: { format: Immediate, opcode: 0b1001, mode: 1, imm5: 0b11111 }
    behaviour: result(dr, ~R[sr1])

  - syntax: br{nzp} {offset9}
    encoding: { format: Branch, opcode: 0b0000 }
    behaviour: if (nzp & (N << 2 | Z << 1 | P)) pc = next + offset9

  - syntax: jmp {base}
    encoding: { format: Base, opcode: 0b1100, dr: 0, offset6: 0 }
    behaviour: pc = R[base]

  - syntax: jsr {offset11}
    encoding: { format: Call, opcode: 0b0100, mode: 1 }
    behaviour: pc = next + offset11; R[7] = next

  - syntax: jsrr {base}
    encoding: { format: Base, opcode: 0b0100, dr: 0, offset6: 0 }
    behaviour: pc = R[base]; R[7] = next

  - syntax: ld {dr}, {offset9}
    encoding: { format: Relative, opcode: 0b0010 }
    behaviour: result(dr, load(next + offset9))

  - syntax: ldi {dr}, {offset9}
    encoding: { format: Relative, opcode: 0b1010 }
    behaviour: result(dr, load(load(next + offset9)))

  - syntax: ldr {dr}, {base}, {offset6}
    encoding: { format: Base, opcode: 0b0110 }
    behaviour: result(dr, load(R[base] + offset6))

  - syntax: lea {dr}, {offset9}
    encoding: { format: Relative, opcode: 0b1110 }
    behaviour: result(dr, next + offset9)

  - syntax: st {sr}, {offset9}
    encoding: { format: Relative, opcode: 0b0011 }
    behaviour: store(next + offset9, R[sr])

  - syntax: sti {sr}, {offset9}
    encoding: { format: Relative, opcode: 0b1011 }
    behaviour: store(load(next + offset9), R[sr])

  - syntax: str {sr}, {base}, {offset6}
    encoding: { format: Base, opcode: 0b0111 }
    behaviour: store(R[base] + offset6, R[sr])

  - syntax: rti
    encoding: { format: Relative, opcode: 0b1000, dr: 0, offset9: 0 }
    behaviour: fault('privilege-violation')

  - syntax: trap {vector}
    encoding: { format: Trap, opcode: 0b1111 }
    behaviour: |
      R[7] = next
      if (vector == 0x20) R[0] = input()
      else if (vector == 0x21) output(R[0])
      else if (vector == 0x22) printCell(false)
      else if (vector == 0x23) { R[0] = input(); output(R[0]) }
      else if (vector == 0x24) printCell(true)
      else if (vector == 0x25) halt()
      else if (isFilled(M[vector])) pc = M[vector]
      else fault('unknown-trap')

pseudo:
  - { syntax: ret, expand: jmp r7 }
  - { syntax: getc, expand: trap x20 }
  - { syntax: out, expand: trap x21 }
  - { syntax: puts, expand: trap x22 }
  - { syntax: in, expand: trap x23 }
  - { syntax: putsp, expand: trap x24 }
  - { syntax: halt, expand: trap x25 }

assembly:
  comments: [";"]
  numberPrefix: "#"
  radixes: { x: 16, "0x": 16, b: 2 }
  labels: { colon: optional, ignoreCase: true }
  upperCase: true
  directives:
    .orig: origin
    .fill: data
    .blkw: space
    .stringz: { kind: data, strings: terminated }
    # A file may hold several blocks, each from .ORIG to .END.
    .end: ignore

profiles:
  third-edition:
    description: LEA leaves the condition codes alone.
    instructions:
      - name: lea
        behaviour: R[dr] = next + offset9
