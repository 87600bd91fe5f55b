isa: mcpc
profile: unsigned-gt
name: MCPC unsigned GT
description: >-
  Pairs whose top bits differ. The expected values were worked out from the ISA's definition, by hand or with a
  separate model, and not with assay's emulator.
defaults: { points: 1, tags: [alu], limit: { steps: 2000 } }
tests:
  - name: GT of <x> and <z>
    program: |
      SETREG A <x>
      SETREG B <z>
      SETREG C 0x5A5A
      GT A C B
      HALT
    hint: GT compares unsigned values in this profile. The destination is the middle operand.
    expect: { registers: { c: <result> } }
    table:
      columns: [x, z, result]
      rows:
        - [0, 0xFFFF, 0]
        - [0xFFFF, 0, 0xFFFF]
        - [0x7FFF, 0x8000, 0]
        - [0x8000, 0x7FFF, 0xFFFF]
        - [0x8000, 0, 0xFFFF]
        - [1, 0x8000, 0]
