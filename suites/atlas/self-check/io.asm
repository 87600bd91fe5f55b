.import PASSED
.export announce

CONSOLE: .imm 1

; Prints P if r1 holds the verdict of a pass, and F if not.
announce:
    ldi r2, PASSED
    cmp r1, r2
    ldi r2, 0x50
    beq print
    ldi r2, 0x46
print:
    poke r2, CONSOLE
    br r0, tr
