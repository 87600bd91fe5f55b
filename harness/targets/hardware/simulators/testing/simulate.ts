import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSandbox } from '../../../../system/processes/sandbox.js';
import { makeScratchFolder } from '../../../../system/processes/scratch.js';
import { findDesigns, VERILOG } from '../../sources/index.js';
import { scanFolder } from '../../sources/scan/scan.js';
import {
  buildSimulation,
  RECORDER,
  recordLine,
  type Simulation,
  type SimulationResult,
  type SimulationSettings,
} from '../index.js';

const BENCH = `
module assay_bench;
  ${RECORDER}
  reg assay_clock = 0;
  wire assay_clock_out = assay_clock;
  wire [7:0] assay_value;
  part assay_part (.clock(assay_clock_out), .value(assay_value));
  initial begin
    assay_open;
    repeat (20) begin
      #5 assay_clock = !assay_clock;
      assay_beat;
    end
    ${recordLine('value %h', 'assay_value')}
    assay_close;
  end
endmodule
`;

/** Builds a module with the ports `clock` and `value` under a bench that records the value after ten cycles. */
export async function withSimulation<Result>(
  body: string,
  settings: Partial<SimulationSettings>,
  use: (simulation: Simulation) => Promise<Result>,
): Promise<Result> {
  const scratch = makeScratchFolder('test');
  try {
    writeFileSync(
      join(scratch.path, 'part.v'),
      `module part(input clock, output [7:0] value);\n${body}\nendmodule\n`,
    );
    const [design] = findDesigns(scanFolder(scratch.path), [{ name: 'part' }]);
    if (!design) throw new Error('there is always a design');
    const simulation = await buildSimulation(
      { design, bench: BENCH, instances: ['assay_part'] },
      {
        frontend: VERILOG,
        simulator: 'icarus',
        sandbox: await openSandbox('auto'),
        options: { note: (): void => {}, hidden: [] },
        ...settings,
      },
    );
    return await use(simulation).finally(simulation.close);
  } finally {
    scratch.remove();
  }
}

export function simulate(
  body: string,
  settings: Partial<SimulationSettings> = {},
): Promise<SimulationResult> {
  return withSimulation(body, settings, (simulation) => simulation.run());
}
