import { RECORDER, recordLine, SETTLE_FIRST } from '../../simulators/index.js';
import type { Bench } from '../bench.js';
import { type Edges, FILES, SETTINGS } from '../inputs.js';
import { dataText } from './data.js';
import { fetchText } from './fetch.js';
import { range } from './vectors.js';

export const BENCH_TOP = 'assay_bench';

/** The bench's `settled` variable, if nothing that differs between tests reaches the design before reset ends. */
export function settledVariable({ timing }: Bench, timings: readonly Edges[]): string | undefined {
  const isAlike = timing.isClocked && timing.resetEdges === 0 && !timings.some(({ regfile }) => regfile);
  return isAlike ? `${BENCH_TOP}.assay_is_settled` : undefined;
}

function nets({ isa, widths, registers }: Bench): string {
  const [number, value] = [range(widths.registerNumber), range(widths.register)];
  return `
  reg [31:0] assay_settings [0:${SETTINGS.length - 1}];
  reg [31:0] ${SETTINGS.map((name) => `assay_${name}`).join(', ')};
  // The top bit says whether the register is preset.
  reg ${range(widths.register + 1)} assay_presets [0:${registers.length - 1}];

  reg assay_clock = 0, assay_reset = 0, assay_is_reset = 0, assay_running = 0;
  reg assay_settles_first, assay_is_settled = 0;
  integer assay_cycle = 0, assay_index;

  wire ${range(widths.address)} assay_address_imem, assay_address_dmem;
  wire ${range(isa.code.width)} assay_q_imem;
  wire ${range(isa.data.width)} assay_store_value, assay_q_dmem;
  wire ${number} assay_write_number, assay_number_a, assay_number_b;
  wire ${value} assay_write_value, assay_value_a, assay_value_b;
  wire assay_wren, assay_write_enable, assay_halted;

  wire assay_processor_clock = assay_clock;
  wire assay_processor_reset = assay_reset;
  wire assay_regfile_reset = assay_reset;
  wire ${value} assay_processor_a = assay_value_a;
  // A memory on the falling edge first reads as reset ends, since at time 0 its address is not yet known.
  wire assay_falling_clock = !assay_clock && assay_is_reset;
  wire assay_code_clock = assay_code_falls[0] ? assay_falling_clock : assay_clock;
  wire assay_data_clock = assay_data_falls[0] ? assay_falling_clock : assay_clock;

  // While the clock is stopped, the bench takes the register file's ports to preset it and to read it.
  reg assay_by_hand = 0, assay_hand_clock = 0, assay_hand_enable = 0;
  reg ${number} assay_hand_number = 0;
  reg ${value} assay_hand_value = 0;
  wire assay_regfile_clock = (assay_clock | assay_hand_clock) ^ assay_regfile_falls[0];
  wire assay_regfile_enable = assay_by_hand ? assay_hand_enable : assay_write_enable;
  wire ${number} assay_regfile_number = assay_by_hand ? assay_hand_number : assay_write_number;
  wire ${number} assay_regfile_number_a = assay_by_hand ? assay_hand_number : assay_number_a;
  wire ${value} assay_regfile_value = assay_by_hand ? assay_hand_value : assay_write_value;

  wire assay_write_clock = assay_clock ^ assay_regfile_falls[0];
  always @(posedge assay_write_clock) if (assay_running && assay_write_enable === 1'b1)
    ${recordLine('write %0d %h %h %0.3f', 'assay_cycle', 'assay_write_number', 'assay_write_value', '$realtime')}
`;
}

function clear({ isa: { code, data } }: Bench): string {
  const loop = (name: string, size: bigint): string => `
    for (assay_index = 0; assay_index < ${size}; assay_index = assay_index + 1) ${name}[assay_index] = 0;`;
  return loop('assay_data', data.size) + (code === data ? '' : loop('assay_code', code.size));
}

function load({ isa }: Bench): string {
  const settings = SETTINGS.map((name, index) => `assay_${name} = assay_settings[${index}];`);
  return `
  task assay_load;
    begin
      assay_open;
      $readmemh("${FILES.settings}", assay_settings);
      ${settings.join('\n      ')}
      ${isa.code === isa.data ? '' : `$readmemh("${FILES.code}", assay_code);`}
      $readmemh("${FILES.data}", assay_data);
      $readmemh("${FILES.epilogue}", assay_epilogue);
      $readmemh("${FILES.presets}", assay_presets);
    end
  endtask
`;
}

function resetAndPreset({ timing, widths, registers }: Bench): string {
  const half = timing.period / 2;
  return `
    assay_reset = 1;
    repeat (${timing.resetEdges}) begin
      #${half} assay_clock = 1;
      #${half} assay_clock = 0;
      assay_beat;
    end
    #0.5 assay_is_settled = 1;
    if (assay_settles_first) assay_load;
    #0.5 assay_reset = 0;
    assay_is_reset = 1;
    for (assay_index = 0; assay_index < ${registers.length}; assay_index = assay_index + 1)
      if (assay_presets[assay_index][${widths.register}]) begin
        #1 assay_by_hand = 1;
        assay_hand_enable = 1;
        assay_hand_number = assay_index;
        assay_hand_value = assay_presets[assay_index];
        #${half} assay_hand_clock = 1;
        #${half} assay_hand_clock = 0;
        #${half} assay_hand_enable = 0;
        assay_beat;
      end
    assay_by_hand = 0;
    #${half - 1} assay_running = 1;`;
}

function report({ isa, timing, registers }: Bench): string {
  const half = timing.period / 2;
  return `
    assay_running = 0;
    assay_by_hand = 1;
    for (assay_index = 0; assay_index < ${registers.length}; assay_index = assay_index + 1) begin
      assay_hand_number = assay_index;
      #${half} ${recordLine('register %0d %h', 'assay_index', 'assay_value_a')}
      assay_beat;
    end
    for (assay_index = 0; assay_index < ${isa.data.size}; assay_index = assay_index + 1)
      if (assay_data[assay_index] !== 0) ${recordLine('cell %0d %h', 'assay_index', 'assay_data[assay_index]')}`;
}

/** The whole bench, around the instances of a design's two modules. */
export function benchText(bench: Bench, instances: string): string {
  const half = bench.timing.period / 2;
  const hasEnded =
    bench.end.kind === 'markers' ? 'assay_markers_seen[1]' : "assay_is_ending && assay_halted === 1'b1";
  const stopped = (why: string): string =>
    recordLine(`stop ${why} %0d %h %0.3f`, 'assay_cycle', 'assay_fetch', '$realtime');
  return `\`timescale 1ns / 1ps
module ${BENCH_TOP};
${RECORDER}${nets(bench)}${fetchText(bench)}${dataText(bench)}
${instances}
  wire assay_has_ended = ${hasEnded};

  task assay_tick;
    begin
      assay_cycle = assay_cycle + 1;
      assay_clock = 1;
      #${half} assay_clock = 0;
      #${half} assay_beat;
    end
  endtask
${load(bench)}
  initial begin${clear(bench)}
    assay_settles_first = $test$plusargs("${SETTLE_FIRST}") != 0;
    if (assay_settles_first) {assay_code_falls, assay_data_falls, assay_regfile_falls} = 0;
    else assay_load;${resetAndPreset(bench)}

    assay_tick;
    while (!assay_has_ended && !assay_has_strayed && assay_cycle < assay_budget) assay_tick;
    if (assay_has_ended) begin
      repeat (assay_drain) assay_tick;
      ${stopped('ended')}
    end
    else if (assay_has_strayed) ${stopped('strayed')}
    else if (assay_is_ending) ${stopped('silent')}
    else ${stopped('budget')}
${report(bench)}
    assay_close;
  end
endmodule
`;
}
