import type { Isa } from '../model/isa.js';
import { Problems, quote } from '../text/problems.js';
import { suggest } from '../text/suggest.js';
import { isMnemonic, mnemonicsOf } from './mnemonics.js';

/** Finds a misspelt mnemonic in an expansion when the description loads, and not when a student first uses it. */
export function checkPseudos(isa: Isa): void {
  const problems = new Problems();
  for (const { steps, location } of isa.pseudos) {
    const lines = steps.filter(({ action }) => action === 'emit').flatMap(({ text }) => text.split('\n'));
    for (const line of lines) {
      const mnemonic = /^\s*([\w.]+)(\s|$)/.exec(line)?.[1];
      if (mnemonic === undefined || isMnemonic(isa, mnemonic)) continue;
      const advice = suggest(mnemonic, mnemonicsOf(isa).keys());
      problems.add(location, `this expands to the unknown instruction ${quote(mnemonic)}`, advice);
    }
  }
  problems.throwIfAny();
}
