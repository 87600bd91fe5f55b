; The loop of ece350.s, on words of 64 bits.
        load $r10, 20000
pass:   load $r1, 0x1000
word:   add  $r3, $r3, ($r1)
        add  $r3, $r3, $r1
        shr  $r4, $r3, 3
        sub  $r5, $r3, $r4
        store $r5, ($r1)
        add  $r1, $r1, 8
        cmp  $r1, 0x2F40
        blt  word
        sub  $r10, $r10, 1
        bnz  pass
