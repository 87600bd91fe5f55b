"""A BAG emulator that speaks assay's process protocol: one JSON object a line."""

import json
import sys

NAMES = ["s1", "s2", "sp", "ra", "slt_0", "slt_1"]
SP, RA, SLT_0, SLT_1 = 2, 3, 4, 5


def signed(value, bits):
    return value - (1 << bits) if value >> (bits - 1) else value


def step(pc, reg, mem):
    """Executes one instruction, and returns the address of the next."""
    word = mem[pc]
    opcode, funct, rt, rs = word >> 5, word >> 4 & 1, word >> 2 & 3, word & 3
    imm, offset = signed(rt, 2), signed(word & 31, 5)
    if opcode == 0 and funct:  # add
        reg[rs] += reg[rt]
    elif opcode == 1 and funct:  # nand
        reg[rs] = ~(reg[rs] & reg[rt])
    elif opcode == 2:  # slt_0, slt_1
        reg[SLT_0 + funct] = int(signed(reg[rs], 8) < signed(reg[rt], 8))
    elif opcode == 3:  # sr, sl
        reg[rs] = signed(reg[rt], 8) >> 1 if funct else reg[rt] << 1
    elif opcode == 4 and funct:  # sw
        mem[(reg[SP] + imm) % 256] = reg[rs]
    elif opcode == 4:  # lw
        reg[rs] = mem[(reg[SP] + imm) % 256]
    elif opcode == 5 and funct:  # jr
        return reg[RA]
    elif opcode == 5:  # addi
        reg[rs] += imm
    elif opcode == 6 and reg[SLT_0] == reg[SLT_1]:  # beq
        return (pc + offset) % 256
    elif opcode == 7:  # jal
        reg[RA] = (pc + 1) % 256
        return (pc + offset) % 256
    reg[rs] %= 256
    return (pc + 1) % 256


def run(request):
    pc, reg, mem = int(request["entry"], 16), [0, 0, 0xFF, 0, 0, 0], [0] * 256
    for address, value in request["memories"]["M"].items():
        mem[int(address, 16)] = int(value, 16)
    for name, value in request["registers"].items():
        reg[NAMES.index(name)] = int(value, 16)

    steps = 0
    while mem[pc] != 0:
        if steps == request["steps"]:
            return {"status": "limit"}
        steps += 1
        last, is_beq = pc, mem[pc] >> 5 == 6
        pc = step(pc, reg, mem)
        if pc == last and not is_beq:  # A jal or jr to itself ends the run.
            break
    return {
        "status": "ended",
        "steps": steps,
        "pc": hex(pc),
        "registers": {name: hex(value) for name, value in zip(NAMES, reg)},
        "memory": {hex(address): hex(value) for address, value in enumerate(mem) if value},
    }


def say(message):
    print(json.dumps(message), flush=True)


say({"protocol": 1, "isa": "bag", "takes": "memory", "features": ["set-registers", "pc", "memory"]})
for line in sys.stdin:
    request = json.loads(line)
    say({"id": request["id"], **run(request)})
