// Each instruction takes three cycles, and ld takes four.
module processor (
    input clock,
    input reset,
    output [8:0] address,
    input [31:0] read_data,
    output [31:0] write_data,
    output write,
    input [31:0] in_port,
    output reg [31:0] out_port,
    output running
);
  `include "opcodes.vh"
  localparam FETCH = 0, DECODE = 1, EXECUTE = 2, LOAD = 3, HALTED = 4;
  localparam [3:0] LINK = 15;

  reg [2:0] state;
  reg [31:0] pc, ir, hi, lo, inport;

  wire [4:0] opcode = ir[31:27];
  wire [3:0] ra = ir[26:23], rb = ir[22:19], rc = ir[18:15];
  wire [31:0] constant = {{13{ir[18]}}, ir[18:0]};

  wire executing = state == EXECUTE;
  wire reading = executing && opcode == IN;
  wire sending = executing && opcode == OUT;
  wire addresses = opcode == LD || opcode == LDI || opcode == ST;
  wire immediate = opcode == ADDI || opcode == ANDI || opcode == ORI;
  wire wide = opcode == MUL || opcode == DIV;

  wire [31:0] a, b, c, high, low;
  reg [31:0] result;
  reg writes_register;

  register_file registers (
      .clock(clock),
      .reset(reset),
      .ra(ra), .rb(rb), .rc(rc),
      .a(a), .b(b), .c(c),
      .write(state == LOAD || (executing && writes_register)),
      .write_number(opcode == JAL ? LINK : ra),
      .write_data(result)
  );

  // As the base of an address, r0 counts as 0.
  alu alu (
      .opcode(opcode),
      .x(wide ? a : addresses && rb == 0 ? 32'd0 : b),
      .y(wide ? b : addresses || immediate ? constant : c),
      .high(high),
      .low(low)
  );

  always @* begin
    writes_register = 1;
    result = low;
    case (opcode)
      JAL: result = pc;
      IN: result = in_port;
      MFHI: result = hi;
      MFLO: result = lo;
      LD, ST, MUL, DIV, BRANCH, JR, OUT, NOP, HALT: writes_register = 0;
      default: ;
    endcase
    if (state == LOAD) result = read_data;
  end

  // The conditions are zero, non-zero, plus and minus.
  wire taken = (ir[20] ? !a[31] : a == 0) ^ ir[19];

  assign address = executing ? low[8:0] : pc[8:0];
  assign write = executing && opcode == ST;
  assign write_data = a;
  assign running = state != HALTED;

  always @(posedge clock)
    if (reset) begin
      state <= FETCH;
      {pc, ir, hi, lo, inport, out_port} <= 0;
    end else
      case (state)
        FETCH: state <= DECODE;
        DECODE: begin
          ir <= read_data;
          pc <= pc + 1;
          state <= EXECUTE;
        end
        EXECUTE: begin
          state <= opcode == LD ? LOAD : opcode == HALT ? HALTED : FETCH;
          if (wide) {hi, lo} <= {high, low};
          if (reading) inport <= in_port;
          if (sending) out_port <= a;
          if (opcode == BRANCH && taken) pc <= pc + constant;
          if (opcode == JR) pc <= a;
          // The link is written first, so a jal through the link register falls through.
          if (opcode == JAL && ra != LINK) pc <= a;
        end
        LOAD: state <= FETCH;
        default: ;
      endcase
endmodule
