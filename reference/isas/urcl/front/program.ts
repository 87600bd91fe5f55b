import { locate } from '../../../assembler/tokens.js';
import type { Decoded, Isa, Operand } from '../../../model/isa.js';
import type { Program, Segment, SourceLine } from '../../../model/program.js';
import { allOnes, toUnsigned } from '../../../text/numbers.js';
import type { Source } from '../../../text/source.js';
import { DW, type ParsedUrcl, parse } from './parse.js';
import { operandValue, roleOf } from './roles.js';
import type { UrclValue } from './values.js';

const PORT_BITS = 64;

export interface UrclProgram extends Program {
  parsed: ParsedUrcl;
}

function specialise(isa: Isa, { headers, staticSize, highestRegister }: ParsedUrcl): Isa {
  const constants = new Map([
    ['BITS', BigInt(headers.bits)],
    ['MINREG', headers.minReg],
    ['MINHEAP', headers.minHeap],
    ['MINSTACK', headers.minStack],
    ['RUN_RAM', headers.runsInRam ? 1n : 0n],
    ['STATIC_SIZE', staticSize],
  ]);
  const sized = isa.specialise(constants);
  const hasEnough = highestRegister <= (sized.constants.get('LAST_REGISTER') ?? 0n);
  return hasEnough ? sized : isa.specialise(constants.set('LAST_REGISTER', highestRegister));
}

/** Cutting a number that does not fit could turn it into a real address or port. The highest is neither. */
function saturated(number: bigint, width: number): bigint {
  return toUnsigned(number, width) === number ? number : allOnes(width);
}

function encodeValue(isa: Isa, operand: Operand, { kind, number }: UrclValue): bigint {
  if (kind === 'register' || kind === 'sp' || kind === 'pc') return operandValue(operand, kind, number);
  const role = roleOf(operand);
  if (role === 'target') return operandValue(operand, 'address', saturated(number, isa.pc.width));
  if (role === 'port') return operandValue(operand, 'port', saturated(number, PORT_BITS));
  return operandValue(operand, 'immediate', toUnsigned(number, isa.data.width));
}

/** Assembles a program as it is written, for the ISA that its headers ask for. */
export function assembleUrcl(sources: readonly Source[], described: Isa, isStrict: boolean): UrclProgram {
  // The ISA may come from another program, whose headers are no defaults for this one.
  const parsed = parse(sources, described.specialise(new Map()), isStrict);
  const isa = specialise(described, parsed);
  const byMnemonic = new Map(isa.instructions.map((each) => [each.name.toUpperCase(), each]));
  const instructions = new Map<bigint, Decoded>();
  const segments: Segment[] = [];
  const lines: SourceLine[] = [];
  for (const { mnemonic, values, address, head } of parsed.items) {
    const instruction = mnemonic === DW ? undefined : byMnemonic.get(mnemonic);
    const location = locate(head);
    if (instruction) {
      const encoded = instruction.operands.map((operand, index) => {
        const value = values[index];
        return value ? encodeValue(isa, operand, value) : 0n;
      });
      instructions.set(address, { instruction, values: encoded });
      lines.push({ memory: isa.code, address, size: 1, isInstruction: true, location });
    } else if (values.length > 0) {
      const cells = values.map(({ number }) => toUnsigned(number, isa.data.width));
      segments.push({ memory: isa.data, address, cells });
      lines.push({ memory: isa.data, address, size: cells.length, isInstruction: false, location });
    }
  }
  return {
    isa,
    entry: 0n,
    end: parsed.codeEnd,
    segments,
    span: { start: 0n, end: parsed.codeEnd },
    symbols: new Map([...parsed.labels].map(([name, { address }]) => [name, address])),
    lines,
    warnings: parsed.warnings,
    instructions,
    parsed,
  };
}
