# yaml-language-server: $schema=schemas/isa.schema.json
name: risc64
description: Ruben Saunders' 64-bit processor, as documented in August 2024.
# The extension has the preprocessor, stargs and ldarg, the image header, and the text of system calls.
extension: risc64
imageFormat: executable
io: bytes

constants:
  MEMORY: 0x100000
  FRAME: 80 # the old fp, the return address, and s1 to s8
  # Registers
  IP: 0
  SP: 1
  ZERO: 5
  S1: 22
  REGISTERS: 30
  # Conditions
  NZ: 0b1000
  Z: 0b1001
  ALWAYS: 0b1111
  # Comparison bits
  NE: 0b000
  EQ: 0b001
  LT: 0b010
  LE: 0b011
  GT: 0b110
  GE: 0b111
  # Datatypes
  U32: 0
  U64: 1
  S32: 2
  S64: 3
  FLOAT: 4
  DOUBLE: 5
  # Addressing modes
  IMMEDIATE: 0b00
  ABSOLUTE: 0b01
  REGISTER: 0b10
  INDIRECT: 0b11

registers:
  R:
    width: 64
    names: [
      ip, sp, fp, flag, ret, zero, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12, r13, r14, r15, r16, s1,
      s2, s3, s4, s5, s6, s7, s8]
    # flag: comparison in bits 2:0, Z in bit 3, running in bit 4, error in bits 7:5.
    reset: { sp: 0x80000, fp: 0x80000, flag: 0x10 }
    fixed: { zero: 0 }
    transient: [ip]
    special:
      ip: { read: next, write: pc = value }

memories:
  M: { size: MEMORY, width: 8, byteOrder: little, outside: segfault }

pc: { width: 64 }

run:
  # Further on than the end of the image, stored code still runs, and a fetch outside memory still faults.
  endsWhen: pc >= programEnd && (pc < programEnd + 8 || (pc + 8 <= MEMORY && !isFilled(M[pc])))
  # Only an unconditional jump ends a run: see write().
  endsOnJumpToSelf: false
  atStart: haltUnlessRunning()
  beforeEach: reach(pc, 8)
  afterEach: haltUnlessRunning()
  undefined: error(1, bits(word, 5, 0)); fault('invalid-opcode')

formats:
  N: { opcode: 5:0, cond: 9:6, unused: 63:10 }
  V: { opcode: 5:0, cond: 9:6, v: 43:10, unused: 63:44 }
  RV: { opcode: 5:0, cond: 9:6, rd: 17:10, v: 51:18, unused: 63:52 }
  RR: { opcode: 5:0, cond: 9:6, rd: 17:10, rs: 25:18, unused: 63:26 }
  RRV: { opcode: 5:0, cond: 9:6, rd: 17:10, rs: 25:18, v: 59:26, unused: 63:60 }
  TRV: { opcode: 5:0, cond: 9:6, type: 12:10, rd: 20:13, v: 54:21, unused: 63:55 }
  TRRV: { opcode: 5:0, cond: 9:6, type: 12:10, rd: 20:13, rs: 28:21, v: 62:29, unused: 63 }
  # The 34 bits of v
  Number: { mode: 1:0, data: 33:2 }
  Register: { mode: 1:0, reg: 9:2, offset: 33:10 }

operands:
  cond:
    names:
      { "": ALWAYS, z: Z, nz: NZ, eq: EQ, ne: NE, lt: LT, le: LE, gt: GT, ge: GE, neq: NE, lte: LE, gte: GE }
  type:
    names: { "": U64, .u: U64, .hu: U32, .hs: S32, .s: S64, .f: FLOAT, .d: DOUBLE, .hi: S32, .i: S64 }
  rd: { register: R }
  rs: { register: R, default: rd }
  reg: { register: R, field: rd }
  imm: { field: data, signed: true, patterns: accept, float: 32 }
  address: { field: data }
  label: { field: data, labelOnly: true }
  offset: { signed: true }
  imm64: { range: [-0x8000000000000000, 0xFFFFFFFFFFFFFFFF], float: 64 }
  index: { signed: false }
  v:
    forms:
      - syntax: "{imm}"
        encoding: { format: Number, mode: IMMEDIATE }
      - &absolute
        syntax: ({address})
        encoding: { format: Number, mode: ABSOLUTE }
      - &register
        syntax: "{reg}"
        encoding: { format: Register, mode: REGISTER, offset: unused }
      - &indirect
        syntax: ["({reg})", "{offset}({reg})"]
        encoding: { format: Register, mode: INDIRECT }
  addr:
    field: v
    forms:
      - *absolute
      - *register
      - *indirect
      - syntax: "{label}"
        encoding: { format: Number, mode: ABSOLUTE }

functions:
  # Errors. Each is found before the instruction has changed anything.
  error(code, detail): R.flag = R.flag & ~0xF0 | code << 5; R.ret = detail; pc = next
  reach(address, bytes): |
    if (address + bytes > MEMORY) { error(2, address); fault('segfault') }
  checkRegister(n): |
    if (n >= REGISTERS) { error(3, n); fault('register-segfault') }
  checkType(type): |
    if (type > DOUBLE) { error(7, type); fault('invalid-operand') }
  haltUnlessRunning(): if (!bit(R.flag, 4)) halt()

  # Flags and registers
  holds(cond): |
    if (cond == ALWAYS) return true
    if (cond == Z || cond == NZ) return bit(R.flag, 3) == (cond == Z)
    const wanted = bits(cond, 2, 0), found = bits(R.flag, 2, 0)
    if (wanted == NE) return found != EQ
    if (wanted == LE) return found == LT || found == EQ || found == LE
    if (wanted == GE) return found == GT || found == EQ || found == GE
    return found == wanted
  setZ(isZero): R.flag = R.flag & ~0b1000 | isZero << 3
  read(n): checkRegister(n); return R[n]
  write(cond, rd, result): |
    checkRegister(rd)
    const written = rd == ZERO ? 0 : unsigned(result, 64)
    R[rd] = written
    setZ(written == 0)
    if (rd == IP && cond == ALWAYS && written == pc) halt()

  # Addressing modes
  mode(v): bits(v, 1, 0)
  addressOf(v): |
    if (mode(v) == ABSOLUTE) return bits(v, 33, 2)
    const offset = mode(v) == INDIRECT ? signed(bits(v, 33, 10), 24) : 0
    return unsigned(read(bits(v, 9, 2)) + offset, 64)
  valueOf(v, bytes): |
    if (mode(v) == IMMEDIATE) return bits(v, 33, 2)
    if (mode(v) == REGISTER) return unsigned(read(bits(v, 9, 2)), 8 * bytes)
    const address = addressOf(v)
    reach(address, bytes)
    return bytes == 4 ? M[address, 4] : M[address, 8]
  half(v): valueOf(v, 4)
  whole(v): valueOf(v, 8)

  # Datatypes. An operand becomes an exact integer, or the bits of a double.
  isFloat(type): type >= FLOAT
  widthOf(type): "bit(type, 0) ? 64 : 32"
  as(type, pattern): |
    checkType(type)
    if (isFloat(type)) return floatConvert(pattern, widthOf(type), 64)
    return bit(type, 1) ? signed(pattern, widthOf(type)) : unsigned(pattern, widthOf(type))
  first(type, rs): as(type, read(rs))
  second(type, v): |
    if (mode(v) != IMMEDIATE) return as(type, valueOf(v, widthOf(type) / 8))
    return isFloat(type) ? as(FLOAT, half(v)) : as(type, signed(half(v), 32))
  double(type, x): "isFloat(type) ? x : floatFromInteger(x, 64)"
  isZero(type, x): "isFloat(type) ? floatEqual(x, 0, 64) : x == 0"
  narrow(type, x): "isFloat(type) ? floatConvert(x, 64, widthOf(type)) : unsigned(x, widthOf(type))"
  compare(type, x, y): |
    if (!isFloat(type)) return x < y ? LT : x > y ? GT : EQ
    return floatLess(x, y, 64) ? LT : floatLess(y, x, 64) ? GT : floatEqual(x, y, 64) ? EQ : NE

  systemCall(n): |
    if (n == 1) outputDecimal(signed(R.r1))
    else if (n == 2) printDouble(as(FLOAT, R.r1))
    else if (n == 3) printDouble(R.r1)
    else if (n == 4) output(bits(R.r1, 7, 0))
    else if (n == 5) { reach(R.r1, stringLength(R.r1) + 1); printString(R.r1) }
    else if (n == 6) R.ret = readInteger(R.ret)
    else if (n == 7) R.ret = readFloat(R.ret, 32)
    else if (n == 8) R.ret = readFloat(R.ret, 64)
    else if (n == 9) R.ret = readByte()
    else if (n == 10) {
      const bytes = lineSize(R.r2)
      if (bytes > 0) { reach(R.r1, bytes); readLine(R.r1, bytes) }
    }
    else if (n == 11) R.flag &= ~0x10
    else if (n == 100) printRegisters()
    else if (n == 101) { if (R.r2 > 0) reach(R.r1, R.r2); printMemory(R.r1, R.r2) }
    else { error(4, n); fault('invalid-syscall') }

instructions:
  - syntax: nop
    encoding: { format: N, opcode: 0x00, cond: unused }
    behaviour: ""

  - syntax: load{cond} {rd}, {v}
    encoding: { format: RV, opcode: 0x01 }
    behaviour: if (holds(cond)) write(cond, rd, half(v))

  - syntax: loadu{cond} {rd}, {v}
    encoding: { format: RV, opcode: 0x02 }
    behaviour: if (holds(cond)) write(cond, rd, bits(read(rd), 31, 0) | half(v) << 32)

  - syntax: store{cond} {reg}, {addr}
    encoding: { format: RV, opcode: 0x03 }
    behaviour: |
      if (!holds(cond)) return
      const value = read(reg)
      if (mode(addr) == IMMEDIATE) { error(7, 0); fault('invalid-operand') }
      const address = addressOf(addr)
      reach(address, 8)
      M[address, 8] = value
      setZ(value == 0)

  - syntax: cmp{cond}{type} {reg}, {v}
    encoding: { format: TRV, opcode: 0x04 }
    behaviour: |
      if (!holds(cond)) return
      // Unlike arithmetic, cmp.u does not sign-extend an immediate.
      const x = first(type, reg), y = type == U64 ? whole(v) : second(type, v)
      R.flag = R.flag & ~0b111 | compare(type, x, y)
      setZ(isZero(type, y))

  - syntax: ["not{cond} {rd}, {rs}", "not{cond} {rd}"]
    encoding: { format: RR, opcode: 0x10 }
    behaviour: if (holds(cond)) write(cond, rd, ~read(rs))

  - syntax: ["and{cond} {rd}, {rs}, {v}", "and{cond} {rd}, {v}"]
    encoding: { format: RRV, opcode: 0x11 }
    behaviour: if (holds(cond)) write(cond, rd, read(rs) & whole(v))

  - syntax: ["or{cond} {rd}, {rs}, {v}", "or{cond} {rd}, {v}"]
    encoding: { format: RRV, opcode: 0x12 }
    behaviour: if (holds(cond)) write(cond, rd, read(rs) | whole(v))

  - syntax: ["xor{cond} {rd}, {rs}, {v}", "xor{cond} {rd}, {v}"]
    encoding: { format: RRV, opcode: 0x13 }
    behaviour: if (holds(cond)) write(cond, rd, read(rs) ^ whole(v))

  - syntax: ["shr{cond} {rd}, {rs}, {v}", "shr{cond} {rd}, {v}"]
    encoding: { format: RRV, opcode: 0x14 }
    behaviour: if (holds(cond)) write(cond, rd, read(rs) >> whole(v))

  - syntax: ["shl{cond} {rd}, {rs}, {v}", "shl{cond} {rd}, {v}"]
    encoding: { format: RRV, opcode: 0x15 }
    behaviour: if (holds(cond)) write(cond, rd, read(rs) << whole(v))

  - syntax: ["add{cond}{type} {rd}, {rs}, {v}", "add{cond}{type} {rd}, {v}"]
    encoding: { format: TRRV, opcode: 0x20 }
    behaviour: |
      if (!holds(cond)) return
      const x = first(type, rs), y = second(type, v)
      write(cond, rd, narrow(type, isFloat(type) ? floatAdd(x, y, 64) : x + y))

  - syntax: ["sub{cond}{type} {rd}, {rs}, {v}", "sub{cond}{type} {rd}, {v}"]
    encoding: { format: TRRV, opcode: 0x21 }
    behaviour: |
      if (!holds(cond)) return
      const x = first(type, rs), y = second(type, v)
      write(cond, rd, narrow(type, isFloat(type) ? floatSubtract(x, y, 64) : x - y))

  - syntax: ["mul{cond}{type} {rd}, {rs}, {v}", "mul{cond}{type} {rd}, {v}"]
    encoding: { format: TRRV, opcode: 0x22 }
    behaviour: |
      if (!holds(cond)) return
      const x = first(type, rs), y = second(type, v)
      write(cond, rd, narrow(type, isFloat(type) ? floatMultiply(x, y, 64) : x * y))

  - syntax: ["div{cond}{type} {rd}, {rs}, {v}", "div{cond}{type} {rd}, {v}"]
    encoding: { format: TRRV, opcode: 0x23 }
    behaviour: |
      if (!holds(cond)) return
      const x = first(type, rs), y = second(type, v)
      write(cond, rd, floatDivide(double(type, x), double(type, y), 64))

  - syntax: ["idiv{cond}{type} {rd}, {rs}, {v}", "idiv{cond}{type} {rd}, {v}"]
    encoding: { format: TRRV, opcode: 0x24 }
    behaviour: |
      if (!holds(cond)) return
      const x = first(type, rs), y = second(type, v)
      if (isZero(type, y)) { error(7, 0); fault('divide-by-zero') }
      write(cond, rd, isFloat(type) ? floatFloor(floatDivide(x, y, 64), 64) : floorDivide(x, y))

  - syntax: push{cond} {v}
    encoding: { format: V, opcode: 0x30 }
    behaviour: |
      if (!holds(cond)) return
      const value = half(v)
      reach(R.sp, 4)
      M[R.sp, 4] = value
      R.sp += 4

  - syntax: call{cond} {v}
    encoding: { format: V, opcode: 0x31 }
    behaviour: |
      if (!holds(cond)) return
      const target = half(v), frame = R.sp
      reach(frame, FRAME)
      M[frame, 8] = R.fp
      M[frame + 8, 8] = next
      for (const i of range(8)) M[frame + 16 + 8 * i, 8] = R[S1 + i]
      R.fp = frame
      R.sp = frame + FRAME
      pc = target

  - syntax: ret{cond}
    encoding: { format: N, opcode: 0x32 }
    behaviour: |
      if (!holds(cond)) return
      const frame = R.fp, countAt = unsigned(frame - 4, 64)
      reach(frame, FRAME)
      reach(countAt, 4)
      for (const i of range(8)) R[S1 + i] = M[frame + 16 + 8 * i, 8]
      pc = M[frame + 8, 8]
      R.fp = M[frame, 8]
      R.sp = countAt - 4 * M[countAt, 4]

  - syntax: syscall{cond} {v}
    encoding: { format: V, opcode: 0x3F }
    behaviour: if (holds(cond)) systemCall(half(v))

pseudo:
  - syntax: loadw{cond} {rd}, {imm64}
    expand:
      - &changesZ
        when: cond == Z || cond == NZ
        warning: this is two instructions, and the first can change Z so that the second is skipped
      - load{cond} {rd}, {bits(imm64, 31, 0)}
      - loadu{cond} {rd}, {bits(imm64, 63, 32)}

  - syntax: loadw{cond} {rd}, {v}
    expand: or{cond} {rd}, $zero, {v}

  - syntax: store{cond} {reg}, {imm}
    error: store needs an address, such as ({imm})

  - syntax: zero{cond} {rd}
    expand: xor{cond} {rd}, {rd}, {rd}

  - syntax: b{cond} {v}
    expand: load{cond} $ip, {v}

  - syntax: jmp {v}
    expand: load $ip, {v}

  - syntax: pushl{cond} {imm64}
    expand:
      - push{cond} {bits(imm64, 31, 0)}
      - push{cond} {bits(imm64, 63, 32)}

  - syntax: pushl{cond} ({address})
    expand:
      - push{cond} ({address})
      - push{cond} ({address + 4})

  - syntax: ["pushl{cond} {offset}({reg})", "pushl{cond} ({reg})"]
    expand:
      - push{cond} {offset}({reg})
      # The first push has already moved sp on by 4.
      - "push{cond} {reg == SP ? offset : offset + 4}({reg})"

  - syntax: pushl{cond} {reg}
    expand:
      - *changesZ
      - store{cond} {reg}, ($sp)
      - add{cond} $sp, 8

  - syntax: pop{cond}
    expand: sub{cond} $sp, 4

  - syntax: pop{cond} {rd}
    expand:
      - *changesZ
      - sub{cond} $sp, 4
      - load{cond} {rd}, ($sp)

  - syntax: popl{cond}
    expand: sub{cond} $sp, 8

  - syntax: popl{cond} {rd}
    expand:
      - *changesZ
      - sub{cond} $sp, 8
      - loadw{cond} {rd}, ($sp)

  - syntax: noargs{cond}
    expand: push{cond} 0

  # The extension takes any number of arguments, and remembers how many for ldarg.
  - syntax: stargs{cond} {v}
    expand:
      - push{cond} {v}
      - push{cond} 1

  # After n arguments, the extension makes this: load rd, -4 * (1 + n - index)($fp)
  - syntax: ldarg{cond} {rd}, {index}
    expand:
      - error: ldarg needs an earlier stargs or noargs, which tells it how many arguments there are

  - syntax: exit{cond}
    expand: syscall{cond} 11

  - syntax: exit{cond} {v}
    expand:
      - *changesZ
      - load{cond} $ret, {v}
      - syscall{cond} 11

assembly:
  comments: [";"]
  commas: optional
  registerPrefix: $
  radixes: { "0x": 16, "0b": 2, "0o": 8, "0t": 3, "0d": 10 }
  expressions: false
  escapes: { b: "\b", s: " ", v: "\v" }
  numericEscapes: { d: 10, o: 8, x: 16 }
  entry: main
  directives:
    .byte: { kind: data, strings: terminated, utf8: true }
    .data: { kind: data, width: 32, float: 32, strings: terminated }
    .word: { kind: data, width: 64, float: 64, strings: terminated }
    .space: space
