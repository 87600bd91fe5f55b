extends: mips-lite
name: A course's MIPS-lite
bench: ./marker-bench.yaml
