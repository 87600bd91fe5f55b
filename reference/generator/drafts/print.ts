import { tryAssembling } from '../../assembler/assemble.js';
import { encodeInstruction, placeField, readField } from '../../description/fields.js';
import { disassemble, printInstruction } from '../../disassembler/disassemble.js';
import type { Decoded, Form, Instruction, Isa, Operand } from '../../model/isa.js';
import { cellsIn, type Program } from '../../model/program.js';
import { buildProgram, codeStart } from './build.js';
import { addressesOf, type DraftLine, isLabel, resolveLine } from './draft.js';
import { type InstructionVariant, packValues } from './variants.js';

/** How assembly languages spell a label and its definition. The assembler shows which is right. */
const LABEL_STYLES = [
  { prefix: 'L', suffix: ':' },
  { prefix: '.L', suffix: '' },
  { prefix: '.L', suffix: ' __LABEL_SET' },
];
const INDENT = '    ';

type LabelStyle = (typeof LABEL_STYLES)[number];

const styles = new WeakMap<InstructionVariant, LabelStyle | undefined>();

export interface Listing {
  text: string;
  /** What the text assembles to. */
  program: Program;
}

/** The printer knows no labels, but it knows operands whose values have names. */
function named(operand: Operand, name: string, value: bigint): Operand {
  return { ...operand, type: { kind: 'names', names: new Map([[name, value]]), takesNumbers: false } };
}

function namedInForm(operand: Operand, name: string, value: bigint): Operand {
  const { field, type } = operand;
  if (!field || type.kind !== 'number') return operand;
  return named(operand, name, readField(field, placeField(field, value / type.scale)));
}

function withLabels(
  line: DraftLine,
  values: readonly bigint[],
  nameOf: (ahead: number) => string,
): Instruction {
  let slot = 0;
  const visit = (operand: Operand, rename: typeof named): Operand => {
    const [argument, value = 0n] = [line.values[slot], values[slot]];
    slot++;
    return isLabel(argument) ? rename(operand, nameOf(argument.ahead), value) : operand;
  };
  const { instruction, forms } = line.variant;
  const operands = instruction.operands.map((operand, index): Operand => {
    const form = forms[index];
    if (!form) return visit(operand, named);
    const renamed: Form = { ...form, operands: form.operands.map((inner) => visit(inner, namedInForm)) };
    return { ...operand, type: { kind: 'forms', forms: [renamed] } };
  });
  return { ...instruction, operands };
}

function printPlain(isa: Isa, decoded: Decoded, address: bigint): string {
  if (!isa.isEncoded) return printInstruction(isa, decoded, address);
  return disassemble(isa, encodeInstruction(isa, decoded), address)
    .map(({ text }) => text)
    .join('\n');
}

/** `labelled` tells which lines name their targets. The others give numbers. */
function print(
  isa: Isa,
  lines: readonly DraftLine[],
  style: LabelStyle | undefined,
  labelled: (line: DraftLine) => boolean,
): string {
  const addresses = addressesOf(lines, codeStart(isa));
  const hasLabel = (line: DraftLine): boolean => line.values.some(isLabel) && labelled(line);
  const pointedAt = lines.flatMap((line, index) =>
    hasLabel(line) ? line.values.filter(isLabel).map(({ ahead }) => index + ahead) : [],
  );
  const targets = [...new Set(pointedAt)].sort((a, b) => a - b);
  const nameOf = (index: number): string => `${style?.prefix}${targets.indexOf(index) + 1}`;
  const statements = lines.map((line, index) => {
    const address = addresses[index] ?? 0n;
    const slots = resolveLine(line, index, addresses) ?? [];
    const values = packValues(line.variant, slots);
    if (!hasLabel(line)) return printPlain(isa, { instruction: line.variant.instruction, values }, address);
    const instruction = withLabels(line, slots, (ahead) => nameOf(index + ahead));
    return printInstruction(isa, { instruction, values }, address);
  });
  const indent = targets.length > 0 ? INDENT : '';
  const rows = [...statements, undefined].flatMap((statement, index) => [
    ...(targets.includes(index) ? [nameOf(index) + style?.suffix] : []),
    ...(statement === undefined ? [] : [indent + statement]),
  ]);
  return `${rows.join('\n')}\n`;
}

/** An assembler may add cells of its own at the end, such as a halt. */
function beginsWith(assembled: Program, built: Program): boolean {
  if (built.instructions) {
    return [...built.instructions].every(([address, { instruction, values }]) => {
      const other = assembled.instructions?.get(address);
      return other?.instruction.name === instruction.name && String(other.values) === String(values);
    });
  }
  const cells = cellsIn(assembled, assembled.isa.code);
  return [...cellsIn(built, built.isa.code)].every(([address, cell]) => cells.get(address) === cell);
}

/** Prints the lines, and gives nothing unless the text assembles to them again. */
function printChecked(
  isa: Isa,
  lines: readonly DraftLine[],
  style: LabelStyle | undefined,
  labelled: (line: DraftLine) => boolean,
): Listing | undefined {
  const text = print(isa, lines, style, labelled);
  const [built, program] = [buildProgram(isa, lines), tryAssembling(isa, text)];
  return built && program && beginsWith(program.lowering?.original ?? program, built)
    ? { text, program }
    : undefined;
}

/** The style in which a line of this variant can name its target, if there is one. */
function styleFor(isa: Isa, { variant, values }: DraftLine): LabelStyle | undefined {
  if (!styles.has(variant)) {
    const alone = [{ variant, values: values.map((value) => (isLabel(value) ? { ahead: 1 } : value)) }];
    const style = LABEL_STYLES.find((each) => printChecked(isa, alone, each, () => true));
    styles.set(variant, style);
  }
  return styles.get(variant);
}

/** Source that is known to assemble to these lines: with labels where they can be had, and else with numbers. */
export function listingOf(isa: Isa, lines: readonly DraftLine[]): Listing | undefined {
  if (!buildProgram(isa, lines)) return undefined;
  const jumps = lines.filter(({ values }) => values.some(isLabel));
  const style = jumps.map((line) => styleFor(isa, line)).find((each) => each !== undefined);
  const labelled = style && printChecked(isa, lines, style, (line) => styleFor(isa, line) === style);
  return labelled ?? printChecked(isa, lines, undefined, () => false);
}
