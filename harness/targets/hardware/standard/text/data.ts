import { recordLine } from '../../simulators/index.js';
import type { Bench } from '../bench.js';
import { addressBits, range } from './vectors.js';

/** The data port. It knows the marker stores and does not apply them. */
export function dataText({ isa: { data }, timing, end }: Bench): string {
  const [address, cell] = [range(addressBits(data)), range(data.width)];
  const port = timing.isClocked
    ? `reg ${cell} assay_loaded = 0;
  always @(posedge assay_data_clock) if (assay_wren !== 1'b1) assay_loaded <= assay_data[assay_address];`
    : `wire ${cell} assay_loaded = assay_data[assay_address];`;
  return `
  reg ${cell} assay_data [0:${data.size - 1n}];
  wire ${address} assay_address = assay_address_dmem${address};
  ${port}
  assign assay_q_dmem = assay_loaded;

  wire assay_expects_marker = ${end.kind === 'markers' ? 'assay_fetched_marker' : '0'};
  reg [1:0] assay_markers_seen = 0;
  reg assay_all_unknown = 0;
  integer assay_cell;
  wire ${cell} assay_stored = assay_wren === 1'b1 ? assay_store_value : ${data.width}'bx;

  always @(posedge assay_data_clock) if (assay_running && assay_wren !== 1'b0) begin
    if (assay_expects_marker && assay_wren === 1'b1 && assay_address === assay_marker_0) begin
      assay_markers_seen[0] <= 1;
    end else if (assay_expects_marker && assay_wren === 1'b1 && assay_address === assay_marker_1) begin
      assay_markers_seen[1] <= assay_markers_seen[0];
    end else if ((assay_address ^ assay_address) !== 0) begin
      // Any cell may have been written.
      if (!assay_all_unknown) begin
        ${recordLine('lost %0d', 'assay_cycle')}
        \`ifndef VERILATOR
        for (assay_cell = 0; assay_cell < ${data.size}; assay_cell = assay_cell + 1)
          assay_data[assay_cell] <= ${data.width}'bx;
        \`endif
      end
      assay_all_unknown <= 1;
    end else begin
      assay_all_unknown <= 0;
      assay_data[assay_address] <= assay_stored;
      ${recordLine('store %0d %h %h %0.3f', 'assay_cycle', 'assay_address', 'assay_stored', '$realtime')}
    end
  end
`;
}
