kind: process
command: [python3, ../examples/emulators/bag-python/emulator.py]
timeout: 60
env: { PYTHONDONTWRITEBYTECODE: 1 }
readable: [../examples/emulators/bag-python]
