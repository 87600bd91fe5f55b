isa: risc64
name: risc64 jumps, stack and calls
description: >-
  The stack grows upward from 0x80000. A frame holds the old fp, the return address, and s1 to s8. The expected
  values were worked out from the ISA's definition, by hand or with a separate model, and not with assay's emulator.
defaults: { points: 1, tags: [control], limit: { steps: 2000 } }
tests:
  - name: ip reads as the next address
    program: |
      load $r1, $ip
      nop
      add $r2, $ip, 0
    hint: An instruction has 8 bytes.
    expect: { registers: { r1: 8, r2: 24 } }

  - name: a jump by <jump>
    program: |2
             load $r1, there
             <jump>
             load $r2, 1
      there: load $r3, 1
             exit
      cell:  .data there
    hint: Any write to ip is a jump.
    expect: { registers: { r2: 0, r3: 1 } }
    table:
      columns: [jump]
      rows:
        - [jmp there]
        - ["jmp $r1"]
        - ["jmp (cell)"]
        - ["add $ip, 8"]
        - [bnz there]

  - name: a taken branch clears Z
    program: |2
             load $r1, 0
             bz there
      there: load $r2, $flag
    hint: A branch is a load into ip, and Z follows the value.
    expect: { registers: { r2: 0x10 } }

  - name: a loop
    program: |2
             load $r1, 4
      again: add $r2, $r1
             sub $r1, 1
             bnz again
    hint: A jump may go backward.
    expect: { registers: { r1: 0, r2: 10 } }

  - name: a jump to itself ends the run
    program: |2
            load $r1, 1
      here: jmp here
            load $r1, 2
    hint: The running bit stays set.
    expect: { registers: { r1: 1, flag: 0x10 } }

  - name: a conditional jump to itself goes on
    program: |2
            load $r1, 0
      here: bz here
            load $r1, 2
    hint: The jump clears Z, so it is skipped the second time.
    expect: { registers: { r1: 2 } }

  - name: loading its own address is no jump
    program: |
      here: load $r1, here
            load $r2, 1
    hint: Only a write to ip can end a run this way.
    expect: { registers: { r2: 1 } }

  - name: clearing the running bit ends the run
    program: |
      load $r1, 1
      load $flag, 2
      load $r1, 2
    hint: The running bit is bit 4.
    expect: { registers: { r1: 1, flag: 2 } }

  - name: nothing runs without the running bit
    program: |
      load $r1, 1
    init: { registers: { flag: 0 } }
    hint: The bit is tested before the first instruction too.
    expect: { registers: { r1: 0 } }

  - name: an instruction in the last bytes of memory
    program: |2
            loadw $r1, (last)
            store $r1, (0xFFFF8)
            jmp 0xFFFF8
      last: exit
    hint: A fetch may end at 0xFFFFF.
    expect: { registers: { flag: 0, ret: 0 } }

  - name: execution starts at main
    program: |2
            load $r1, 1
      main: load $r2, 1
    hint: Without main it starts at 0.
    expect: { registers: { r1: 0, r2: 1 } }

  - name: an instruction at an odd address
    program: |2
           jmp odd
           .byte 0xFF
      odd: load $r1, 7
    hint: Fetches need no alignment.
    expect: { registers: { r1: 7 } }

  - name: push of <operand>
    program: |
      loadw $r1, 0x61C88646C0B583EB
      store $r1, (0x1000)
      load $r2, 0
      push <operand>
    hint: push writes 4 bytes at sp, adds 4, and keeps Z.
    expect: { registers: { sp: 0x80004, flag: 0x18 }, memory: { 0x80000: [0xEB, 0x83, 0xB5, 0xC0, 0] } }
    table:
      columns: [operand]
      rows:
        - [0xC0B583EB]
        - ["$r1"]
        - ["(0x1000)"]

  - name: push writes only 4 bytes
    program: |
      not $r1, $zero
      store $r1, ($sp)
      push 0
    hint: The bytes above are kept.
    expect: { memory: { 0x80000: [0, 0, 0, 0, 0xFF] } }

  - name: push reads sp first
    program: |
      push $sp
      load $r1, -4($sp)
    hint: The old sp is pushed.
    expect: { registers: { r1: 0x80000 } }

  - name: push into the last bytes of memory
    program: |
      load $sp, 0xFFFFC
      push 7
    hint: The access ends at 0xFFFFF.
    expect: { registers: { sp: 0x100000 }, memory: { 0xFFFFC: 7 } }

  - name: pop, pushl and popl
    program: |
      push 7
      pushl 0x61C88646C0B583EB
      popl $r1
      pushl $r1
      popl $r2
      pop $r3
    hint: These are built from push, store, load and changes of sp.
    expect: { registers: { r1: 0x61C88646C0B583EB, r2: 0x61C88646C0B583EB, r3: 7, sp: 0x80000 } }

  - name: call builds a frame
    program: |2
               loadw $fp, 0x61C88646C0B583EB
               loadw $s1, 0x9E3779B97F4A7C15
               loadw $s2, 0x3C6EF372FE94F82A
               loadw $s3, 0xDAA66D2C7DDF743F
               loadw $s4, 0x78DDE6E5FD29F054
               loadw $s5, 0x1715609F7C746C69
               loadw $s6, 0xB54CDA58FBBEE87E
               loadw $s7, 0x538454127B096493
               loadw $s8, 0xF1BBCDCBFA53E0A8
               not $r1, $zero
               store $r1, 8($sp)
               store $r1, 80($sp)
               load $r1, 0
               call routine
               load $r1, 1
      routine: nop
    hint: The frame starts at the old sp, and has 80 bytes. Z is kept.
    expect:
      registers: { r1: 0, fp: 0x80000, sp: 0x80050, flag: 0x18 }
      memory:
        0x80000: [0xEB, 0x83, 0xB5, 0xC0, 0x46, 0x86, 0xC8, 0x61]
        0x80008: [0xB8, 0, 0, 0, 0, 0, 0, 0]
        0x80010: [0x15, 0x7C, 0x4A, 0x7F, 0xB9, 0x79, 0x37, 0x9E]
        0x80018: [0x2A, 0xF8, 0x94, 0xFE, 0x72, 0xF3, 0x6E, 0x3C]
        0x80020: [0x3F, 0x74, 0xDF, 0x7D, 0x2C, 0x6D, 0xA6, 0xDA]
        0x80028: [0x54, 0xF0, 0x29, 0xFD, 0xE5, 0xE6, 0xDD, 0x78]
        0x80030: [0x69, 0x6C, 0x74, 0x7C, 0x9F, 0x60, 0x15, 0x17]
        0x80038: [0x7E, 0xE8, 0xBE, 0xFB, 0x58, 0xDA, 0x4C, 0xB5]
        0x80040: [0x93, 0x64, 9, 0x7B, 0x12, 0x54, 0x84, 0x53]
        0x80048: [0xA8, 0xE0, 0x53, 0xFA, 0xCB, 0xCD, 0xBB, 0xF1]
        0x80050: [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF]

  - name: ret takes a frame apart
    program: |2
             load $fp, frame
             load $r1, 0
             ret
             load $r1, 1
      back:  exit
             .data 0x11 0x22 2
      frame: .word 0x61C88646C0B583EB back
             .word 0x9E3779B97F4A7C15 0x3C6EF372FE94F82A 0xDAA66D2C7DDF743F 0x78DDE6E5FD29F054
             .word 0x1715609F7C746C69 0xB54CDA58FBBEE87E 0x538454127B096493 0xF1BBCDCBFA53E0A8
    hint: ret finds the frame through fp, and drops the count and that many arguments. Z is kept.
    expect:
      registers:
        { r1: 0, fp: 0x61C88646C0B583EB, sp: 40, flag: 8, s1: 0x9E3779B97F4A7C15, s2: 0x3C6EF372FE94F82A,
          s3: 0xDAA66D2C7DDF743F, s4: 0x78DDE6E5FD29F054, s5: 0x1715609F7C746C69, s6: 0xB54CDA58FBBEE87E,
          s7: 0x538454127B096493, s8: 0xF1BBCDCBFA53E0A8 }

  - name: ret reads a 32-bit count
    program: |2
               load $sp, 0x1000
               push 0x80000001
               call routine
               exit
      routine: ret
    hint: The count is unsigned, and sp wraps at 64 bits.
    expect: { registers: { sp: 0xFFFFFFFE00000FFC } }

  - name: a call through <target>
    program: |2
               load $r1, routine
               loadu $r1, 1
               noargs
               call <target>
               load $r3, 1
               exit
      routine: load $r2, 1
               ret
      cell:    .data routine 1
    hint: The target is the low 32 bits of the value.
    expect: { registers: { r2: 1, r3: 1, sp: 0x80000, fp: 0x80000 } }
    table:
      columns: [target]
      rows:
        - [routine]
        - ["$r1"]
        - ["(cell)"]

  - name: call reads its target first
    program: |2
               push routine
               call -4($sp)
               exit
      routine: load $r1, 1
    hint: The operand sees the old sp.
    expect: { registers: { r1: 1 } }

  - name: arguments, and the registers that a call saves
    program: |2
               load $s1, 5
               stargs 10, 3
               call routine
               exit
      routine: ldarg $r1, 0
               ldarg $s1, 1
               sub $ret, $r1, $s1
               push 9
               ret
    hint: ret restores s1 to s8, and no other general register.
    expect: { registers: { ret: 7, r1: 10, s1: 5, sp: 0x80000 } }

  - name: nested conditional calls
    program: |2
             cmp $zero, 0
             noargs
             calleq outer
             add $r1, 100
             exit
      outer: noargs
             call inner
             add $r1, 10
             reteq
      inner: add $r1, 1
             ret
    hint: Each frame keeps the fp of its caller.
    expect: { registers: { r1: 111, sp: 0x80000, fp: 0x80000 } }

  - name: a frame at the very end of memory
    program: |2
               load $sp, 0xFFFAC
               noargs
               call routine
               exit
      routine: ret
    hint: Its last byte is 0xFFFFF.
    expect: { registers: { sp: 0xFFFAC, ret: 0 } }
