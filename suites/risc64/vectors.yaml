isa: risc64
name: risc64 golden vectors
description: "oracle: mixed, see the comment on each test. [upstream] = triflicacid/uni-project at 8043b8f, its assembler for the words and its processor for the state. [upstream processor] = words encoded from the sheet, state from that processor. [document] = derived from the document and the recommended defaults of the sheet, checked only with a throwaway model, because upstream lacks or contradicts the behaviour. Numbers need 64-bit precision."
tests:
  - name: "load zero-extends, loadu keeps the low half, loadw loads 64 bits" # [upstream]
    program: |
      load $r1, -2
      load $r2, 0x89ABCDEF
      loadu $r2, 0x01234567
      loadw $r16, 0xFEDCBA9876543210
      loadw $s1, 1.5
      load $s8, 1.5
      load $r3, 'A'
      load $r4, $r3
      load $r5, 0b1010
      exit 7
    expect:
      words:
        [
          0x000FFFFFFFE01BC1,
          0x00089ABCDEF01FC1,
          0x0000123456701FC2,
          0x00076543210057C1,
          0x000FEDCBA98057C2,
          0x0000000000005BC1,
          0x0003FF8000005BC2,
          0x0003FC00000077C1,
          0x00000000041023C1,
          0x00000000008827C1,
          0x0000000000A02BC1,
          0x00000000007013C1,
          0x000000000000B3FF,
        ]
      registers:
        {
          r1: 0xFFFFFFFE,
          r2: 0x123456789ABCDEF,
          r3: 0x41,
          r4: 0x41,
          r5: 0xA,
          r16: 0xFEDCBA9876543210,
          s1: 0x3FF8000000000000,
          s8: 0x3FC00000,
          ret: 0x7,
          flag: 0x0,
        }
  - name: "store writes eight little-endian bytes; memory and indirect operands" # [upstream]
    program: |
      loadw $r1, 0x1122334455667788
      store $r1, (0x1000)
      load $r2, 0x1000
      store $r2, 9($r2)
      or $r3, ($r2)
      load $r4, (0x1009)
      xor $r5, 4($r2)
      exit
    expect:
      words:
        [
          0x0005566778801BC1,
          0x0001122334401BC2,
          0x0000000100041BC3,
          0x0000000100001FC1,
          0x00000000907C1FC3,
          0x000000007C2023D2,
          0x00000001009427C1,
          0x000000407C282BD3,
          0x000000000000B3FF,
        ]
      registers: { r3: 0x1122334455667788, r4: 0x1000, r5: 0x10000011223344 }
      memory:
        {
          0x1000:
            [
              0x88,
              0x77,
              0x66,
              0x55,
              0x44,
              0x33,
              0x22,
              0x11,
              0x00,
              0x00,
              0x10,
              0x00,
              0x00,
              0x00,
              0x00,
              0x00,
              0x00,
            ],
        }
  - name: "logic and shifts in two-operand form" # [upstream]
    program: |
      loadw $r1, 0xFF00FF00F0F0F0F0
      and $r1, -1
      load $r2, 0x0F
      or $r2, $r1
      load $r3, 0xFF
      xor $r3, $r1
      not $r4, $r4
      shr $r4, 60
      load $r5, 3
      shl $r5, 63
      load $r6, 1
      shr $r6, 1
      exit
    expect:
      words:
        [
          0x000F0F0F0F001BC1,
          0x000FF00FF0001BC2,
          0x0FFFFFFFF0181BD1,
          0x0000000000F01FC1,
          0x00000000681C1FD2,
          0x000000000FF023C1,
          0x00000000682023D3,
          0x00000000002427D0,
          0x00000003C02427D4,
          0x0000000000302BC1,
          0x00000003F0282BD5,
          0x0000000000102FC1,
          0x00000000102C2FD4,
          0x000000000000B3FF,
        ]
      registers:
        {
          r1: 0xF0F0F0F0,
          r2: 0xF0F0F0FF,
          r3: 0xF0F0F00F,
          r4: 0xF,
          r5: 0x8000000000000000,
          r6: 0x0,
          flag: 0x8,
        }
  - name: "integer arithmetic sign-extends immediates and wraps by datatype" # [upstream]
    program: |
      add $r1, -1
      load $r2, 0xFFFFFFFF
      add.u $r2, 1
      load $r3, 0xFFFFFFFF
      add.hu $r3, 2
      sub $r4, 5
      load $r5, 0x10000
      mul $r5, 0x30000
      loadw $r6, 0x500010001
      mul.hu $r6, 0x10000
      exit
    expect:
      words:
        [
          0x7FFFFFFF80C0C7E0,
          0x000FFFFFFFF01FC1,
          0x0000000080E0E7E0,
          0x000FFFFFFFF023C1,
          0x00000001010103E0,
          0x00000002812127E1,
          0x0000001000002BC1,
          0x00018000014147E2,
          0x0000001000102FC1,
          0x0000000000502FC2,
          0x00008000016163E2,
          0x000000000000B3FF,
        ]
      registers:
        {
          r1: 0xFFFFFFFFFFFFFFFF,
          r2: 0x100000000,
          r3: 0x1,
          r4: 0xFFFFFFFFFFFFFFFB,
          r5: 0x300000000,
          r6: 0x10000,
        }
  - name: "double arithmetic and the output syscalls" # [upstream]
    program: |
      loadw $r1, 2.5
      mul.d $r1, 3.0
      sub.d $r1, 0.25
      div.d $r1, 2.0
      syscall 3
      load $r1, '\n'
      syscall 4
      load $r1, -0.75
      syscall 2
      load $r1, 1234
      syscall 1
      load $r1, text
      syscall 5
      exit
      text:
      .byte " ok\n" 0 0 0
    expect:
      words:
        [
          0x0000000000001BC1,
          0x0004004000001BC2,
          0x2020000000C0D7E2,
          0x1F40000000C0D7E1,
          0x2000000000C0D7E3,
          0x00000000000033FF,
          0x0000000000A01BC1,
          0x00000000000043FF,
          0x000BF40000001BC1,
          0x00000000000023FF,
          0x000000004D201BC1,
          0x00000000000013FF,
          0x0000000007801BC1,
          0x00000000000053FF,
          0x000000000000B3FF,
          0x000000000A6B6F20,
        ]
      registers: { r1: 0x78 }
      output: "3.625000\n-0.7500001234 ok\n"
  - name: "input syscalls and print_mem" # [upstream]
    program: |
      syscall 6
      or $r3, $ret
      syscall 9
      or $r4, $ret
      load $r1, 0x2000
      load $r2, 4
      syscall 10
      syscall 101
      syscall 8
      exit
    input: "-42,abc0.5\n"
    expect:
      words:
        [
          0x00000000000063FF,
          0x00000000482023D2,
          0x00000000000093FF,
          0x00000000482427D2,
          0x0000000200001BC1,
          0x0000000000401FC1,
          0x000000000000A3FF,
          0x00000000000653FF,
          0x00000000000083FF,
          0x000000000000B3FF,
        ]
      registers: { r3: 0xFFFFFFFFFFFFFFD6, r4: 0x2C, ret: 0x3FE0000000000000 }
      memory: { 0x2000: [0x61, 0x62, 0x63, 0x00, 0x00] }
      output: "Mem(0x2000:0x2003) = { 61 62 63 00 }"
  - name: "cmp datatypes and the zero flag of the value" # [upstream processor]
    program: |
      loadw $r1, 0xFFFFFFFFFFFFFFFF
      cmp.s $r1, 1
      load $r2, $flag
      cmp.u $r1, 1
      load $r3, $flag
      cmp.hs $r1, 0
      load $r4, $flag
      cmp.hu $r1, 0xFFFFFFFF
      load $r5, $flag
      load $r6, 0.5
      cmp.f $r6, 0.75
      loadlt $r7, 1
      loadgt $r8, 1
      loadeq $r9, 1
      exit
    expect:
      words:
        [
          0x000FFFFFFFF01BC1,
          0x000FFFFFFFF01BC2,
          0x000000000080CFC4,
          0x0000000000381FC1,
          0x000000000080C7C4,
          0x00000000003823C1,
          0x000000000000CBC4,
          0x00000000003827C1,
          0x007FFFFFFF80C3C4,
          0x0000000000382BC1,
          0x0003F00000002FC1,
          0x001FA000000173C4,
          0x0000000000103081,
          0x0000000000103581,
          0x0000000000103841,
          0x000000000000B3FF,
        ]
      registers: { r2: 0x12, r3: 0x16, r4: 0x1A, r5: 0x11, r7: 0x1, r8: 0x0, r9: 0x0 }
  - name: "count-down loop on the zero flag" # [upstream processor]
    program: |
      load $r1, 5
      load $r2, 1
      again: mul $r2, $r1
      sub $r1, 1
      bnz again
      loadz $r3, 9
      loadz $r4, 9
      exit
    expect:
      words:
        [
          0x0000000000501BC1,
          0x0000000000101FC1,
          0x0000000340E0E7E2,
          0x0000000080C0C7E1,
          0x0000000001000201,
          0x0000000000902241,
          0x0000000000902641,
          0x000000000000B3FF,
        ]
      registers: { r1: 0x0, r2: 0x78, r3: 0x9, r4: 0x0 }
  - name: "ne, le and ge follow the relation; jmp, nop and $zero" # [document]
    program: |
      load $r1, 3
      cmp $r1, 4
      loadne $r2, 1
      loadle $r3, 1
      loadge $r4, 1
      cmp $r1, 3
      loadne $r5, 1
      loadle $r6, 1
      loadge $r7, 1
      nop
      jmp over
      load $r8, 1
      over: load $zero, 5
      add $r9, $zero, 2
      exit
    expect:
      words:
        [
          0x0000000000301BC1,
          0x000000000200C7C4,
          0x0000000000101C01,
          0x00000000001020C1,
          0x00000000001025C1,
          0x000000000180C7C4,
          0x0000000000102801,
          0x0000000000102CC1,
          0x00000000001031C1,
          0x0000000000000000,
          0x00000000060003C1,
          0x00000000001037C1,
          0x00000000005017C1,
          0x0000000100A1C7E0,
          0x000000000000B3FF,
        ]
      registers: { r2: 0x1, r3: 0x1, r4: 0x0, r5: 0x0, r6: 0x1, r7: 0x1, r8: 0x0, r9: 0x2, zero: 0x0 }
  - name: "three-operand forms; div gives a double and idiv floors" # [document]
    program: |
      load $r1, 7
      sub.s $r2, $zero, $r1
      div $r3, $r1, 2
      idiv.s $r4, $r2, 2
      idiv $r5, $r1, 2
      not $r6, $r1
      shl $r7, $r1, 4
      load $r8, 1.5
      add.f $r9, $r8, 2.25
      sub.hs $r10, $r1, 9
      zero $r1
      exit
    expect:
      words:
        [
          0x0000000000701BC1,
          0x0000000340A0EFE1,
          0x0000000100C107E3,
          0x0000000100E12FE4,
          0x0000000100C147E4,
          0x0000000000182FD0,
          0x00000000401833D5,
          0x0003FC00000037C1,
          0x2008000001A1D3E0,
          0x0000000480C1EBE1,
          0x0000000068181BD3,
          0x000000000000B3FF,
        ]
      registers:
        {
          r1: 0x0,
          r2: 0xFFFFFFFFFFFFFFF9,
          r3: 0x400C000000000000,
          r4: 0xFFFFFFFFFFFFFFFC,
          r5: 0x3,
          r6: 0xFFFFFFFFFFFFFFF8,
          r7: 0x70,
          r9: 0x40700000,
          r10: 0xFFFFFFFE,
        }
  - name: "call frame, arguments and preserved registers on the upward stack" # [document]
    program: |
      load $sp, 0x4000
      load $fp, $sp
      load $s1, 11
      stargs 50 8
      call diff
      push $ret
      pushl 0x100000002
      popl $r3
      pop $r4
      exit
      diff: ldarg $r1, 0
      ldarg $r2, 1
      load $s1, 99
      load $r5, $fp
      load $r6, $sp
      sub $ret, $r1, $r2
      ret
    expect:
      words:
        [
          0x00000004000007C1,
          0x0000000000180BC1,
          0x0000000000B05BC1,
          0x00000000000323F0,
          0x00000000000083F0,
          0x00000000000023F0,
          0x00000000000783F1,
          0x0000000000004BF0,
          0x00000000000023F0,
          0x00000000000013F0,
          0x00000004002027E1,
          0x000000001C1423D2,
          0x00000002002027E1,
          0x00000000001C27C1,
          0x000000000000B3FF,
          0x000FFFFF402C1BC1,
          0x000FFFFF802C1FC1,
          0x0000000006305BC1,
          0x0000000000282BC1,
          0x0000000000182FC1,
          0x00000003C0C087E1,
          0x00000000000003F2,
        ]
      registers:
        {
          sp: 0x4000,
          fp: 0x4000,
          ret: 0x2A,
          s1: 0xB,
          r1: 0x32,
          r2: 0x8,
          r3: 0x100000002,
          r4: 0x2A,
          r5: 0x400C,
          r6: 0x405C,
        }
      memory: { 0x401C: [0x0B, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
  - name: "a store beyond memory is a segfault" # [upstream]
    program: |
      load $r1, 0x100000
      load $r2, 5
      store $r2, 16($r1)
      load $r2, 6
      exit
    expect:
      words:
        [0x0000010000001BC1, 0x0000000000501FC1, 0x00000001006C1FC3, 0x0000000000601FC1, 0x000000000000B3FF]
      registers: { r2: 0x5, ret: 0x100010, flag: 0x40 }
      fault: segfault
  - name: "an unknown syscall stops with error 4" # [upstream]
    program: |
      load $r1, 1
      syscall 77
      load $r1, 2
      exit
    expect:
      words: [0x0000000000101BC1, 0x000000000004D3FF, 0x0000000000201BC1, 0x000000000000B3FF]
      registers: { r1: 0x1, ret: 0x4D, flag: 0x80 }
      fault: invalid-syscall
