kind: verilog
profile: w2022
sources: [../examples/minisrc]
top: computer

clock: clock
reset: { port: reset_n, active: low }

memory: ram.words
registers:
  R: { path: "cpu.registers.bank[{n}].r.q", preset: true }
  hi: { path: cpu.hi, preset: true }
  lo: { path: cpu.lo, preset: true }
  inport: { path: cpu.inport, preset: true }
  outport: { path: cpu.out_port, preset: true }

input: { port: in_port, strobe: cpu.reading }
output: { path: cpu.a, strobe: cpu.sending }

end: { instruction: cpu.ir }
cyclesPerInstruction: 8
