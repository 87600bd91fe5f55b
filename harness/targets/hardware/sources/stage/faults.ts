import { quote } from '../../../../../reference/text/problems.js';
import { isClosedString } from '../inspect/paths.js';
import type { Design, Message, PreprocessorFault, SourceUnit } from '../model.js';
import { type Locator, stem } from '../places.js';
import { Tokens } from '../scan/tokens.js';

/** An include of a module that the caller supplies need not be there. */
export function isFatal({ fatal, missingInclude }: PreprocessorFault, { standIns }: Design): boolean {
  return fatal && !(missingInclude !== undefined && standIns.includes(stem(missingInclude)));
}

/** Faults that a compiler would report obscurely, or in the next file. Only the first is worth telling. */
export function findBreakage(
  design: Design,
  unit: SourceUnit,
  text: string,
  locate: Locator,
): Message | undefined {
  const marker = /^(<{7}|={7}|>{7})( |$)/m.exec(text);
  if (marker) {
    return {
      place: locate(marker.index),
      text: `"${marker[1]}" is the marker of a merge conflict`,
      hint: 'Keep one of the two versions, and delete the <<<<<<<, ======= and >>>>>>> lines.',
    };
  }
  const { words, offsets } = new Tokens(text, 'keep attributes');
  const open = words.findIndex((word) => word.startsWith('"') && !isClosedString(word));
  if (open >= 0) return { place: locate(offsets[open] as number), text: 'this string has no closing quote' };
  const unclosed = unit.definitions.find(
    (found) => !found.closed && design.modules.get(found.name) === found,
  );
  if (!unclosed) return undefined;
  const { kind, name, file, line } = unclosed;
  return { place: { file, line }, text: `the ${kind} ${quote(name)} has no end${kind}` };
}
