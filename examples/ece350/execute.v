`timescale 1ns / 1ps

// Works out what an instruction writes and where it jumps. An undefined instruction has no effect.
module execute (
    input             clock,
    input             reset,
    input      [31:0] instruction,
    input      [11:0] next_pc,
    input      [31:0] a,       // rs
    input      [31:0] b,       // rt, or rd where the instruction reads it
    input      [31:0] status,  // r30, for bex
    output            busy,
    output reg        writes,
    output            loads,
    output            stores,
    output reg [4:0]  destination,
    output reg [31:0] result,
    output reg        jumps,
    output reg [11:0] target
);
  localparam [4:0] R_TYPE = 5'b00000, J = 5'b00001, BNE = 5'b00010, JAL = 5'b00011, JR = 5'b00100,
                   ADDI = 5'b00101, BLT = 5'b00110, SW = 5'b00111, LW = 5'b01000, SETX = 5'b10101,
                   BEX = 5'b10110;
  localparam [4:0] ADD = 5'd0, SUB = 5'd1, MUL = 5'd6, DIV = 5'd7;
  localparam [4:0] STATUS = 5'd30, LINK = 5'd31;

  wire [4:0]  opcode = instruction[31:27];
  wire [4:0]  rd = instruction[26:22];
  wire [4:0]  operation = opcode == R_TYPE ? instruction[6:2] : ADD;
  wire [31:0] n = {{15{instruction[16]}}, instruction[16:0]};
  wire [31:0] t = {5'd0, instruction[26:0]};
  wire        uses_multdiv = operation == MUL || operation == DIV;

  wire [31:0] alu_result, multdiv_result;
  wire        overflow, multdiv_exception, multdiv_ready;

  alu alu (
      .operation(operation),
      .a(a),
      .b(opcode == R_TYPE ? b : n),
      .shamt(instruction[11:7]),
      .result(alu_result),
      .overflow(overflow)
  );

  multdiv multdiv (
      .clock(clock),
      .reset(reset),
      .request(uses_multdiv),
      .divide(operation == DIV),
      .a(a),
      .b(b),
      .ready(multdiv_ready),
      .result(multdiv_result),
      .exception(multdiv_exception)
  );

  assign busy = uses_multdiv && !multdiv_ready;
  assign loads = opcode == LW;
  assign stores = opcode == SW;

  reg [31:0] exception;
  always @* begin
    exception = 0;
`ifndef FAULT_OVERFLOW_WRITES_RD
    if (overflow && opcode == R_TYPE && operation == ADD) exception = 1;
    if (overflow && opcode == ADDI) exception = 2;
    if (overflow && operation == SUB) exception = 3;
`endif
`ifdef FAULT_AND_OVERFLOWS
    if (operation == 5'd2 && a[31] == b[31] && (a + b) >> 31 != {31'd0, a[31]}) exception = 1;
`endif
    if (multdiv_exception && operation == MUL) exception = 4;
    if (multdiv_exception && operation == DIV) exception = 5;
  end

  always @* begin
    writes = 1'b1;
    destination = rd;
    result = uses_multdiv ? multdiv_result : alu_result;
    case (opcode)
      R_TYPE:   writes = operation <= DIV;
      ADDI, LW: writes = 1'b1;
      JAL:      {destination, result} = {LINK, 20'd0, next_pc};
      SETX:     {destination, result} = {STATUS, t};
      default:  writes = 1'b0;
    endcase
    // The code takes the place of the result, so rd keeps its value and the bypasses need no special case.
    if (exception != 0) {destination, result} = {STATUS, exception};
  end

`ifdef FAULT_UNSIGNED_BLT
  wire less = b < a;
`else
  wire less = $signed(b) < $signed(a);
`endif

`ifdef FAULT_BNE_BIT_0
  wire differs = b[0] != a[0];
`else
  wire differs = b != a;
`endif

  always @* begin
    case (opcode)
      J, JAL:  {jumps, target} = {1'b1, t[11:0]};
      JR:      {jumps, target} = {1'b1, b[11:0]};
      BNE:     {jumps, target} = {differs, next_pc + n[11:0]};
      BLT:     {jumps, target} = {less, next_pc + n[11:0]};
      BEX:     {jumps, target} = {status != 0, t[11:0]};
      default: {jumps, target} = {1'b0, next_pc};
    endcase
  end
endmodule
