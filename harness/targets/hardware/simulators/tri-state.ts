import type { SourcePlace, StagedDesign } from '../sources/index.js';
import { Tokens } from '../sources/scan/tokens.js';

const MAY_FLOAT = /^((buf|not)if[01]|r?[npc]mos|r?tran(if[01])?|highz[01]|trireg)$/;
const HAS_Z = /^'s?[bodh].*[z?]/i;

function firstDriver({ words }: Tokens): number {
  let [wildcardCases, isInValue] = [0, false];
  return words.findIndex((word, at) => {
    if (word === 'casez' || word === 'casex' || (word === 'case' && wildcardCases > 0)) wildcardCases++;
    else if (word === 'endcase' && wildcardCases > 0) wildcardCases--;
    else if (word === '=' || word === ';') isInValue = word === '=';
    const isZ = HAS_Z.test(word) || (words[at - 1] === "'" && /^z$/i.test(word));
    // In a label of `casez`, a z is a wildcard.
    return MAY_FLOAT.test(word) || (isZ && (isInValue || wildcardCases === 0));
  });
}

/** The first place at which a design can let a net float. */
export function findTriState({ texts }: StagedDesign): SourcePlace | undefined {
  for (const { text, locate } of texts) {
    const tokens = new Tokens(text, 'drop attributes');
    const offset = tokens.offsets[firstDriver(tokens)];
    if (offset !== undefined) return locate(offset);
  }
  return undefined;
}
