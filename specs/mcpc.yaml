# yaml-language-server: $schema=schemas/isa.schema.json
name: MCPC
description: Stefan Reiter's 16-bit Harvard CPU, with paged RAM, a text screen and keyboard interrupts.
extension: mcpc
imageFormat: binary
io: text

profile: unsigned-gt
profiles:
  unsigned-gt:
    description: GT compares unsigned values, as the hardware does.
  signed-gt:
    description: GT compares signed values, as the MCPC virtual machine does.
    instructions:
      - name: gt
        behaviour: put(out, truth(signed(get(x), 16) > signed(get(z), 16)))

constants:
  PC: 11
  SET: 0x6
  COLUMNS: 98
  ROWS: 35
  LAST_CELL: 0xE000 + COLUMNS * ROWS - 1
  KEYBOARD: 0x000A

registers:
  R:
    width: 16
    names: [a, b, c, d, e, f, g, h, scr1, scr2, sp, pc, zero, one, negone, bus]
    aliases: { "0": zero, "1": one, "-1": negone }
    printed: ["0", "1", "-1"]
    fixed: { zero: 0, one: 1, negone: 0xFFFF, bus: 0 }
    special:
      pc: { read: "inHandler ? resumeAt : pc", write: pc = value }
  # A handler has A to SP of its own. Tests see the main bank.
  IRQ: { width: 16, count: 11, hidden: true }
  # Index 0 is the main context's, and 1 the handler's.
  PAGE: { width: 5, count: 2, hidden: true }
  KERNEL: { width: 5, count: 2, hidden: true }
  handler: { width: 16, hidden: true }
  enabled: { width: 1, hidden: true }
  wasEnabled: { width: 1, hidden: true }
  inHandler: { width: 1, hidden: true }
  justResumed: { width: 1, hidden: true }
  resumeAt: { width: 16, hidden: true }
  irqData: { width: 16, hidden: true }
  fifoHead: { width: 8, hidden: true }
  fifoLength: { width: 9, hidden: true }

memories:
  ROM: { holds: code, size: 32768, width: 16 }
  RAM: { holds: data, size: 1 << 25, width: 16 }
  VGA: { holds: device, size: COLUMNS * ROWS, width: 8 }
  FIFO: { holds: device, size: 256, width: 16 }

pc: { width: 16 }

run:
  endsWhen: (pc & 0x7FFF) >= programEnd
  # An interrupt can break such a loop, so MOV decides.
  endsOnJumpToSelf: false
  afterEach: |
    // One main instruction runs between two interrupts.
    if (justResumed) justResumed = 0
    else if (fifoLength > 0 && !inHandler) enterHandler()

formats:
  WORD: { z: 15:12, y: 11:8, x: 7:4, opcode: 3:0 }
  PAIR: { z: 31:28, y: 27:24, x: 23:20, opcode: 19:16, L: 15:0 }

operands:
  x: { register: R }
  z: { register: R }
  out: { register: R, field: y }
  from: { register: R, field: x }
  to: { register: R, field: y }
  test: { register: R, field: z }
  addr: { register: R, field: x }
  data: { register: R, field: z }
  r: { register: R, field: y, except: [pc] }
  target: { register: R, except: [scr1, pc, zero, one, negone, bus] }
  device: { field: y, range: [0, 7] }
  L: { signed: false, patterns: accept }
  P: { signed: false }

functions:
  get(index): "index == PC ? pc : inHandler && index < PC ? IRQ[index] : R[index]"
  put(index, value): if (inHandler && index < PC) IRQ[index] = value; else R[index] = value
  truth(holds): "holds ? 0xFFFF : 0"
  physical(address): (KERNEL[inHandler] << 20) | (PAGE[inHandler] << 15) | address

  readConfig(address): |
    if (address == 0x8000) return 0x0219
    if (address == 0x8004) return KERNEL[inHandler]
    if (address == 0x8800) return PAGE[inHandler]
    if (address == 0x9000) return handler
    if (address == 0x9001) return truth(enabled)
    if (address == 0x9002) return truth(inHandler)
    if (address == 0x9010 && inHandler) return KEYBOARD
    if (address == 0x9011 && inHandler) return irqData
    if (address >= 0xD000 && address <= 0xD800) return ROM[address - 0xD000]
    if (address == 0xDFFD) return COLUMNS
    if (address == 0xDFFE) return ROWS
    if (address == 0xDFFF) return LAST_CELL
    if (address >= 0xE000 && address <= LAST_CELL) return VGA[address - 0xE000]
    return 0

  writeConfig(address, value): |
    if (address == 0x8004) KERNEL[inHandler] = value
    else if (address == 0x8800) PAGE[inHandler] = value
    else if (address == 0x9000) handler = value
    else if (address == 0x9001) enable(value != 0)
    else if (address == 0x9002 && value == 0 && inHandler) leaveHandler()
    else if (address >= 0xE000 && address <= LAST_CELL) VGA[address - 0xE000] = value

  enable(on): |
    enabled = on
    if (!on) fifoLength = 0
    if (!on || wasEnabled) return
    // The whole input arrives at the first enabling, and what the FIFO cannot hold is dropped.
    wasEnabled = 1
    for (const slot of range(256)) {
      if (!hasInput()) return
      FIFO[slot] = input()
      fifoLength += 1
    }

  enterHandler(): |
    irqData = FIFO[fifoHead]; fifoHead += 1; fifoLength -= 1
    for (const index of range(11)) IRQ[index] = 0
    PAGE[1] = 0; KERNEL[1] = 0
    inHandler = 1; resumeAt = pc; pc = handler

  leaveHandler(): inHandler = 0; justResumed = 1; pc = resumeAt

  # Whether a MOV from this register to PC jumps to itself, or to a SET of the register just before it.
  spins(index): |
    const address = get(index)
    return address == pc || (address == pc - 2 && ROM[address] == (index << 8 | SET) && ROM[pc - 1] == address)

instructions:
  - syntax: HALT
    encoding: { format: WORD, opcode: 0x0, x: unused, y: unused, z: unused }
    behaviour: halt()

  - syntax: MOV {from} {to}
    encoding: { format: WORD, opcode: 0x1, z: unused }
    behaviour: |
      if (to == PC && fifoLength == 0 && spins(from)) halt()
      put(to, get(from))

  - syntax: MOVNZ {from} {to} {test}
    encoding: { format: WORD, opcode: 0x2 }
    behaviour: if (get(test) != 0) put(to, get(from))

  - syntax: MOVEZ {from} {to} {test}
    encoding: { format: WORD, opcode: 0x3 }
    behaviour: if (get(test) == 0) put(to, get(from))

  - syntax: BUS {from} {device}
    encoding: { format: WORD, opcode: 0x4, z: unused }
    behaviour: // Nothing is attached to the bus.

  - syntax: MEMR {addr} {to}
    encoding: { format: WORD, opcode: 0x5, z: unused }
    behaviour: |
      const address = get(addr)
      put(to, bit(address, 15) ? readConfig(address) : RAM[physical(address)])

  # SET with the data word that follows it: the two run as one instruction.
  - name: set
    syntax: SETREG {r} {L}
    encoding: { format: PAIR, opcode: SET, x: unused, z: unused }
    behaviour: if (r == PC) fault('set-pc'); else put(r, L)

  - syntax: MEMW {addr} {data}
    encoding: { format: WORD, opcode: 0x7, y: unused }
    behaviour: |
      const address = get(addr)
      if (bit(address, 15)) writeConfig(address, get(data)); else RAM[physical(address)] = get(data)

  - syntax: AND {x} {out} {z}
    encoding: { format: WORD, opcode: 0x8 }
    behaviour: put(out, get(x) & get(z))

  - syntax: OR {x} {out} {z}
    encoding: { format: WORD, opcode: 0x9 }
    behaviour: put(out, get(x) | get(z))

  - syntax: XOR {x} {out} {z}
    encoding: { format: WORD, opcode: 0xA }
    behaviour: put(out, get(x) ^ get(z))

  - syntax: ADD {x} {out} {z}
    encoding: { format: WORD, opcode: 0xB }
    behaviour: put(out, get(x) + get(z))

  - syntax: SHFT {x} {out} {z}
    encoding: { format: WORD, opcode: 0xC }
    behaviour: |
      const count = get(z) & 0xFF
      put(out, get(z) & 0xFF00 ? get(x) << count : get(x) >> count)

  - syntax: MUL {x} {out} {z}
    encoding: { format: WORD, opcode: 0xD }
    behaviour: put(out, get(x) * get(z))

  - syntax: GT {x} {out} {z}
    encoding: { format: WORD, opcode: 0xE }
    behaviour: put(out, truth(get(x) > get(z)))

  - syntax: EQ {x} {out} {z}
    encoding: { format: WORD, opcode: 0xF }
    behaviour: put(out, truth(get(x) == get(z)))

pseudo:
  # The first word alone: whatever comes next is its value.
  - { syntax: "SET {r}", expand: ".word {r << 8 | SET}" }

  # Arithmetic and comparison
  - { syntax: ["NOT {from} {to}", "COM {from} {to}"], expand: "XOR {from} {to} -1" }
  - { syntax: "NEG {from} {to}", expand: ["XOR {from} {to} -1", "ADD {to} {to} 1"] }
  - { syntax: "SUB {x} {out} {z}", expand: ["NEG {z} SCR1", "ADD {x} {out} SCR1"] }
  - { syntax: "INC {x}", expand: "ADD {x} {x} 1" }
  - { syntax: "DEC {x}", expand: "ADD {x} {x} -1" }
  - { syntax: NOOP, expand: MOV SCR1 SCR1 }
  - { syntax: "LT {x} {out} {z}", expand: "GT {z} {out} {x}" }
  - { syntax: "GTOE {x} {out} {z}", expand: ["GT {x} SCR1 {z}", "EQ {x} SCR2 {z}", "OR SCR1 {out} SCR2"] }
  - { syntax: "LTOE {x} {out} {z}", expand: "GTOE {z} {out} {x}" }
  - { syntax: "NEQ {x} {out} {z}", expand: ["EQ {x} {out} {z}", "NOT {out} {out}"] }
  - { syntax: "SHFR {x} {out} {z}", expand: "SHFT {x} {out} {z}" }
  - { syntax: "SHFL {x} {out} {z}", expand: [SETREG SCR1 0xFF00, "OR SCR1 SCR1 {z}", "SHFT {x} {out} SCR1"] }

  # Jumps to a literal or a label
  - { syntax: ["JMP {L}", "GOTO {L}"], expand: ["SETREG SCR1 {L}", MOV SCR1 PC] }
  - { syntax: "JMPNZ {L} {test}", expand: ["SETREG SCR1 {L}", "MOVNZ SCR1 PC {test}"] }
  - { syntax: "JMPEZ {L} {test}", expand: ["SETREG SCR1 {L}", "MOVEZ SCR1 PC {test}"] }
  - { syntax: "JMPGT {L} {x} {z}", expand: ["SETREG SCR2 {L}", "JMPGT SCR2 {x} {z}"] }
  - { syntax: "JMPEQ {L} {x} {z}", expand: ["SETREG SCR2 {L}", "JMPEQ SCR2 {x} {z}"] }
  - { syntax: "JMPNQ {L} {x} {z}", expand: ["SETREG SCR2 {L}", "JMPNQ SCR2 {x} {z}"] }

  # Jumps to the address in a register
  - { syntax: "JMPR {x}", expand: "MOV {x} PC" }
  - { syntax: ["JMP {target}", "GOTO {target}"], expand: "MOV {target} PC" }
  - { syntax: "JMPNZ {target} {test}", expand: "MOVNZ {target} PC {test}" }
  - { syntax: "JMPEZ {target} {test}", expand: "MOVEZ {target} PC {test}" }
  - { syntax: "JMPGT {target} {x} {z}", expand: ["GT {x} SCR1 {z}", "MOVNZ {target} PC SCR1"] }
  - { syntax: "JMPEQ {target} {x} {z}", expand: ["EQ {x} SCR1 {z}", "MOVNZ {target} PC SCR1"] }
  - { syntax: "JMPNQ {target} {x} {z}", expand: ["EQ {x} SCR1 {z}", "MOVEZ {target} PC SCR1"] }

  # Memory. These take the data first, where MEMR and MEMW take the address first.
  - { syntax: "STOR {data} {addr}", expand: "MEMW {addr} {data}" }
  - { syntax: "LOAD {data} {addr}", expand: "MEMR {addr} {data}" }
  - { syntax: "STORL {L} {addr}", expand: ["SETREG SCR2 {L}", "STOR SCR2 {addr}"] }
  - { syntax: "LOADL {L} {addr}", expand: ["SETREG SCR2 {L}", "LOAD SCR2 {addr}"] }
  - { syntax: "STORLA {data} {L}", expand: ["SETREG SCR2 {L}", "STOR {data} SCR2"] }
  - { syntax: "LOADLA {data} {L}", expand: ["SETREG SCR2 {L}", "LOAD {data} SCR2"] }
  - { syntax: "CHAR {addr} {L}", expand: ["STORL {L} {addr}", "INC {addr}"] }

  # The stack. The caller pops the return address.
  - { syntax: "PUSH {x}", expand: [DEC SP, "STOR {x} SP"] }
  - { syntax: "POP {x}", expand: ["LOAD {x} SP", INC SP] }
  - { syntax: "CALL {L}", expand: [DEC SP, "SETREG SCR2 {L}", STOR PC SP, MOV SCR2 PC, INC SP] }
  - { syntax: "CALL {target}", expand: [DEC SP, STOR PC SP, "MOV {target} PC", INC SP] }
  - { syntax: RET, expand: [LOAD SCR1 SP, INC SCR1, INC SCR1, MOV SCR1 PC] }
  - { syntax: "FAULT {L}", expand: [SETREG SCR1 0xFA00, "SETREG H {L}", OR H H SCR1, HALT] }

  # Paging. P is a page.
  - { syntax: "SETPAGE {P}", expand: ["SETREG SCR1 {P}", STORLA SCR1 0x8800] }
  - { syntax: "GETPAGE {x}", expand: "LOADLA {x} 0x8800" }
  - { syntax: RSTPAGE, expand: STORLA 0 0x8800 }
  - { syntax: "STOR_P {data} {addr} {P}", expand: ["SETPAGE {P}", "STOR {data} {addr}", STOR 0 SCR2] }
  - { syntax: "LOAD_P {data} {addr} {P}", expand: ["SETPAGE {P}", "LOAD {data} {addr}", STOR 0 SCR2] }
  - { syntax: "STORL_P {L} {addr} {P}", expand: ["SETPAGE {P}", "STORL {L} {addr}", RSTPAGE] }
  - { syntax: "LOADL_P {L} {addr} {P}", expand: ["SETPAGE {P}", "LOADL {L} {addr}", RSTPAGE] }
  - { syntax: "STORLA_P {data} {L} {P}", expand: ["SETPAGE {P}", "STORLA {data} {L}", RSTPAGE] }
  - { syntax: "LOADLA_P {data} {L} {P}", expand: ["SETPAGE {P}", "LOADLA {data} {L}", RSTPAGE] }

assembly:
  comments: [";"]
  commas: optional
  expressions: false
  escapes: { s: " " }
  upperCase: true
  labels: { ignoreCase: true }
  # A program writes a data word with no directive before it. Only expansions can say .word.
  directives: { "": data, .word: data }
