`timescale 1ns / 1ps

// Replaces an operand with a newer value that is still in the memory or the write-back stage.
module bypass (
    input  [4:0]  source,
    input  [31:0] stale,
    output [31:0] fresh,
    input         m_writes,
    input  [4:0]  m_destination,
    input  [31:0] m_result,
    input         w_writes,
    input  [4:0]  w_destination,
    input  [31:0] w_result
);
`ifdef FAULT_BYPASS_R0
  wire can_change = 1'b1;
`else
  wire can_change = source != 0;
`endif

`ifdef FAULT_NO_MEMORY_BYPASS
  wire from_memory = 1'b0;
`else
  wire from_memory = can_change && m_writes && m_destination == source;
`endif

`ifdef FAULT_NO_WRITEBACK_BYPASS
  wire from_writeback = 1'b0;
`else
  wire from_writeback = can_change && w_writes && w_destination == source;
`endif

  assign fresh = from_memory ? m_result : from_writeback ? w_result : stale;
endmodule
