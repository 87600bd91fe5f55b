// The MIPS-lite example on a board. Programs go in through ports, and registers are read through a selector.
module board #(parameter ENABLED = 0) (
    input clock, memory_clock,
    input [1:0] KEY,
    input clear, run, hold, inspect,
    input [6:0] load_address,
    input [31:0] load_word,
    input load_enable,
    input [4:0] read_number,
    output [31:0] a
);
  reg [31:0] code[0:127];
  reg [7:0] bytes[0:4095];

  wire [31:0] pc, address, result, b;
  wire [15:0] data;
  wire [4:0] rd, ra, rb;
  wire stores, writes;
  wire reset = !KEY[0] || !KEY[1] || !run || hold || !ENABLED;
  wire [11:0] low = {address[10:0], 1'b0};

  processor cpu (
      clock, reset, pc, code[pc[6:0]], address, data, stores, {bytes[low+1], bytes[low]},
      writes, rd, ra, rb, result, a, b
  );
  regfile file (clock, writes, clear, rd, inspect ? read_number : ra, rb, result, a, b);

  always @(posedge memory_clock) begin
    if (load_enable) code[load_address] <= load_word;
    if (stores) {bytes[low+1], bytes[low]} <= data;
  end
endmodule
