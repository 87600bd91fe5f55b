.export multiply

; r1 = r1 * r2, taking the bits of r2 from the top. It clears r2.
multiply:
    push r3
    push r4
    mov r3, r1
    ldi r1, 0
    ldi r4, 8
next_bit:
    add r1, r1
    add r2, r2
    bcc counted
    add r1, r3
counted:
    dec r4
    bne next_bit
    pop r4
    pop r3
    br r0, tr
