# yaml-language-server: $schema=../node_modules/isa-assay/specs/schemas/target-verilog.schema.json
# The design has the ports of the standard bench, so it needs no wiring.
kind: verilog
sources: "../examples/bag"
