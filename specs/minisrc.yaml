# yaml-language-server: $schema=schemas/isa.schema.json
name: Mini SRC
description: The 32-bit ISA of Queen's University's ELEC 374, with a profile for each course year.
io: numbers
profile: w2022

constants:
  LINK: 15 # the register that jal writes
  BRANCH: 18 # the opcode that the four branches share

registers:
  R: { width: 32, count: 16, names: "r{n}", aliases: { sp: 14, ra: LINK } }
  HI: { width: 32 }
  LO: { width: 32 }
  # Hardware latches the port on every cycle, so what it holds at the end shows nothing.
  INPORT: { width: 32, transient: [inport] }
  OUTPORT: { width: 32 }

memories:
  M: { size: 512, width: 32 }

pc: { width: 32 }

run:
  endsWhen: "!isFilled(M[pc])"
  endsOnJumpToSelf: [jr, brzr, brnz, brpl, brmi]
  beforeEach: if (pc > 511) unportable('running code at an address above 511')
  undefined: |
    unportable('an undefined opcode')
    fault('illegal-instruction')

formats:
  R: { opcode: 31:27, ra: 26:23, rb: 22:19, rc: 18:15, unused: 14:0 }
  I: { opcode: 31:27, ra: 26:23, rb: 22:19, c: 18:0 }
  B: { opcode: 31:27, ra: 26:23, unused: 22:21, c2: 20:19, c: 18:0 }
  J: { opcode: 31:27, ra: 26:23, unused: 22:0 }
  M: { opcode: 31:27, unused: 26:0 }

operands:
  ra: { register: R }
  rb: { register: R }
  rc: { register: R }
  c: { signed: true, patterns: warn }
  offset: { field: c, relativeTo: next, patterns: warn }

functions:
  # r0 is an ordinary register, except as the base of ld, ldi and st.
  address(rb, c): "(rb == 0 ? 0 : R[rb]) + c"
  count(rc): |
    if (R[rc] > 31) unportable('a shift or rotation by 32 or more')
    return R[rc]

instructions:
  - syntax: ["ld {ra}, {c}", "ld {ra}, {c}({rb})", "ld {ra}, ({rb})"]
    encoding: { format: I, opcode: 0b00000 }
    behaviour: R[ra] = M[address(rb, c)]

  - syntax: ["ldi {ra}, {c}", "ldi {ra}, {c}({rb})", "ldi {ra}, ({rb})"]
    encoding: { format: I, opcode: 0b00001 }
    behaviour: R[ra] = address(rb, c)

  - syntax: ["st {c}, {ra}", "st {c}({rb}), {ra}", "st ({rb}), {ra}"]
    encoding: { format: I, opcode: 0b00010 }
    behaviour: M[address(rb, c)] = R[ra]

  - syntax: add {ra}, {rb}, {rc}
    encoding: { format: R, opcode: 0b00011 }
    behaviour: R[ra] = R[rb] + R[rc]

  - syntax: sub {ra}, {rb}, {rc}
    encoding: { format: R, opcode: 0b00100 }
    behaviour: R[ra] = R[rb] - R[rc]

  - syntax: shr {ra}, {rb}, {rc}
    encoding: { format: R, opcode: 0b00101 }
    behaviour: R[ra] = R[rb] >> count(rc)

  - syntax: shl {ra}, {rb}, {rc}
    encoding: { format: R, opcode: 0b00110 }
    behaviour: R[ra] = R[rb] << count(rc)

  - syntax: ror {ra}, {rb}, {rc}
    encoding: { format: R, opcode: 0b00111 }
    behaviour: R[ra] = rotateRight(R[rb], count(rc))

  - syntax: rol {ra}, {rb}, {rc}
    encoding: { format: R, opcode: 0b01000 }
    behaviour: R[ra] = rotateLeft(R[rb], count(rc))

  - syntax: and {ra}, {rb}, {rc}
    encoding: { format: R, opcode: 0b01001 }
    behaviour: R[ra] = R[rb] & R[rc]

  - syntax: or {ra}, {rb}, {rc}
    encoding: { format: R, opcode: 0b01010 }
    behaviour: R[ra] = R[rb] | R[rc]

  - syntax: addi {ra}, {rb}, {c}
    encoding: { format: I, opcode: 0b01011 }
    behaviour: R[ra] = R[rb] + c

  - syntax: andi {ra}, {rb}, {c}
    encoding: { format: I, opcode: 0b01100 }
    behaviour: R[ra] = R[rb] & c

  - syntax: ori {ra}, {rb}, {c}
    encoding: { format: I, opcode: 0b01101 }
    behaviour: R[ra] = R[rb] | c

  - syntax: mul {ra}, {rb}
    encoding: { format: I, opcode: 0b01110, c: unused }
    behaviour: |
      const product = signed(R[ra]) * signed(R[rb])
      HI = product >> 32
      LO = product

  - syntax: div {ra}, {rb}
    encoding: { format: I, opcode: 0b01111, c: unused }
    behaviour: |
      const a = signed(R[ra]), b = signed(R[rb])
      if (b == 0) unportable('dividing by zero')
      if (a < 0 || b < 0) unportable('dividing with a negative operand')
      HI = b == 0 ? a : a % b
      LO = b == 0 ? -1 : a / b

  - syntax: neg {ra}, {rb}
    encoding: { format: I, opcode: 0b10000, c: unused }
    behaviour: R[ra] = -R[rb]

  - syntax: not {ra}, {rb}
    encoding: { format: I, opcode: 0b10001, c: unused }
    behaviour: R[ra] = ~R[rb]

  - syntax: brzr {ra}, {offset}
    encoding: { format: B, opcode: BRANCH, c2: 0b00 }
    behaviour: if (R[ra] == 0) pc = next + offset

  - syntax: brnz {ra}, {offset}
    encoding: { format: B, opcode: BRANCH, c2: 0b01 }
    behaviour: if (R[ra] != 0) pc = next + offset

  - syntax: brpl {ra}, {offset}
    encoding: { format: B, opcode: BRANCH, c2: 0b10 }
    behaviour: if (signed(R[ra]) >= 0) pc = next + offset

  - syntax: brmi {ra}, {offset}
    encoding: { format: B, opcode: BRANCH, c2: 0b11 }
    behaviour: if (signed(R[ra]) < 0) pc = next + offset

  - syntax: jr {ra}
    encoding: { format: J, opcode: 0b10011 }
    behaviour: pc = R[ra]

  # The handout gives jal the J format. Its spare fields are named here for the link-in profiles.
  - syntax: jal {ra}
    encoding: { format: R, opcode: 0b10100, rb: unused, rc: unused }
    behaviour: |
      if (ra == LINK) unportable('jal through the link register')
      R[LINK] = next
      pc = R[ra]

  - syntax: in {ra}
    encoding: { format: J, opcode: 0b10101 }
    behaviour: |
      if (hasInput()) INPORT = input()
      R[ra] = INPORT

  - syntax: out {ra}
    encoding: { format: J, opcode: 0b10110 }
    behaviour: OUTPORT = R[ra]; output(R[ra])

  - syntax: mfhi {ra}
    encoding: { format: J, opcode: 0b10111 }
    behaviour: R[ra] = HI

  - syntax: mflo {ra}
    encoding: { format: J, opcode: 0b11000 }
    behaviour: R[ra] = LO

  - syntax: nop
    encoding: { format: M, opcode: 0b11001 }
    behaviour: ""

  - syntax: halt
    encoding: { format: M, opcode: 0b11010 }
    behaviour: halt()

assembly:
  comments: [";", "//"]
  blockComment: ["/*", "*/"]
  radixes: { "0x": 16, "0b": 2, $: 16 }
  directives:
    word: data
    .word: data
    .mem: data
    "&": data
    org: origin
    .org: origin

profiles:
  w2018:
    description: Winter 2018, which has the opcodes of 2023.
    constants: { BRANCH: 19 }
    instructions:
      - &shra
        syntax: shra {ra}, {rb}, {rc}
        encoding: { format: R, opcode: 8 }
        behaviour: R[ra] = signed(R[rb]) >> count(rc)
    opcodes:
      &opcodes2023 {
        and: 5,
        or: 6,
        shr: 7,
        shra: 8,
        shl: 9,
        ror: 10,
        rol: 11,
        addi: 12,
        andi: 13,
        ori: 14,
        mul: 15,
        div: 16,
        neg: 17,
        not: 18,
        jr: 20,
        jal: 21,
        in: 22,
        out: 23,
        mfhi: 24,
        mflo: 25,
        nop: 26,
        halt: 27,
      }

  w2021:
    description: Winter 2021, which has the opcodes of 2022 and links in r14.
    constants: { LINK: 14 }
    registers: { R: { aliases: { sp: 15 } } }

  w2022:
    description: Winter 2022, which has no shra and links in r15.

  w2023:
    description: Winter 2023, which has shra and links in r15.
    constants: { BRANCH: 19 }
    instructions: [*shra]
    opcodes: *opcodes2023

  w2024:
    description: Winter 2024, which has shra and links in r15.
    constants: { BRANCH: 19 }
    instructions: [*shra]
    opcodes: {
      shr: 5, shra: 6, shl: 7, ror: 8, rol: 9, and: 10, or: 11, addi: 12, andi: 13, ori: 14, mul: 15, div: 16,
      neg: 17, not: 18, jr: 20, jal: 21, in: 22, out: 23, mfhi: 24, mflo: 25, nop: 26, halt: 27 }

  w2025:
    description: Winter 2025, which has shra and links in r8.
    constants: { LINK: 8, BRANCH: 19 }
    registers: { R: { aliases: { sp: 9 } } }
    instructions: [*shra]
    opcodes: {
      and: 5, or: 6, ror: 7, rol: 8, shr: 9, shra: 10, shl: 11, addi: 12, andi: 13, ori: 14, div: 15, mul: 16,
      neg: 17, not: 18, jal: 20, jr: 21, in: 22, out: 23, mflo: 24, mfhi: 25, nop: 26, halt: 27 }

  w2026:
    description: Winter 2026, which has shra and links in r12.
    constants: { LINK: 12, BRANCH: 21 }
    registers: { R: { aliases: { sp: null } } }
    instructions: [*shra]
    opcodes: {
      add: 0, sub: 1, and: 2, or: 3, shr: 4, shra: 5, shl: 6, ror: 7, rol: 8, addi: 9, andi: 10, ori: 11,
      div: 12, mul: 13, neg: 14, not: 15, ld: 16, ldi: 17, st: 18, jal: 19, jr: 20, in: 22, out: 23, mfhi: 24,
      mflo: 25, nop: 26, halt: 27 }

  # For designs that read the number of the link register from jal itself. Join one to a year: w2025,link-in-rb.
  link-in-rb:
    description: The assembler puts the number of the link register in the Rb field of jal.
    instructions:
      - { name: jal, encoding: { rb: { ignored: LINK } } }

  link-in-rc:
    description: The assembler puts the number of the link register in the Rc field of jal.
    instructions:
      - { name: jal, encoding: { rc: { ignored: LINK } } }

  link-in-both:
    description: The assembler puts the number of the link register in the Rb and Rc fields of jal.
    instructions:
      - { name: jal, encoding: { rb: { ignored: LINK }, rc: { ignored: LINK } } }
