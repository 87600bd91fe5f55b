/** The classes of instruction, by mnemonic. IN and OUT belong to none, and every implementation needs them. */
export const CORE: ReadonlySet<string> = new Set(['ADD', 'RSH', 'LOD', 'STR', 'BGE', 'NOR', 'IMM']);

export const BASIC: ReadonlySet<string> = new Set([
  ...CORE,
  ...'SUB JMP MOV NOP LSH INC DEC NEG AND OR NOT XNOR XOR NAND PSH POP CAL RET HLT CPY'.split(' '),
  ...'BRL BRG BRE BNE BOD BEV BLE BRZ BNZ BRN BRP BRC BNC'.split(' '),
]);

/** Added after the 2021 document. */
export const LATER: ReadonlySet<string> = new Set(
  'SDIV SBRL SBRG SBLE SBGE SSETL SSETG SSETLE SSETGE UMLT SUMLT ABS'.split(' '),
);

const ONE_VALUE_BRANCHES = ['BRZ', 'BNZ', 'BOD', 'BEV', 'BRN', 'BRP'];
const TAKE_TWO_IMMEDIATES = ['ADD', 'SUB', 'LLOD', 'LSTR'];

/** The operand that must be a register, and is not, for the instruction to be in the 2021 operand tables. */
export function forbiddenImmediate(mnemonic: string, isImmediate: readonly boolean[]): number | undefined {
  const [, second, third] = isImmediate;
  if (second && ONE_VALUE_BRANCHES.includes(mnemonic)) return 1;
  return second && third && !TAKE_TWO_IMMEDIATES.includes(mnemonic) ? 2 : undefined;
}
