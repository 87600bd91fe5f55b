import type { Bench } from '../bench.js';
import { Arrival, EPILOGUE_LENGTH, FETCH_LEAD } from '../ending.js';
import { addressBits, range } from './vectors.js';

/** Follows the fetch address, to know when the program has been left by the reference's own exit. */
function watcher({ isa, end }: Bench): string {
  const address = range(addressBits(isa.code));
  // With no markers, a design that halts in the wrong place is never entered, and needs no other guard.
  const mayStray = end.kind === 'markers' ? 1 : 0;
  return `
  wire ${address} assay_fetch = assay_address_imem${address};
  wire ${address} assay_offset = assay_fetch - assay_entry${address};
  reg ${address} assay_last_fetch = 0;
  wire ${address} assay_advance = assay_fetch - assay_last_fetch;
  reg assay_entered = 0, assay_past_epilogue = 0;
  integer assay_returns = 0, assay_still = 0, assay_strayed = 0;

  wire assay_at_entry = assay_offset === 0;
  wire assay_near_entry = (assay_offset < ${EPILOGUE_LENGTH}) === 1'b1;
  wire assay_arrives = assay_at_entry && (
      assay_arrival == ${Arrival.Any}
      || assay_arrival == ${Arrival.ByJump} && assay_advance > 1
      || assay_arrival == ${Arrival.ByStep} && assay_advance == 1
      || assay_arrival == ${Arrival.Spinning} && (assay_returns > assay_spins || assay_still > assay_patience)
  ) === 1'b1;
  wire assay_in_epilogue = assay_arrives || assay_entered && assay_near_entry;
  wire assay_is_ending = assay_in_epilogue || assay_past_epilogue;
  wire assay_fetched_marker = assay_in_epilogue && assay_offset >= ${FETCH_LEAD} || assay_past_epilogue;
  wire assay_has_strayed = ${mayStray} && assay_strayed > ${2 * FETCH_LEAD};

  always @(posedge assay_code_clock) if (assay_running) begin
    assay_last_fetch <= assay_fetch;
    assay_entered <= assay_in_epilogue;
    if (assay_in_epilogue && assay_length > 0 && assay_offset == ${EPILOGUE_LENGTH - 1}) assay_past_epilogue <= 1;

    if (!assay_near_entry) assay_returns <= 0;
    else if (assay_at_entry && assay_advance !== 0) assay_returns <= assay_returns + 1;
    assay_still <= assay_at_entry ? assay_still + 1 : 0;

    if (assay_is_ending || (assay_fetch >= assay_program_end) !== 1'b1) assay_strayed <= 0;
    else if (assay_advance === 1) assay_strayed <= assay_strayed + 1;
    else if (assay_advance !== 0) assay_strayed <= 0;
  end
`;
}

/** The instruction port: the program, with the epilogue laid over it. */
export function fetchText(bench: Bench): string {
  const { isa, end, timing } = bench;
  const { code, data } = isa;
  const word = range(code.width);
  const filler = `${code.width}'h${(end.kind === 'markers' ? end.nop : end.halt).toString(16)}`;
  const port = timing.isClocked
    ? `reg ${word} assay_fetched = 0;
  always @(posedge assay_code_clock) assay_fetched <= assay_word;`
    : `wire ${word} assay_fetched = assay_word;`;
  return `${watcher(bench)}
  ${code === data ? '' : `reg ${word} assay_code [0:${code.size - 1n}];`}
  // The word after the epilogue is the patch.
  reg ${word} assay_epilogue [0:${EPILOGUE_LENGTH}];
  wire ${word} assay_word =
      assay_in_epilogue && assay_offset < assay_length ? assay_epilogue[assay_offset]
      : assay_is_ending && assay_length > 0 ? ${filler}
      : assay_is_patched[0] && assay_fetch === assay_exit ? assay_epilogue[${EPILOGUE_LENGTH}]
      : ${code === data ? 'assay_data' : 'assay_code'}[assay_fetch];
  ${port}
  assign assay_q_imem = assay_fetched;
`;
}
