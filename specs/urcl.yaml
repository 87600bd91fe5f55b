# yaml-language-server: $schema=schemas/isa.schema.json
name: URCL
description: >-
  The Universal Reduced Computer Language (flagless, 23 July 2021), with the later syntax that public programs use.
  It has no machine code, and each program chooses its own width and sizes.
extension: urcl
encoded: false
io: text

constants:
  # The front end sets these from a program's headers. What stands here is each header's default.
  BITS: 8
  MINREG: 8
  MINHEAP: 16
  MINSTACK: 8
  RUN_RAM: 0
  # Cells below the heap: the DW words, and under RUN RAM the instructions too.
  STATIC_SIZE: 0
  # MINREG can be 2^64. Past this number, registers are kept only up to the highest that a program names.
  LAST_REGISTER: min(MINREG, 4096)

  MAX: (1 << BITS) - 1
  RAM_SIZE: min(STATIC_SIZE + MINHEAP + MINSTACK, MAX + 1)
  HEAP_END: min(STATIC_SIZE + MINHEAP, RAM_SIZE)

  # The kinds of operand.
  IS_REGISTER: 0
  IS_NUMBER: 1
  IS_SP: 2
  IS_PC: 3

  # Set by profiles.
  STRICT: 0
  LOWER_TO_BASIC: 0
  LOWER_TO_CORE: 0

profiles:
  strict:
    description: Only the language of the 2021 document
    constants: { STRICT: 1 }
  basic:
    description: Programs are lowered to the basic instructions
    constants: { LOWER_TO_BASIC: 1 }
  core:
    description: Programs are lowered to the seven core instructions
    constants: { LOWER_TO_CORE: 1 }

registers:
  R:
    width: BITS
    count: LAST_REGISTER + 1
    names: r{n}
    numbered: ["${n}"]
    fixed: { r0: 0 }
  SP: { width: BITS, reset: RAM_SIZE & MAX }

memories:
  # Code addresses only. Under RUN RAM an instruction also takes up the cell of M at its address.
  CODE: { holds: code, size: 1 << 32, width: BITS, outside: non-instruction-execution }
  M: { holds: data, size: RAM_SIZE, width: BITS, outside: invalid-ram-location }

# PC is not cut to the word length, so an 8-bit program may have more than 256 instructions.
pc:
  width: max(BITS, 32)

run:
  endsWhen: pc == programEnd
  undefined: fault('non-instruction-execution')
  # Under RUN RAM the cell of an instruction is empty until a store turns it into data.
  beforeEach: if (RUN_RAM && pc < programEnd && isFilled(M[pc])) fault('non-instruction-execution')
  # All that can write PC but CAL, RET, POP and IN, which have an effect each time round.
  endsOnJumpToSelf: [
    jmp, bge, brl, brg, bre, bne, bod, bev, ble, brz, bnz, brn, brp, brc, bnc, sbrl, sbrg, sble, sbge,
    add, rsh, lod, nor, imm, sub, mov, lsh, inc, dec, neg, and, or, not, xnor, xor, nand,
    mlt, div, mod, bsr, bsl, srs, bss, sete, setne, setg, setl, setge, setle, setc, setnc, llod,
    sdiv, ssetl, ssetg, ssetle, ssetge, umlt, sumlt, abs ]

# These lay out the value of an operand, as behaviour sees it. They are no machine code.
formats:
  register: { register: 65:2, kind: 1:0 }
  immediate: { immediate: 65:2, kind: 1:0 }
  address: { address: 65:2, kind: 1:0 }
  port: { name: 65:2, kind: 1:0 }
  sp: { kind: 1:0 }
  pc: { kind: 1:0 }

operands:
  register: { register: R }
  immediate: { range: [0, MAX] }
  address: { relativeTo: "0", number: address, signed: false }
  # The first name of a number is the one that is printed.
  name:
    numbers: true
    names: {
      CPUBUS: 0, TEXT: 1, NUMB: 2, SUPPORTED: 5, SPECIAL: 6, PROFILE: 7,
      X: 8, Y: 9, COLOR: 10, COLOUR: 10, BUFFER: 11, FREEZE: 12, UNFREEZE: 13, CLEAR: 14, GSPECIAL: 15, G_SPECIAL: 15,
      ASCII8: 16, ASCII: 16, CHAR5: 17, CHAR6: 18, ASCII7: 19, UTF8: 20, TSPECIAL: 23, T_SPECIAL: 23,
      INT: 24, UINT: 25, BIN: 26, HEX: 27, FLOAT: 28, FIXED: 29, N-SPECIAL: 31, N_SPECIAL: 31,
      ADDR: 32, BUS: 33, PAGE: 34, SSPECIAL: 39, S_SPECIAL: 39,
      RNG: 40, NOTE: 41, INSTR: 42, NLEG: 43, WAIT: 44, NADDR: 45, DATA: 46, MSPECIAL: 47, M_SPECIAL: 47,
      UD1: 48, UD2: 49, UD3: 50, UD4: 51, UD5: 52, UD6: 53, UD7: 54, UD8: 55,
      UD9: 56, UD10: 57, UD11: 58, UD12: 59, UD13: 60, UD14: 61, UD15: 62, UD16: 63 }

  destination:
    forms:
      - { syntax: "{register}", encoding: { format: register, kind: IS_REGISTER } }
      - { syntax: SP, encoding: { format: sp, kind: IS_SP } }
      - { syntax: PC, encoding: { format: pc, kind: IS_PC } }
  source:
    forms:
      - { syntax: "{immediate}", encoding: { format: immediate, kind: IS_NUMBER } }
      - { syntax: "{register}", encoding: { format: register, kind: IS_REGISTER } }
      - { syntax: SP, encoding: { format: sp, kind: IS_SP } }
      - { syntax: PC, encoding: { format: pc, kind: IS_PC } }
  target:
    forms:
      - { syntax: "{address}", encoding: { format: address, kind: IS_NUMBER } }
      - { syntax: "{register}", encoding: { format: register, kind: IS_REGISTER } }
      - { syntax: SP, encoding: { format: sp, kind: IS_SP } }
      - { syntax: PC, encoding: { format: pc, kind: IS_PC } }
  port:
    forms:
      - { syntax: "%{name}", encoding: { format: port, kind: IS_NUMBER } }
      - { syntax: "{register}", encoding: { format: register, kind: IS_REGISTER } }
      - { syntax: SP, encoding: { format: sp, kind: IS_SP } }
      - { syntax: PC, encoding: { format: pc, kind: IS_PC } }

functions:
  kind(operand): operand & 3
  number(operand): operand >> 2
  value(operand): |
    kind(operand) == IS_REGISTER ? R[number(operand)]
      : kind(operand) == IS_NUMBER ? number(operand)
      : kind(operand) == IS_SP ? SP
      : pc & MAX
  signedValue(operand): signed(value(operand), BITS)
  write(operand, result): |
    if (kind(operand) == IS_REGISTER) R[number(operand)] = result;
    else if (kind(operand) == IS_SP) SP = result;
    else pc = result & MAX;
  addressOf(operand): "kind(operand) == IS_PC ? pc : value(operand)"
  jump(operand): pc = addressOf(operand)
  # The prose gives all ones for true, and the document's translations give 1. We follow the prose.
  truth(holds): "holds ? MAX : 0"
  divisor(operand): |
    if (value(operand) == 0) unportable('division by zero');
    return value(operand);
  # When RAM fills the address space, the SP of an empty stack has wrapped to 0.
  stackTop(): "RAM_SIZE > MAX && SP == 0 ? RAM_SIZE : SP"
  push(item): |
    const top = stackTop();
    if (top <= HEAP_END) fault('stack-overflow');
    M[top - 1] = item;
    SP = top - 1;
  pop(): |
    const top = stackTop();
    if (top >= RAM_SIZE) fault('stack-underflow');
    const item = M[top];
    SP = top + 1;
    return item;

instructions:
  # Core
  - syntax: ADD {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) + value(c))
  - syntax: RSH {destination} {b:source}
    behaviour: write(destination, value(b) >> 1)
  - syntax: LOD {destination} {b:source}
    behaviour: write(destination, M[value(b)])
  - syntax: STR {a:source} {b:source}
    behaviour: M[value(a)] = value(b)
  - syntax: BGE {target} {b:source} {c:source}
    behaviour: if (value(b) >= value(c)) jump(target)
  - syntax: NOR {destination} {b:source} {c:source}
    behaviour: write(destination, ~(value(b) | value(c)))
  - syntax: IMM {destination} {b:source}
    behaviour: write(destination, value(b))

  # Basic
  - syntax: SUB {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) - value(c))
  - syntax: JMP {target}
    behaviour: jump(target)
  - syntax: MOV {destination} {b:source}
    behaviour: write(destination, value(b))
  - syntax: NOP
    behaviour: ""
  - syntax: LSH {destination} {b:source}
    behaviour: write(destination, value(b) << 1)
  - syntax: INC {destination} {b:source}
    behaviour: write(destination, value(b) + 1)
  - syntax: DEC {destination} {b:source}
    behaviour: write(destination, value(b) - 1)
  - syntax: NEG {destination} {b:source}
    behaviour: write(destination, -value(b))
  - syntax: AND {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) & value(c))
  - syntax: OR {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) | value(c))
  - syntax: NOT {destination} {b:source}
    behaviour: write(destination, ~value(b))
  - syntax: XNOR {destination} {b:source} {c:source}
    behaviour: write(destination, ~(value(b) ^ value(c)))
  - syntax: XOR {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) ^ value(c))
  - syntax: NAND {destination} {b:source} {c:source}
    behaviour: write(destination, ~(value(b) & value(c)))
  - syntax: BRL {target} {b:source} {c:source}
    behaviour: if (value(b) < value(c)) jump(target)
  - syntax: BRG {target} {b:source} {c:source}
    behaviour: if (value(b) > value(c)) jump(target)
  - syntax: BRE {target} {b:source} {c:source}
    behaviour: if (value(b) == value(c)) jump(target)
  - syntax: BNE {target} {b:source} {c:source}
    behaviour: if (value(b) != value(c)) jump(target)
  - syntax: BLE {target} {b:source} {c:source}
    behaviour: if (value(b) <= value(c)) jump(target)
  - syntax: BOD {target} {b:source}
    behaviour: if (bit(value(b), 0)) jump(target)
  - syntax: BEV {target} {b:source}
    behaviour: if (!bit(value(b), 0)) jump(target)
  - syntax: BRZ {target} {b:source}
    behaviour: if (value(b) == 0) jump(target)
  - syntax: BNZ {target} {b:source}
    behaviour: if (value(b) != 0) jump(target)
  - syntax: BRN {target} {b:source}
    behaviour: if (bit(value(b), BITS - 1)) jump(target)
  - syntax: BRP {target} {b:source}
    behaviour: if (!bit(value(b), BITS - 1)) jump(target)
  - syntax: PSH {a:source}
    behaviour: push(value(a))
  - syntax: POP {destination}
    behaviour: write(destination, pop())
  - syntax: CAL {target}
    behaviour: const callee = addressOf(target); push(next); pc = callee
  - syntax: RET
    behaviour: pc = pop()
  - syntax: HLT
    behaviour: halt()
  - syntax: CPY {a:source} {b:source}
    behaviour: M[value(a)] = M[value(b)]
  - syntax: BRC {target} {b:source} {c:source}
    behaviour: if (value(b) + value(c) > MAX) jump(target)
  - syntax: BNC {target} {b:source} {c:source}
    behaviour: if (value(b) + value(c) <= MAX) jump(target)

  # Complex
  - syntax: MLT {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) * value(c))
  - syntax: DIV {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) / divisor(c))
  - syntax: MOD {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) % divisor(c))
  - syntax: BSR {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) >> value(c))
  - syntax: BSL {destination} {b:source} {c:source}
    behaviour: write(destination, value(b) << value(c))
  - syntax: SRS {destination} {b:source}
    behaviour: write(destination, signedValue(b) >> 1)
  - syntax: BSS {destination} {b:source} {c:source}
    behaviour: write(destination, signedValue(b) >> value(c))
  - syntax: SETE {destination} {b:source} {c:source}
    behaviour: write(destination, truth(value(b) == value(c)))
  - syntax: SETNE {destination} {b:source} {c:source}
    behaviour: write(destination, truth(value(b) != value(c)))
  - syntax: SETG {destination} {b:source} {c:source}
    behaviour: write(destination, truth(value(b) > value(c)))
  - syntax: SETL {destination} {b:source} {c:source}
    behaviour: write(destination, truth(value(b) < value(c)))
  - syntax: SETGE {destination} {b:source} {c:source}
    behaviour: write(destination, truth(value(b) >= value(c)))
  - syntax: SETLE {destination} {b:source} {c:source}
    behaviour: write(destination, truth(value(b) <= value(c)))
  - syntax: SETC {destination} {b:source} {c:source}
    behaviour: write(destination, truth(value(b) + value(c) > MAX))
  - syntax: SETNC {destination} {b:source} {c:source}
    behaviour: write(destination, truth(value(b) + value(c) <= MAX))
  - syntax: LLOD {destination} {b:source} {c:source}
    behaviour: write(destination, M[(value(b) + value(c)) & MAX])
  - syntax: LSTR {a:source} {b:source} {c:source}
    behaviour: M[(value(a) + value(b)) & MAX] = value(c)

  # Input and output
  - syntax: IN {destination} {port}
    behaviour: write(destination, readPort(value(port)))
  - syntax: OUT {port} {b:source}
    behaviour: writePort(value(port), value(b))

  # From later versions
  - syntax: SDIV {destination} {b:source} {c:source}
    behaviour: write(destination, signedValue(b) / signed(divisor(c), BITS))
  - syntax: SBRL {target} {b:source} {c:source}
    behaviour: if (signedValue(b) < signedValue(c)) jump(target)
  - syntax: SBRG {target} {b:source} {c:source}
    behaviour: if (signedValue(b) > signedValue(c)) jump(target)
  - syntax: SBLE {target} {b:source} {c:source}
    behaviour: if (signedValue(b) <= signedValue(c)) jump(target)
  - syntax: SBGE {target} {b:source} {c:source}
    behaviour: if (signedValue(b) >= signedValue(c)) jump(target)
  - syntax: SSETL {destination} {b:source} {c:source}
    behaviour: write(destination, truth(signedValue(b) < signedValue(c)))
  - syntax: SSETG {destination} {b:source} {c:source}
    behaviour: write(destination, truth(signedValue(b) > signedValue(c)))
  - syntax: SSETLE {destination} {b:source} {c:source}
    behaviour: write(destination, truth(signedValue(b) <= signedValue(c)))
  - syntax: SSETGE {destination} {b:source} {c:source}
    behaviour: write(destination, truth(signedValue(b) >= signedValue(c)))
  - syntax: UMLT {destination} {b:source} {c:source}
    behaviour: write(destination, (value(b) * value(c)) >> BITS)
  - syntax: SUMLT {destination} {b:source} {c:source}
    behaviour: write(destination, (signedValue(b) * signedValue(c)) >> BITS)
  - syntax: ABS {destination} {b:source}
    behaviour: write(destination, abs(signedValue(b)))

assembly:
  comments: ["//"]
  blockComment: ["/*", "*/"]
  commas: optional
  expressions: false
  upperCase: true
  directives:
    DW: { kind: data, truncate: true, strings: plain }
