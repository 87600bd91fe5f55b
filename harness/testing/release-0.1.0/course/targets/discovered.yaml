# yaml-language-server: $schema=../node_modules/isa-assay/specs/schemas/target-verilog.schema.json
# Each setting below was confirmed by running probe programs on the design.
kind: verilog
profile: w2022
sources: "../examples/minisrc"
top: computer

# How the inputs are driven. Periods are in nanoseconds, and any other input is held at 0.
clock: { port: clock, period: 20 }
reset: { port: reset_n, active: low }

# Paths start inside the top module.
memory: ram.words

registers:
  R: "cpu.registers.bank[{n}].r.q"
  hi: cpu.hi
  lo: cpu.lo
  inport: cpu.inport
  outport: cpu.out_port

# A test that needs a port is skipped if it is not given.
input: in_port
output: cpu.out_port

# A run ends when this holds the last instruction.
end: { instruction: cpu.ir }
