`timescale 1ns / 1ps

// A five-stage ECE 350 pipeline. A signal's prefix names its stage: fetch, decode, execute, memory, write-back.
//
// The latches move on the falling edge. The memories and the register file act on the rising edge, in the
// middle of a cycle, so decode already sees what write-back stores in the same cycle.
// No clock edge sees the course's reset pulse, so the reset is asynchronous.
module processor (
    input         clock,
    input         reset,
    output [31:0] address_imem,
    input  [31:0] q_imem,
    output [31:0] address_dmem,
    output [31:0] data,
    output        wren,
    input  [31:0] q_dmem,
    output        ctrl_writeEnable,
    output [4:0]  ctrl_writeReg,
    output [4:0]  ctrl_readRegA,
    output [4:0]  ctrl_readRegB,
    output [31:0] data_writeReg,
    input  [31:0] data_readRegA,
    input  [31:0] data_readRegB
);
  localparam [31:0] NOP = 32'd0;

  reg [11:0] f_pc = 0;

  reg [31:0] d_instruction = NOP;
  reg [11:0] d_next_pc = 0;

  reg [31:0] x_instruction = NOP;
  reg [11:0] x_next_pc = 0;
  reg [4:0]  x_source_a = 0, x_source_b = 0;
  reg [31:0] x_read_a = 0, x_read_b = 0;

  reg        m_writes = 0, m_loads = 0, m_stores = 0;
  reg [4:0]  m_destination = 0, m_source_b = 0;
  reg [31:0] m_result = 0, m_b = 0;

  reg        w_writes = 0;
  reg [4:0]  w_destination = 0;
  reg [31:0] w_result = 0;

  // ---- Fetch

  assign address_imem = {20'd0, f_pc};

  // ---- Decode

  wire d_stores;

  decode decode (
      .instruction(d_instruction),
      .source_a(ctrl_readRegA),
      .source_b(ctrl_readRegB),
      .stores(d_stores)
  );

  // ---- Execute

  wire [31:0] x_a, x_b, x_result;
  wire [11:0] x_target;
  wire [4:0]  x_destination;
  wire        x_writes, x_loads, x_stores, x_jumps, x_busy;

  // What the memory stage offers to the bypasses.
`ifdef FAULT_STALE_AFTER_SETX
  reg m_is_setx = 0;
  always @(negedge clock) m_is_setx <= x_instruction[31:27] == 5'b10101;
  wire [37:0] m_offer = {m_writes && !m_is_setx, m_destination, m_result};
`elsif FAULT_BYPASS_DISCARDED
  reg        m_overflowed = 0;
  reg [36:0] m_discarded = 0;
  always @(negedge clock) begin
    m_overflowed <= execute.exception >= 1 && execute.exception <= 3;
    m_discarded <= {x_instruction[26:22], execute.alu_result};
  end
  wire [37:0] m_offer = {m_writes, m_overflowed ? m_discarded : {m_destination, m_result}};
`else
  wire [37:0] m_offer = {m_writes, m_destination, m_result};
`endif

`ifdef FAULT_STALE_STORE_DATA
  wire w_offers_b = w_writes && !x_stores;
`else
  wire w_offers_b = w_writes;
`endif

`ifdef FAULT_STALE_BEX
  wire [31:0] x_status = x_read_a;
`elsif FAULT_BEX_MISSES_SETX
  reg [1:0] setx_ahead = 0;
  always @(negedge clock) setx_ahead <= {setx_ahead[0], x_instruction[31:27] == 5'b10101};
  wire [31:0] x_status = setx_ahead != 0 ? x_read_a : x_a;
`elsif FAULT_BEX_SEES_ONLY_SETX
  reg [1:0] setx_ahead = 0;
  always @(negedge clock) setx_ahead <= {setx_ahead[0], x_instruction[31:27] == 5'b10101};
  wire [31:0] x_status = setx_ahead != 0 ? x_a : x_read_a;
`else
  wire [31:0] x_status = x_a;
`endif

  bypass bypass_a (
      .source(x_source_a), .stale(x_read_a), .fresh(x_a),
      .m_writes(m_offer[37]), .m_destination(m_offer[36:32]), .m_result(m_offer[31:0]),
      .w_writes(w_writes), .w_destination(w_destination), .w_result(w_result)
  );

  bypass bypass_b (
      .source(x_source_b), .stale(x_read_b), .fresh(x_b),
      .m_writes(m_offer[37]), .m_destination(m_offer[36:32]), .m_result(m_offer[31:0]),
      .w_writes(w_offers_b), .w_destination(w_destination), .w_result(w_result)
  );

  execute execute (
      .clock(clock),
      .reset(reset),
      .instruction(x_instruction),
      .next_pc(x_next_pc),
      .a(x_a),
      .b(x_b),
      .status(x_status),
      .busy(x_busy),
      .writes(x_writes),
      .loads(x_loads),
      .stores(x_stores),
      .destination(x_destination),
      .result(x_result),
      .jumps(x_jumps),
      .target(x_target)
  );

  // ---- Memory

  // A store takes its data from the load just before it here, which saves a stall.
`ifdef FAULT_R0_INTO_STORE
  wire m_data_in_writeback = w_writes && w_destination == m_source_b;
`else
  wire m_data_in_writeback = w_writes && w_destination != 0 && w_destination == m_source_b;
`endif

  assign address_dmem = m_result;
  assign data = m_data_in_writeback ? w_result : m_b;
  assign wren = m_stores;

  // ---- Write-back

  assign ctrl_writeEnable = w_writes;
  assign ctrl_writeReg = w_destination;
  assign data_writeReg = w_result;

  // ---- Hazards

  wire d_needs_load = x_loads && x_destination != 0 &&
      (x_destination == ctrl_readRegA || (x_destination == ctrl_readRegB && !d_stores));

`ifdef FAULT_NO_LOAD_STALL
  wire load_stall = 1'b0;
`elsif FAULT_JR_AFTER_LOAD
  wire load_stall = d_needs_load && d_instruction[31:27] != 5'b00100;
`elsif FAULT_BRANCH_AFTER_LOAD
  wire load_stall = d_needs_load && d_instruction[31:27] != 5'b00010 && d_instruction[31:27] != 5'b00110;
`else
  wire load_stall = d_needs_load;
`endif

`ifdef FAULT_NO_SQUASH
  wire squash = 1'b0;
`else
  wire squash = x_jumps;
`endif

  // ---- Latches

  always @(negedge clock or posedge reset)
    if (reset) begin
      f_pc <= 0;
      d_instruction <= NOP;
    end else if (!x_busy && !load_stall) begin
      f_pc <= x_jumps ? x_target : f_pc + 12'd1;
      d_instruction <= squash ? NOP : q_imem;
      d_next_pc <= f_pc + 12'd1;
    end

  // A nop is an add, so its operands are cleared too: left over, they could overflow and set r30.
  always @(negedge clock or posedge reset)
    if (reset) begin
      x_instruction <= NOP;
      {x_source_a, x_source_b, x_read_a, x_read_b} <= 0;
    end else if (squash || load_stall) begin
      x_instruction <= NOP;
      {x_source_a, x_source_b, x_read_a, x_read_b} <= 0;
    end else if (!x_busy) begin
      x_instruction <= d_instruction;
      x_next_pc <= d_next_pc;
      x_source_a <= ctrl_readRegA;
      x_source_b <= ctrl_readRegB;
      x_read_a <= data_readRegA;
      x_read_b <= data_readRegB;
    end

  always @(negedge clock or posedge reset)
    if (reset) begin
      m_writes <= 1'b0;
      m_stores <= 1'b0;
    end else begin
      m_writes <= x_writes && !x_busy;
      m_loads <= x_loads;
      m_stores <= x_stores;
      m_destination <= x_destination;
      m_source_b <= x_source_b;
      m_result <= x_result;
      m_b <= x_b;
    end

  always @(negedge clock or posedge reset)
    if (reset) begin
      w_writes <= 1'b0;
    end else begin
      w_writes <= m_writes;
      w_destination <= m_destination;
      w_result <= m_loads ? q_dmem : m_result;
    end
endmodule
