name: Accumulator
description: A machine unlike any built-in one, with no register operands, two sizes of instruction and no running off the end.
io: numbers

registers:
  A: { width: 8 }
  X: { width: 8 }
  S: { width: 8, reset: 0xF0 }

memories:
  M: { size: 256, width: 8 }

run:
  endsWhen: "0"
  undefined: |
    unportable('an undefined instruction')
    fault('illegal-instruction')

formats:
  short: { opcode: 7:0 }
  long: { opcode: 15:8, n: 7:0 }

operands:
  n: { signed: false }
  offset: { field: n, relativeTo: next }

instructions:
  - { syntax: stop, encoding: { format: short, opcode: 0x01 }, behaviour: halt() }
  - { syntax: swap, encoding: { format: short, opcode: 0x02 }, behaviour: "const old = A; A = X; X = old" }
  - { syntax: print, encoding: { format: short, opcode: 0x03 }, behaviour: output(A) }
  - { syntax: read, encoding: { format: short, opcode: 0x04 }, behaviour: A = input() }
  - { syntax: return, encoding: { format: short, opcode: 0x05 }, behaviour: "S += 1; pc = M[S]" }
  - { syntax: "set {n}", encoding: { format: long, opcode: 0x10 }, behaviour: A = n }
  - { syntax: "add {n}", encoding: { format: long, opcode: 0x11 }, behaviour: "A += M[n]" }
  - { syntax: "put {n}", encoding: { format: long, opcode: 0x12 }, behaviour: "M[n + X] = A" }
  - {
      syntax: "jz {offset}",
      encoding: { format: long, opcode: 0x13 },
      behaviour: if (A == 0) pc = next + offset,
    }
  - { syntax: "goto {n}", encoding: { format: long, opcode: 0x14 }, behaviour: pc = n }
  - { syntax: "call {n}", encoding: { format: long, opcode: 0x15 }, behaviour: "M[S] = next; S -= 1; pc = n" }
  - syntax: "over {n}"
    encoding: { format: long, opcode: 0x16 }
    behaviour: |
      if (n == 0) unportable('dividing by zero')
      A = n == 0 ? 0 : A / n
