import type { BenchText } from '../bench/part.js';
import { type Design, replaceCalls } from '../sources/index.js';

/** No longer than `$stop`, so that every offset and line of a source stays as it is. */
const TASK = 'A__Q';
const DECLARATIONS = `reg assay_quit = 0;\ntask ${TASK}; assay_quit = 1; endtask`;

/**
 * The design's `$finish` sets `assay_quit`. Icarus looks for a task in the modules above its caller, and
 * Verilator outside all modules.
 */
export const FINISH_TEXT: BenchText = {
  before: [`\`ifdef VERILATOR\n${DECLARATIONS}\n\`endif`],
  declarations: [`\`ifndef VERILATOR\n${DECLARATIONS}\n\`endif`],
};

/** Verilog-2005 runs nothing after `$finish`, so the bench takes over that call to read the state first. */
export function interceptFinish(design: Design): Design {
  return replaceCalls(design, { tasks: ['$finish', '$stop'], by: TASK });
}
