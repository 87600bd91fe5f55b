kind: verilog
sources: [../designs/self-timed, ../examples/bag]
top: bench
clock: { signal: clock }
memory: cells
load: { file: program.mem, format: readmemb }
registers:
  R: "{name}"
  ra: "file.registers[3]"
  slt_0: { path: slt_0, flag: true }
  pc: pc
end:
  pc: { path: pc, scale: 1, ahead: 0 }
  signal: { path: running, active: low }
  ignoreFinish: true
