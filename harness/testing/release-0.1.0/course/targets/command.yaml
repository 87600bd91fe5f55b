kind: command
build: [cc, -O2, -o, sim, ../examples/emulators/ece350-c/sim.c]
command: [./sim, "{image}", "{data}"]
image: readmemh
data: readmemh
state:
  after: ^Halted after
  registers: '^(?<name>\w+) = (?<value>\S+)$'
  memory: '^mem\[(?<address>\d+)\] = (?<value>\S+)$'
  sparse: true # It prints only the cells that are not 0.
faults:
  illegal-instruction: { pattern: ^illegal instruction, exit: 2 }
limit: { exit: 3 }
