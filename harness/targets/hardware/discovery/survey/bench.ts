import { RECORDER, recordLine } from '../../simulators/index.js';
import { connect } from '../../wired/bench/drive.js';
import { readList } from '../../wired/bench/job.js';
import { driver, inside, unsigned } from '../../wired/bench/parts.js';
import { dumpStore, loadPart } from '../../wired/bench/state.js';
import { BENCH } from '../../wired/design/elaborate.js';
import { FINISH_INSIDE } from '../../wired/design/finish.js';
import type { Bits } from '../../wired/design/hierarchy.js';
import type { Store } from '../../wired/design/store.js';
import { USUAL_PERIOD } from '../../wired/file/read.js';
import type { Watched } from './candidates.js';
import { ROLES, type Role } from './guesses.js';

/** A run stops once nothing has changed for this many cycles. */
const IDLE_CYCLES = 80;

/** The settings of a run start with these. A role for each control follows, and then a value for each data input. */
export const SETTINGS = ['cycles', 'resetEnd', 'codeStore'] as const;

/** All that one build can drive, load and watch. Each run chooses among it. */
export interface Layout {
  module: string;
  inputs: ReadonlyMap<string, Bits>;
  controls: string[];
  dataInputs: string[];
  ownClock: string | undefined;
  codeStores: Store[];
  dataStores: Store[];
  watched: Watched[];
}

function setting(name: (typeof SETTINGS)[number]): string {
  return `assay_settings[${SETTINGS.indexOf(name)}]`;
}

/** Sets each control that has one of the given roles. */
function drive({ controls }: Layout, levels: Partial<Record<Role, string>>): string {
  const cases = (text: string): string[] =>
    Object.entries(levels).map(
      ([role, level]) => `${ROLES.indexOf(role as Role)}: ${driver({ text })} = ${level};`,
    );
  const choice = (pin: string, at: number): string =>
    `case (assay_settings[${SETTINGS.length + at}]) ${cases(pin).join(' ')} endcase`;
  return controls.map(choice).join('\n');
}

/** It sleeps until its signal changes, which costs far less than a comparison in every cycle. */
function watcher({ names }: Watched, number: number): string {
  const path = { text: names[0]?.path ?? '' };
  const record = recordLine(`value ${number} %0d %h`, 'assay_cycle', unsigned(path));
  return `always begin @(assay_sample); ${record} assay_changed = assay_cycle; @(${inside(path)}); end`;
}

export function surveyBench(layout: Layout): string {
  const { module, inputs, controls, dataInputs, ownClock, codeStores, dataStores, watched } = layout;
  const loads = codeStores.map((store, number) => loadPart(store, `code${number}`));
  const ifChosen = (moment: 'setUp' | 'load'): string =>
    loads
      .map(
        (part, number) => `if (${setting('codeStore')} == ${number}) begin ${part[moment]?.join('\n')} end`,
      )
      .join('\n');
  const firstValue = SETTINGS.length + controls.length;
  const clocks = drive(layout, {
    clock: 'assay_tick[0]',
    'slow-high': '!assay_tick[1]',
    'slow-low': 'assay_tick[1]',
  });
  const quarter = USUAL_PERIOD / 4;
  return `module ${BENCH};
${RECORDER}
reg [63:0] assay_settings [0:${firstValue + dataInputs.length}];
reg [1:0] assay_tick = 0;
${FINISH_INSIDE}
integer assay_cycle = 0, assay_changed = 0, assay_index;
event assay_sample;
${connect(module, [], inputs).join('\n')}
${loads.flatMap((part) => part.declarations ?? []).join('\n')}
${watched.map(watcher).join('\n')}

always begin
#${2 * quarter} assay_tick = assay_tick + 1;
${clocks}
end

${ownClock ? `always @(posedge ${inside({ text: ownClock })})` : `initial #${2 * quarter - 0.1} forever`} begin
assay_beat;
assay_cycle = assay_cycle + 1;
-> assay_sample;
${ownClock ? '' : `#${USUAL_PERIOD};`}
end

// An own clock that never ticks must not leave the run without an end.
initial begin
#1 #(${setting('cycles')} * 1000) assay_close;
end

initial begin
assay_open;
${readList('settings')}
${[...inputs.keys()].map((text) => `${driver({ text })} = 0;`).join('\n')}
${dataInputs.map((text, at) => `${driver({ text })} = assay_settings[${firstValue + at}];`).join('\n')}
${drive(layout, { high: '1', 'slow-high': '1', 'reset-low': '1' })}
${ifChosen('setUp')}
#${ownClock ? 0.01 : 1};
${ifChosen('load')}
${drive(layout, { 'reset-high': '1', 'reset-low': '0' })}
if (${setting('resetEnd')} > 0) begin
#(${setting('resetEnd')} - 1);
${drive(layout, { 'reset-high': '0', 'reset-low': '1' })}
#0.01;
${ifChosen('load')}
end
wait (assay_cycle >= ${setting('cycles')} || assay_cycle > assay_changed + ${IDLE_CYCLES});
${dataStores.map((store, number) => dumpStore(store, `store${number}`)).join('\n')}
assay_close;
end
endmodule
`;
}
