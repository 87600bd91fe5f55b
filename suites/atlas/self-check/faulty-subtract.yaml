# yaml-language-server: $schema=../../../specs/schemas/isa.schema.json
# A faulty machine, on which the self-check ends with 0 at 0x80. To see it:
#   assay run suites/atlas/self-check/faulty-subtract.yaml --filter "self-check passes"
extends: atlas
name: Atlas with a faulty subtraction
instructions:
  - name: sub
    behaviour: R[rd] = difference(R[rs], R[rd], 0)
