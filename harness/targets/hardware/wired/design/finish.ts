import type { Design, SourceIndex } from '../../sources/index.js';
import { Tokens } from '../../sources/scan/tokens.js';

/** No longer than `$stop`, so that every offset and line of a source stays as it is. */
const TASK = 'A__Q';
const QUITS = /^\$(finish|stop)$/;

const DECLARATIONS = `reg assay_quit = 0;\ntask ${TASK}; assay_quit = 1; endtask`;

/**
 * The design's `$finish` sets `assay_quit`. Icarus looks for a task in the modules above its caller, and
 * Verilator outside all modules, so a bench needs one of these inside its top module and the other before it.
 */
export const FINISH_INSIDE = `\`ifndef VERILATOR\n${DECLARATIONS}\n\`endif`;
export const FINISH_BEFORE = `\`ifdef VERILATOR\n${DECLARATIONS}\n\`endif`;

function withoutFinish(text: string): string {
  if (!/\$(finish|stop)/.test(text)) return text;
  const { words, offsets } = new Tokens(text, 'keep attributes');
  let [result, copied] = ['', 0];
  // A function may not call a task.
  let isInFunction = false;
  words.forEach((word, at) => {
    if (word === 'function' || word === 'endfunction') isInFunction = word === 'function';
    const semicolon = QUITS.test(word) && !isInFunction ? words.indexOf(';', at) : -1;
    const [start, end] = [offsets[at], offsets[semicolon]];
    if (start === undefined || end === undefined || start < copied) return;
    const blank = text.slice(start, end).replace(/[^\n]/g, ' ');
    result += text.slice(copied, start) + TASK + blank.slice(TASK.length);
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
