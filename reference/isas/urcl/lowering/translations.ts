function setIf(branch: string): string {
  return `${branch} +3 B C; IMM A 0; JMP +2; IMM A MAX`;
}

function repeatedShift(shift: string): string {
  return `MOV t C; MOV A B; BRZ +4 t; ${shift} A A; DEC t t; JMP -3`;
}

/**
 * A, B and C are the operands, and t and u are scratch registers. These are not the 2021 document's tables, many of
 * whose rows are wrong: they hold when operands are the same register, R0 or SP.
 */
const TEXTS: Record<string, string> = {
  MOV: 'ADD A B R0',
  NOP: 'ADD R0 R0 R0',
  JMP: 'BGE A R0 R0',
  HLT: 'IMM t +1; BGE t R0 R0',
  NOT: 'NOR A B R0',
  LSH: 'ADD A B B',
  INC: 'ADD A B 1',
  DEC: 'ADD A B MAX',
  NEG: 'NOT t B; INC A t',
  SUB: 'NEG t C; ADD A B t',
  OR: 'NOR t B C; NOT A t',
  AND: 'NOT t B; NOT u C; NOR A t u',
  NAND: 'AND t B C; NOT A t',
  XOR: 'AND t B C; NOR u B C; NOR A t u',
  XNOR: 'XOR t B C; NOT A t',
  BRL: 'BGE +2 B C; JMP A',
  BRG: 'BRL A C B',
  BLE: 'BGE A C B',
  BRZ: 'BGE A R0 B',
  BNZ: 'BGE A B 1',
  BRE: 'XOR t B C; BRZ A t',
  BNE: 'XOR t B C; BNZ A t',
  BRN: 'BGE A B MSB',
  BRP: 'BRL A B MSB',
  BOD: 'AND t B 1; BNZ A t',
  BEV: 'AND t B 1; BRZ A t',
  BRC: 'ADD t B C; BRL A t B',
  BNC: 'ADD t B C; BGE A t B',
  CPY: 'LOD t B; STR A t',
  PSH: 'MOV t A; DEC SP SP; STR SP t',
  POP: 'LOD t SP; INC SP SP; MOV A t',
  CAL: 'MOV t A; PSH +2; JMP t',
  RET: 'POP t; JMP t',

  LLOD: 'ADD t B C; LOD A t',
  LSTR: 'ADD t A B; STR t C',
  SRS: 'AND t B MSB; RSH u B; ADD A t u',
  BSR: repeatedShift('RSH'),
  BSL: repeatedShift('LSH'),
  BSS: repeatedShift('SRS'),
  MLT: 'MOV t B; MOV u C; IMM A 0; BEV +2 u; ADD A A t; LSH t t; RSH u u; BNZ -4 u',
  DIV: 'MOV t B; MOV u C; IMM A 0; BRL +4 t u; SUB t t u; INC A A; JMP -3',
  MOD: 'MOV t B; BRL +3 t C; SUB t t C; JMP -2; MOV A t',
  SETE: setIf('BRE'),
  SETNE: setIf('BNE'),
  SETG: setIf('BRG'),
  SETL: setIf('BRL'),
  SETGE: setIf('BGE'),
  SETLE: setIf('BLE'),
  SETC: setIf('BRC'),
  SETNC: setIf('BNC'),
};

/** Steps, each a mnemonic and its operands. */
export type LoweringRule = readonly (readonly string[])[];

export function readTranslation(text: string): LoweringRule {
  return text.split('; ').map((step) => step.split(' '));
}

export const TRANSLATIONS: ReadonlyMap<string, LoweringRule> = new Map(
  Object.entries(TEXTS).map(([mnemonic, text]) => [mnemonic, readTranslation(text)]),
);
