isa: minisrc
name: Mini SRC ports
description: >-
  Input and output. All tests but the last hold one input value, and look only at the last value sent. Each
  program sets the registers that it reads, and means the same in every course year. The expected values come
  from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [io] }
tests:
  - name: in reads <v>
    program: |
      in r1
      in r2
      halt
    input: [<v>]
    hint: in copies the input port to Ra, and the port keeps its value.
    expect: { registers: { r1: <v>, r2: <v> } }
    table:
      columns: [v]
      rows:
        - [0x55]
        - [0xAA]

  - name: in reads 0 when there is no input
    program: |
      ldi r1, 9
      in r1
      halt
    hint: The input port starts at 0.
    expect: { registers: { r1: 0 } }

  - name: out sends <a>
    program: |2
         ldi r2, 7
         out r2
         ld r1, a
         out r1
         ldi r2, 8
         halt
      a: word <a>
    hint: The output port holds the value of the last out.
    expect: { registers: { r1: <a>, outport: <a> } }
    table:
      columns: [a]
      rows:
        - [0x55555555]
        - [0xAAAAAAAA]

  - name: several values pass through in order
    program: |
      in r1
      out r1
      in r2
      out r2
      in r3
      out r3
      in r4
      halt
    input: [3, 0x89ABCDEF, 0x76543210]
    hint: Each in takes the next value, and the last one stays.
    expect:
      registers: { r4: 0x76543210 }
      output: [3, 0x89ABCDEF, 0x76543210]
