import type { Design, SourceIndex } from '../../sources/index.js';
import { Tokens } from '../../sources/scan/tokens.js';

/** As short as `$stop`, so that every offset and line of a source stays as it is. */
const MACRO = 'A__Q';
const QUITS = /^\$(finish|stop)$/;

/** For the start of a bench. It says what the design's own `$finish` and `$stop` do. */
export function finishMacro(statement: string): string {
  return `\`define ${MACRO} ${statement}\n`;
}

function withoutFinish(text: string): string {
  if (!/\$(finish|stop)/.test(text)) return text;
  const { words, offsets } = new Tokens(text, 'keep attributes');
  let [result, copied] = ['', 0];
  words.forEach((word, at) => {
    const semicolon = QUITS.test(word) ? words.indexOf(';', at) : -1;
    const [start, end] = [offsets[at], offsets[semicolon]];
    if (start === undefined || end === undefined || start < copied) return;
    const blank = text.slice(start, end).replace(/[^\n]/g, ' ');
    result += `${text.slice(copied, start)}\`${MACRO}${blank.slice(MACRO.length + 1)}`;
    copied = end;
  });
  return result + text.slice(copied);
}

/** Verilog-2005 runs nothing after `$finish`, so the bench takes over that call to read the state first. */
export function interceptFinish(design: Design): Design {
  const units: SourceIndex['units'] = new Map(design.index.units);
  for (const file of new Set([...design.modules.values()].map(({ unit }) => unit))) {
    const unit = units.get(file);
    if (unit) units.set(file, { ...unit, text: withoutFinish(unit.text) });
  }
  return { ...design, index: { ...design.index, units } };
}
