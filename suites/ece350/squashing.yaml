isa: ece350
name: ECE 350 squashing
description: >-
  The two instructions that were fetched behind a jump or a taken branch must have no effect of any kind. The
  expected values come from a separate model of the ISA's definition, and not from assay's emulator.
defaults: { points: 1, tags: [hazard, branch] }
tests:
  - name: both slots after <jump> are squashed
    program: |2
             nop
             <jump>
             addi $r10, $r0, 1
             addi $r11, $r0, 1
             addi $r12, $r0, 1
      there: add $r13, $r10, $r11
             addi $r14, $r14, 1
    init: { registers: { r1: 5, r30: 1 } }
    hint: r10 and r11 show the first and second slots. Turn both into nops, and forward nothing from them.
    expect: { registers: { r10: 0, r11: 0, r12: 0, r13: 0, r14: 1 } }
    table:
      columns: [jump]
      rows:
        - [j there]
        - [jal there]
        - [jr $r1]
        - ["bne $r1, $r0, there"]
        - ["blt $r0, $r1, there"]
        - [bex there]

  - name: a squashed <kind> has no effect
    program: |2
             nop
             j one
             <slot>
             <slot>
      one:   bne $r4, $r0, two
             <slot>
             <slot>
      two:   jr $r1
             <slot>
             <slot>
      three: blt $r0, $r1, four
             <slot>
             <slot>
      four:  bex five
             <slot>
             <slot>
      five:  jal end
             <slot>
             <slot>
      wrong: addi $r10, $r0, 1
      end:   addi $r11, $r11, 1
    init:
      registers: { r1: 10, r3: 3, r4: 19, r8: 0x7FFFFFFF, r30: 9 }
      memory: { 0: 5 }
    hint: >-
      Squashing must clear every control signal. A nop is an add, so operands that are left behind can
      overflow.
    expect:
      registers: { r3: 3, r10: 0, r11: 1, r30: 9, r31: 17 }
      memory: { 0: 5 }
    table:
      columns: [kind, slot]
      rows:
        - [sw, "sw $r1, 0($r0)"]
        - [lw, "lw $r3, 0($r3)"]
        - [setx, setx 7]
        - [overflow, "add $r3, $r8, $r8"]
        - [mul, "mul $r3, $r1, $r1"]
        - [div by zero, "div $r3, $r1, $r0"]
        - [jal, jal wrong]
        - [j, j wrong]
        - [branch, "bne $r4, $r0, wrong"]
        - [jr, jr $r4]

  - name: a squashed mul does not disturb the next one
    program: |2
            nop
            j over
            mul $r3, $r1, $r1
            div $r4, $r1, $r0
      over: mul $r5, $r1, $r2
    init: { registers: { r1: 7, r2: 6 } }
    hint: A squashed instruction must not start the multiplier.
    expect: { registers: { r3: 0, r4: 0, r5: 42, r30: 0 } }

  - name: a branch that is not taken squashes nothing
    program: |2
           nop
           bne $r1, $r1, end
           addi $r10, $r10, 1
           blt $r1, $r0, end
           addi $r11, $r11, 1
           bex end
           addi $r12, $r12, 1
           addi $r13, $r13, 1
      end: nop
    init: { registers: { r1: 5 } }
    hint: Squash only when the branch is taken.
    expect: { registers: { r10: 1, r11: 1, r12: 1, r13: 1 } }

  - name: a target in a squashed slot runs once
    program: |2
             nop
             bne $r1, $r0, one
      one:   addi $r10, $r10, 1
             blt $r0, $r1, two
             addi $r11, $r11, 1
      two:   addi $r12, $r12, 1
             j three
      three: j four
      four:  addi $r13, $r13, 1
    init: { registers: { r1: 5 } }
    hint: The target is squashed with the other slot, and then fetched again.
    expect: { registers: { r10: 1, r11: 0, r12: 1, r13: 1 } }

  - name: the instructions before a jump complete
    program: |2
           nop
           addi $r10, $r0, 1
           sw $r1, 1($r0)
           bne $r1, $r0, one
           nop
           nop
      one: lw $r11, 0($r0)
           j two
           addi $r12, $r11, 1
           nop
      two: addi $r13, $r11, 2
    init:
      registers: { r1: 5 }
      memory: { 0: 7 }
    hint: >-
      Squash only what is younger than the jump. A stall for a squashed instruction must not cancel the jump.
    expect:
      registers: { r10: 1, r11: 7, r12: 0, r13: 9 }
      memory: { 1: 5 }
