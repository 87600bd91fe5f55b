import type { Program } from '../../model/program.js';
import { allOnes, toUnsigned } from '../../text/numbers.js';
import { refuse } from '../../text/problems.js';
import type { Headers } from './front/headers.js';
import { DW, type ParsedUrcl, type UrclItem } from './front/parse.js';
import type { UrclProgram } from './front/program.js';
import type { OperandRole } from './front/roles.js';
import type { UrclValue } from './front/values.js';

const INDENT = '    ';

export function headerLines({ bits, minReg, minHeap, minStack, runsInRam }: Headers): string[] {
  return [
    `BITS == ${bits}`,
    `MINREG ${minReg}`,
    `MINHEAP ${minHeap}`,
    `MINSTACK ${minStack}`,
    `RUN ${runsInRam ? 'RAM' : 'ROM'}`,
  ];
}

/** An operand with no minus sign, which means different things in different places. */
export function valueText({ kind, number, text }: UrclValue, role: OperandRole, bits: number): string {
  if (kind !== 'number' && kind !== 'relative') return text;
  if (role === 'source') return String(toUnsigned(number, bits));
  return String(number < 0n ? allOnes(64) : number);
}

export function statementLine(mnemonic: string, operands: readonly string[]): string {
  return INDENT + [mnemonic, ...operands].join(' ');
}

function itemLines({ mnemonic, values, roles, labels }: UrclItem, { headers }: ParsedUrcl): string[] {
  const operands = values.map((value, index) => valueText(value, roles[index] ?? 'source', headers.bits));
  if (mnemonic !== DW) return [...labels, statementLine(mnemonic, operands)];
  const words = operands.length > 0 ? operands : ['[]'];
  return [...labels, ...words.map((word) => statementLine(DW, [word]))];
}

/** The parsed program as text: every header, and no macro, constant or relative. */
export function printProgram(program: Program): string {
  const { parsed } = program as Partial<UrclProgram>;
  if (!parsed) return refuse(undefined, 'only a program that came from URCL text can be printed');
  const body = parsed.items.flatMap((item) => itemLines(item, parsed));
  return [...headerLines(parsed.headers), '', ...body, ...parsed.endLabels, ''].join('\n');
}
