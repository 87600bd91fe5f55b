# yaml-language-server: $schema=../../specs/schemas/suite.schema.json
isa: ./team-cpu.yaml
name: A team's MIPS-lite

tests:
  - name: the new opcodes and the new instruction
    program: |
      addi $t0, $zero, 5
      nor  $t1, $t0, $zero
      sub  $t2, $t0, $t1
      sw   $t2, 3($zero)
      lw   $t3, 3($zero)
    expect:
      words: [0x20080005, 0x01004827, 0x01095023, 0x440A0003, 0x400B0003]
      registers: { t1: -6, t2: 11, t3: 11 }
      memory: { 3: 11 }
