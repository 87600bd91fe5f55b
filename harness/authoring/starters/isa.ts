import { scalar } from '../../../reference/documents/write.js';
import type { Isa } from '../../../reference/model/isa.js';
import { isaName } from '../../suites/writing.js';
import { schemaLine } from './yaml.js';

const NEW_ISA = `name: My CPU
description: A 16-bit machine with eight registers.
io: numbers

registers:
  R: { width: 16, count: 8, names: "r{n}", fixed: { r0: 0 } }

memories:
  M: { size: 256, width: 16 }

# Every bit of a format belongs to one field.
formats:
  R: { opcode: 15:12, rd: 11:9, rs: 8:6, rt: 5:3, unused: 2:0 }
  I: { opcode: 15:12, rd: 11:9, rs: 8:6, imm: 5:0 }

# An operand goes into the field of its name, unless it names another.
operands:
  rd: { register: R }
  rs: { register: R }
  rt: { register: R }
  imm: { signed: true }
  offset: { field: imm, relativeTo: next }

# Behaviour works on exact integers, and a write cuts the value to the width of its place.
instructions:
  - syntax: halt
    encoding: { format: R, opcode: 0, rd: 0, rs: 0, rt: 0 }
    behaviour: halt()

  - syntax: add {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 1 }
    behaviour: R[rd] = R[rs] + R[rt]

  - syntax: addi {rd}, {rs}, {imm}
    encoding: { format: I, opcode: 2 }
    behaviour: R[rd] = R[rs] + imm

  - syntax: lw {rd}, {imm}({rs})
    encoding: { format: I, opcode: 3 }
    behaviour: R[rd] = M[R[rs] + imm]

  - syntax: sw {rd}, {imm}({rs})
    encoding: { format: I, opcode: 4 }
    behaviour: M[R[rs] + imm] = R[rd]

  - syntax: bne {rd}, {rs}, {offset}
    encoding: { format: I, opcode: 5 }
    behaviour: if (R[rd] != R[rs]) pc = next + offset

  - syntax: out {rs}
    encoding: { format: R, opcode: 6, rd: unused, rt: unused }
    behaviour: output(R[rs])

pseudo:
  - syntax: li {rd}, {imm}
    expand: addi {rd}, r0, {imm}
`;

/** A program for the ISA above. */
export const STARTER_PROGRAM = `      li   r1, 5
loop: add  r2, r2, r1
      addi r1, r1, -1
      bne  r1, r0, loop
      out  r2
      halt`;

function variant(file: string, base: Isa): string {
  const [first] = base.instructions;
  const name = scalar(first?.name ?? '');
  const hasOpcode = first?.encoding?.format.fields.has('opcode');
  const lines = [
    `extends: ${scalar(isaName(file, base))}`,
    ...(base.profile === undefined ? [] : [`profile: ${scalar(base.profile)}`]),
    `name: ${scalar(`My ${base.name}`)}`,
    '',
    ...(hasOpcode
      ? ['# To move an instruction to a free opcode:', `# opcodes: { ${name}: 0b1111 }`, '']
      : []),
    '# An entry changes the instruction of its name. One with a new syntax, an encoding and a behaviour adds one.',
    '# instructions:',
    `#   - name: ${name}`,
    '#     behaviour: |',
    ...(first?.behaviourText.split('\n') ?? []).map((line) => `#       ${line}`),
  ];
  return `${lines.join('\n')}\n`;
}

/** A whole small ISA, or a variant of `base`. */
export function isaStarter(file: string, base: Isa | undefined): string {
  return `${schemaLine(file, 'isa')}\n${base ? variant(file, base) : NEW_ISA}`;
}
