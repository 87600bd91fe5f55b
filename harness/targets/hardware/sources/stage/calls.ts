import type { Design } from '../model.js';
import { Tokens } from '../scan/tokens.js';

export interface CallReplacement {
  /** System tasks, each with its `$`. */
  tasks: readonly string[];
  /** No longer than any of those names, so that every offset and line of a source stays as it is. */
  by: string;
}

function replaceIn(text: string, { tasks, by }: CallReplacement): string {
  const tokens = new Tokens(text, 'keep attributes');
  let [result, copied] = ['', 0];
  // A function may call a system task, but no task of ours.
  let isBarred = false;
  tokens.words.forEach((word, at) => {
    if (word === 'function' || word === 'endfunction') isBarred = word === 'function' && !by.startsWith('$');
    const start = tokens.offsets[at] as number;
    if (!tasks.includes(word) || isBarred || start < copied) return;
    const end = tokens.end(tokens.at(at + 1) === '(' ? tokens.after(at + 1) - 1 : at);
    const blank = text.slice(start, end).replace(/[^\n]/g, ' ');
    result += text.slice(copied, start) + by + blank.slice(by.length);
    copied = end;
  });
  return result + text.slice(copied);
}

/** The design with its calls of some system tasks turned into calls of another task, which takes no arguments. */
export function replaceCalls(design: Design, replacement: CallReplacement): Design {
  const units = new Map(design.index.units);
  for (const [file, unit] of units) {
    if (!replacement.tasks.some((task) => unit.text.includes(task))) continue;
    units.set(file, { ...unit, text: replaceIn(unit.text, replacement) });
  }
  return { ...design, index: { ...design.index, units } };
}
