; Six checks, each of which sets its own bit of r9. The byte at 0x80 ends as 0xAA if all pass, and as 0 if not.
; A routine returns to the address in tr.
.import multiply
.import announce
.export main
.export PASSED

PASSED:  .imm 0xAA
ALL_SIX: .imm 0b111111

main:
    ldi sp, 0xF0
    ldi r9, 0

check_add:
    ldi r1, 0x4C
    ldi r2, 0x37
    add r1, r2
    subi r1, 0x83
    bne check_subtract
    ori r9, 0b000001

check_subtract:
    ldi r1, 0x61
    ldi r2, 0x2D
    sub r1, r2
    subi r1, 0x34
    bne check_logic
    ori r9, 0b000010

check_logic:
    ldi r1, 0x6C
    ldi r2, 0x3A
    and r1, r2
    ldi r2, 0x89
    or r1, r2
    subi r1, 0xA9
    bne check_shifts
    ori r9, 0b000100

check_shifts:
    ldi r1, 3
    ldi r2, 5
    shl r1, r2
    ldi r2, 3
    shr r1, r2
    subi r1, 12
    bne check_multiply
    ori r9, 0b001000

check_multiply:
    ldi r1, 13
    ldi r2, 11
    ldi tr, multiplied
    br multiply
multiplied:
    subi r1, 143
    bne check_memory
    ori r9, 0b010000

check_memory:
    ldi r3, result
    ldi r1, 0xD7
    st r1, [r3 + 1]
    ldi r1, 0
    ld r1, [r3 + 1]
    subi r1, 0xD7
    bne judge
    ori r9, 0b100000

judge:
    ldi r1, 0
    ldi r5, ALL_SIX
    cmp r9, r5
    bne record
    ldi r1, PASSED
record:
    ldi r3, result
    st r1, [r3]
    ldi tr, finish
    br announce
finish:
    halt

; Atlas has no .org, so these 18 bytes bring the result to 0x80. It starts as neither verdict.
    .word 0, 0, 0, 0, 0, 0, 0, 0, 0
result:
    .byte 0x55, 0
