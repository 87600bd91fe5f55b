extends: ece350
name: A course's ECE 350
bench: ./ece350-bench.yaml
