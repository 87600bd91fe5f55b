isa: minisrc
name: Mini SRC shifts and rotations
description: >-
  The count is in a register. Each program sets the registers that it reads, and means the same in every
  course year. The expected values come from a separate model of the ISA's definition, and not from assay's
  emulator.
defaults: { points: 1, tags: [shift] }
tests:
  - name: shr of <a> by each stage of the shifter
    program: |2
         ld r1, a
         ldi r2, 0
         shr r3, r1, r2
         ldi r2, 1
         shr r4, r1, r2
         ldi r2, 2
         shr r5, r1, r2
         ldi r2, 4
         shr r6, r1, r2
         ldi r2, 8
         shr r7, r1, r2
         ldi r2, 16
         shr r8, r1, r2
         ldi r2, 31
         shr r9, r1, r2
         halt
      a: word <a>
    hint: shr fills with zeros. The count is the value of Rc.
    expect: { registers: { r3: <by0>, r4: <by1>, r5: <by2>, r6: <by4>, r7: <by8>, r8: <by16>, r9: <by31> } }
    table:
      columns: [a, by0, by1, by2, by4, by8, by16, by31]
      rows:
        - [0x9E3779B5, 0x9E3779B5, 0x4F1BBCDA, 0x278DDE6D, 0x09E3779B, 0x009E3779, 0x00009E37, 1]
        - [0x61C8864A, 0x61C8864A, 0x30E44325, 0x18722192, 0x061C8864, 0x0061C886, 0x000061C8, 0]

  - name: shl of <a> by each stage of the shifter
    program: |2
         ld r1, a
         ldi r2, 0
         shl r3, r1, r2
         ldi r2, 1
         shl r4, r1, r2
         ldi r2, 2
         shl r5, r1, r2
         ldi r2, 4
         shl r6, r1, r2
         ldi r2, 8
         shl r7, r1, r2
         ldi r2, 16
         shl r8, r1, r2
         ldi r2, 31
         shl r9, r1, r2
         halt
      a: word <a>
    hint: shl fills with zeros. The count is the value of Rc.
    expect: { registers: { r3: <by0>, r4: <by1>, r5: <by2>, r6: <by4>, r7: <by8>, r8: <by16>, r9: <by31> } }
    table:
      columns: [a, by0, by1, by2, by4, by8, by16, by31]
      rows:
        - [0x9E3779B5, 0x9E3779B5, 0x3C6EF36A, 0x78DDE6D4, 0xE3779B50, 0x3779B500, 0x79B50000, 0x80000000]
        - [0x61C8864A, 0x61C8864A, 0xC3910C94, 0x87221928, 0x1C8864A0, 0xC8864A00, 0x864A0000, 0]

  - name: ror of <a> by each stage of the shifter
    program: |2
         ld r1, a
         ldi r2, 0
         ror r3, r1, r2
         ldi r2, 1
         ror r4, r1, r2
         ldi r2, 2
         ror r5, r1, r2
         ldi r2, 4
         ror r6, r1, r2
         ldi r2, 8
         ror r7, r1, r2
         ldi r2, 16
         ror r8, r1, r2
         ldi r2, 31
         ror r9, r1, r2
         halt
      a: word <a>
    hint: The bits that leave at bit 0 come in at bit 31. The count is the value of Rc.
    expect: { registers: { r3: <by0>, r4: <by1>, r5: <by2>, r6: <by4>, r7: <by8>, r8: <by16>, r9: <by31> } }
    table:
      columns: [a, by0, by1, by2, by4, by8, by16, by31]
      rows:
        - [0x9E3779B5, 0x9E3779B5, 0xCF1BBCDA, 0x678DDE6D, 0x59E3779B, 0xB59E3779, 0x79B59E37, 0x3C6EF36B]
        - [0x61C8864A, 0x61C8864A, 0x30E44325, 0x98722192, 0xA61C8864, 0x4A61C886, 0x864A61C8, 0xC3910C94]

  - name: rol of <a> by each stage of the shifter
    program: |2
         ld r1, a
         ldi r2, 0
         rol r3, r1, r2
         ldi r2, 1
         rol r4, r1, r2
         ldi r2, 2
         rol r5, r1, r2
         ldi r2, 4
         rol r6, r1, r2
         ldi r2, 8
         rol r7, r1, r2
         ldi r2, 16
         rol r8, r1, r2
         ldi r2, 31
         rol r9, r1, r2
         halt
      a: word <a>
    hint: The bits that leave at bit 31 come in at bit 0. The count is the value of Rc.
    expect: { registers: { r3: <by0>, r4: <by1>, r5: <by2>, r6: <by4>, r7: <by8>, r8: <by16>, r9: <by31> } }
    table:
      columns: [a, by0, by1, by2, by4, by8, by16, by31]
      rows:
        - [0x9E3779B5, 0x9E3779B5, 0x3C6EF36B, 0x78DDE6D6, 0xE3779B59, 0x3779B59E, 0x79B59E37, 0xCF1BBCDA]
        - [0x61C8864A, 0x61C8864A, 0xC3910C94, 0x87221929, 0x1C8864A6, 0xC8864A61, 0x864A61C8, 0x30E44325]

  - name: <op> of the extreme values
    program: |2
             ld r1, least
             ld r2, most
             ldi r3, -1
             ldi r4, 0
             ldi r9, 1
             <op> r5, r1, r9
             <op> r6, r2, r9
             <op> r7, r3, r9
             <op> r8, r4, r9
             halt
      least: word 0x80000000
      most:  word 0x7FFFFFFF
    hint: The operands are the least number, the greatest, all ones and 0.
    expect: { registers: { r5: <a>, r6: <b>, r7: <c>, r8: <d> } }
    table:
      columns: [op, a, b, c, d]
      rows:
        - [shr, 0x40000000, 0x3FFFFFFF, 0x7FFFFFFF, 0]
        - [shl, 0, -2, -2, 0]
        - [ror, 0x40000000, 0xBFFFFFFF, -1, 0]
        - [rol, 1, -2, -1, 0]
