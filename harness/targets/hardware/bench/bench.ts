import { BENCH_TOP, RECORDER, SETTLE_FIRST } from '../simulators/index.js';
import type { BenchInputs, BenchText } from './part.js';
import { fileOf, hexFile, readList } from './verilog.js';

/** Goes to 1 just before the test is read, if the simulator asks for the design to settle first. */
export const SETTLED = 'assay_is_settled';
/** The time at which that happens. */
export const SETTLING_TIME = 0.5;

function numbersOf(texts: readonly BenchText[]): string[] {
  return texts.flatMap(({ numbers = [] }) => numbers);
}

/** The bench that these parts make. It is built once, and reads each test from files. */
export function benchText(texts: readonly BenchText[]): string {
  const all = (place: keyof BenchText): string => texts.flatMap((text) => text[place] ?? []).join('\n');
  const numbers = numbersOf(texts).map((name) => `assay_${name}`);
  return `${all('before')}
module ${BENCH_TOP};
${RECORDER}
reg assay_running = 0, assay_done = 0, ${SETTLED} = 0;
integer assay_periods = 0, assay_cycle = 0, assay_index;
reg [63:0] ${numbers.join(', ')}, assay_numbers [0:${numbers.length - 1}];
${all('declarations')}

task assay_read; begin
assay_open;
${readList('numbers')}
${numbers.map((name, at) => `${name} = assay_numbers[${at}];`).join('\n')}
${all('read')}
end endtask

task assay_load; begin
${all('load')}
end endtask

task assay_sample; if (assay_running && !assay_done) begin
${all('sample')}
end endtask

task assay_cycle_ends; begin
assay_beat;
assay_periods = assay_periods + 1;
assay_sample;
if (assay_running && !assay_done) assay_cycle = assay_cycle + 1;
end endtask

${all('logic')}

initial if ($test$plusargs("${SETTLE_FIRST}")) begin
#${SETTLING_TIME} ${SETTLED} = 1;
assay_read;
end

initial begin
${all('setUp')}
if ($test$plusargs("${SETTLE_FIRST}") == 0) assay_read;
${all('reset')}
${all('start')}
assay_running = 1;
wait (assay_done);
${all('report')}
assay_close;
end
endmodule
`;
}

/** The files that the bench of these parts reads for one test. A number that is not given is 0. */
export function benchFiles(
  texts: readonly BenchText[],
  inputs: readonly BenchInputs[],
): Record<string, string> {
  const given: Record<string, bigint | number> = Object.assign({}, ...inputs.map(({ numbers }) => numbers));
  const numbers = numbersOf(texts).map((name) => given[name] ?? 0);
  return Object.assign(
    { [fileOf('numbers')]: hexFile(numbers.entries()) },
    ...inputs.map(({ files }) => files),
  );
}
