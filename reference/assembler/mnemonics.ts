import type { Instruction, Isa, Pseudo, Syntax } from '../model/isa.js';
import { memoize } from '../text/memoize.js';

/** One way to read a statement that starts with a given mnemonic. */
export interface MnemonicForm {
  form: Instruction | Pseudo;
  syntax: Syntax;
  /** The operands that the mnemonic itself gives, by their index. */
  suffixes: ReadonlyMap<number, { text: string; value: bigint }>;
}

function spellings(form: Instruction | Pseudo, syntax: Syntax): [string, MnemonicForm][] {
  let found: [string, MnemonicForm['suffixes']][] = [['', new Map()]];
  for (const element of syntax.mnemonic) {
    if (element.kind === 'literal') {
      found = found.map(([start, suffixes]) => [start + element.text.toLowerCase(), suffixes]);
      continue;
    }
    const type = form.operands[element.operand]?.type;
    const names = type?.kind === 'names' ? [...type.names] : [];
    found = found.flatMap(([start, suffixes]) =>
      names.map(([text, value]): (typeof found)[number] => [
        start + text,
        new Map([...suffixes, [element.operand, { text, value }]]),
      ]),
    );
  }
  return found.map(([mnemonic, suffixes]) => [mnemonic, { form, syntax, suffixes }]);
}

function suffixLength({ suffixes }: MnemonicForm): number {
  return [...suffixes.values()].reduce((length, { text }) => length + text.length, 0);
}

/** By mnemonic, in lower case. The longest stem comes first, then instructions, then pseudo-instructions. */
export const mnemonicsOf = memoize((isa: Isa): ReadonlyMap<string, readonly MnemonicForm[]> => {
  const table = new Map<string, MnemonicForm[]>();
  for (const form of [...isa.instructions, ...isa.pseudos]) {
    for (const [mnemonic, candidate] of form.syntaxes.flatMap((syntax) => spellings(form, syntax))) {
      table.set(mnemonic, [...(table.get(mnemonic) ?? []), candidate]);
    }
  }
  for (const candidates of table.values()) candidates.sort((a, b) => suffixLength(a) - suffixLength(b));
  return table;
});

export function isMnemonic(isa: Isa, text: string): boolean {
  return mnemonicsOf(isa).has(text.toLowerCase()) || isa.assembly.directives.has(text.toLowerCase());
}
