kind: verilog
sources: [../designs/board, ../examples/mips-lite/*.v]
defines: [FAULT_UNSIGNED_SLT]
top: { module: board, file: ../designs/board/board.v }
parameters: { ENABLED: 1 }
clock:
  - { port: clock, period: 10, starts: high }
  - { port: memory_clock, period: 10, starts: high }
reset:
  - { port: "KEY[0]", active: low, cycles: 3 }
  - clear
tie: { run: 1, "KEY[1]": 1 }
memory: { path: bytes, order: little, width: 8 }
code: code
load: { address: load_address, data: load_word, enable: load_enable, tie: { hold: 1 } }
registers:
  R: { select: read_number, path: a, tie: { inspect: 1 } }
end: { marker: "sw $at, 2047($zero)", settle: 2 }
cyclesPerInstruction: 4
