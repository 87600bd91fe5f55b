timing: { period: 20, resetEdges: 2, reads: combinational }
widths: { address: 32, registerNumber: 5 }
modules: { processor: processor, regfile: regfile }
end:
  nop: nop
  marker: sw $at, {address}($zero)
  jump: j {address}
