# Passes over a table 20,000 times, mixing each word with a running checksum in r3.
        addi $r10, $r0, 20000   # passes left
        addi $r11, $r0, 1000    # words in the table
        addi $r12, $r0, 65535
pass:   addi $r1, $r0, 0
word:   lw   $r2, 0($r1)
        add  $r3, $r3, $r2
        add  $r3, $r3, $r1
        and  $r3, $r3, $r12
        sra  $r4, $r3, 3
        sub  $r5, $r3, $r4
        sw   $r5, 0($r1)
        addi $r1, $r1, 1
        blt  $r1, $r11, word
        addi $r10, $r10, -1
        bne  $r10, $r0, pass
