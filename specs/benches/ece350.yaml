# yaml-language-server: $schema=../schemas/bench.schema.json
# The course's own timing. No clock edge sees its reset: holding it longer makes some designs run word 0 twice.
timing: { period: 20, resetEdges: 0, reads: clocked }
widths: { address: 32, registerNumber: 5 }

# The name of the port for each role, in the order in which the course declares them.
ports:
  processor:
    clock: clock
    reset: reset
    fetchAddress: address_imem
    fetchedWord: q_imem
    dataAddress: address_dmem
    storeValue: data
    storeEnable: wren
    loadValue: q_dmem
    writeEnable: ctrl_writeEnable
    writeNumber: ctrl_writeReg
    readNumberA: ctrl_readRegA
    readNumberB: ctrl_readRegB
    writeValue: data_writeReg
    readValueA: data_readRegA
    readValueB: data_readRegB
  regfile:
    clock: clock
    writeEnable: ctrl_writeEnable
    reset: ctrl_reset
    writeNumber: ctrl_writeReg
    readNumberA: ctrl_readRegA
    readNumberB: ctrl_readRegB
    writeValue: data_writeReg
    readValueA: data_readRegA
    readValueB: data_readRegB

end:
  nop: nop
  marker: sw $r1, {address}($r0)
  jump: j {address}

slow: { instructions: [mul, div], cycles: 150, drain: 42 }

usualPlaces: [main/proc]
memoryModules: { code: [ROM, imem], data: [RAM, dmem] }
# An ECE 550 design has the same ports, but its skeleton divides and inverts the clock.
ownClocks: [processor_clock]

probes:
  - |
    nop
    addi $r1, $r0, 21
    addi $r2, $r0, -6
    add $r3, $r1, $r2
    sub $r4, $r3, $r2
    and $r5, $r1, $r3
    or $r6, $r1, $r3
    sll $r7, $r1, 3
    sra $r8, $r2, 1
    sw $r1, 4($r0)
    sw $r2, 5($r0)
    lw $r9, 4($r0)
    lw $r10, 5($r0)
    add $r11, $r9, $r10
  - |
    nop
    addi $r1, $r0, 3
    again: addi $r2, $r2, 5
    addi $r1, $r1, -1
    bne $r1, $r0, again
    jal part
    addi $r4, $r3, 1
    j last
    part: addi $r3, $r0, 9
    jr $r31
    last: blt $r3, $r4, over
    addi $r5, $r0, 1
    over: addi $r6, $r0, 2
  - |
    nop
    addi $r1, $r0, -42
    addi $r2, $r0, 5
    mul $r3, $r1, $r2
    div $r4, $r1, $r2
    add $r5, $r3, $r4
