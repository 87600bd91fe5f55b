import { RECORDER } from '../../simulators/index.js';
import { BENCH } from '../design/elaborate.js';
import { FINISH_BEFORE, FINISH_INSIDE } from '../design/finish.js';
import type { Fitted } from '../design/fit.js';
import { drivePart, loadPortPart, resetSequence } from './drive.js';
import { endParts } from './end.js';
import { declareList, readList } from './job.js';
import type { Part } from './parts.js';
import { inputPart, outputPart } from './ports.js';
import { loadPart, memoryPart, registerParts } from './state.js';

/** The bench for one wiring. It holds nothing of any test. */
export function benchText(fitted: Fitted): string {
  const { codeStore, dataStore } = fitted;
  const parts: Part[] = [
    { declarations: [declareList('job')], setUp: [readList('job')] },
    drivePart(fitted),
    codeStore ? loadPart(codeStore, 'code') : {},
    dataStore ? loadPart(dataStore, 'data') : {},
    loadPortPart(fitted),
    inputPart(fitted),
    outputPart(fitted),
    memoryPart(fitted),
    ...registerParts(fitted),
    ...endParts(fitted),
  ];
  const all = (moment: keyof Part): string => parts.flatMap((part) => part[moment] ?? []).join('\n');
  return `${FINISH_BEFORE}
module ${BENCH};
${RECORDER}
reg assay_running = 0, assay_done = 0;
${FINISH_INSIDE}
integer assay_cycle = 0, assay_index;
${all('declarations')}

task assay_load; begin
${all('load')}
end endtask

task assay_sample; if (assay_running && !assay_done) begin
${all('sample')}
assay_quit = 0;
end endtask

task assay_cycle_ends; begin
assay_beat;
assay_sample;
if (assay_running) assay_cycle = assay_cycle + 1;
end endtask

always @(posedge assay_quit) assay_sample;

initial begin
assay_open;
${all('setUp')}
${resetSequence(fitted).join('\n')}
${all('start')}
assay_running = 1;
wait (assay_done);
${all('report')}
assay_close;
end
endmodule
`;
}
