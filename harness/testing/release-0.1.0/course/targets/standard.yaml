kind: verilog
sources: [../examples/ece350]
exclude: ["*_old.v"]
includePaths: [../examples/ece350]
defines: [FAULT_SRA_ZERO_FILL]
language: 2005
simulator: icarus
timeout: 60
