kind: verilog
sources: ../examples/bag
defines: { FAULT_SR_ZERO_FILL: 1 }
