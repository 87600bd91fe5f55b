# yaml-language-server: $schema=../../../specs/schemas/target.schema.json
kind: process
command: [python3, emulator.py]
