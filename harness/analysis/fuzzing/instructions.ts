import type { Instruction, Isa } from '../../../reference/model/isa.js';
import { quote, refuse } from '../../../reference/text/problems.js';
import { suggest } from '../../../reference/text/suggest.js';

/** Its name, and each mnemonic that it is written with, in lower case. */
function spellingsOf({ name, syntaxes }: Instruction): string[] {
  const mnemonics = syntaxes.flatMap(({ mnemonic: [first] }) =>
    first?.kind === 'literal' ? [first.text] : [],
  );
  return [name, ...mnemonics].map((text) => text.toLowerCase());
}

function named(isa: Isa, words: readonly string[]): Instruction[] {
  return words.flatMap((word) => {
    const found = isa.instructions.filter((each) => spellingsOf(each).includes(word.toLowerCase()));
    if (found.length > 0) return found;
    const known = new Set(isa.instructions.flatMap(spellingsOf));
    return refuse(undefined, `${isa.name} has no instruction ${quote(word)}`, suggest(word, known));
  });
}

/** The names of the instructions that are left, or nothing if all are. */
export function chooseInstructions(
  isa: Isa,
  only: readonly string[] | undefined,
  exclude: readonly string[] | undefined,
): string[] | undefined {
  if (!only && !exclude) return undefined;
  const [wanted, unwanted] = [only ? named(isa, only) : isa.instructions, named(isa, exclude ?? [])];
  const left = isa.instructions.filter((each) => wanted.includes(each) && !unwanted.includes(each));
  if (left.length === 0) refuse(undefined, 'no instruction is left to write programs with');
  return left.map(({ name }) => name);
}
