# yaml-language-server: $schema=../node_modules/isa-assay/specs/schemas/suite.schema.json
isa: ../isas/starter.yaml
name: My tests

tests:
  - name: a program ends with the values given here
    points: 2
    hint: Students see this when the test fails.
    program: |2
            li   r1, 5
      loop: add  r2, r2, r1
            addi r1, r1, -1
            bne  r1, r0, loop
            out  r2
            halt
    expect:
      words: [0x2205, 0x1488, 0x227F, 0x523D, 0x6080, 0x0000]
      registers: { r2: 15 }
      output: [15]

  - name: a program ends as it does on the reference
    program: |2
            li   r1, 5
      loop: add  r2, r2, r1
            addi r1, r1, -1
            bne  r1, r0, loop
            out  r2
            halt
    expect: reference
