module bench_flop (input clock, clear, enable, d, output reg q);
  wire keep, kept, taken, next;
  not (keep, enable);
  and (kept, keep, q);
  and (taken, enable, d);
  or (next, kept, taken);
  always @(posedge clock or posedge clear) q <= clear ? 1'b0 : next;
endmodule

module regfile (
    input clock, ctrl_writeEnable, ctrl_reset,
    input [4:0] ctrl_writeReg, ctrl_readRegA, ctrl_readRegB,
    input [31:0] data_writeReg,
    output [31:0] data_readRegA, data_readRegB
);
  genvar number;
  generate
    for (number = 0; number < 32; number = number + 1) begin : register
      wire [31:0] value;
      wire enable = number != 0 && ctrl_writeEnable && ctrl_writeReg == number;
      bench_flop flops[31:0] (clock, ctrl_reset, enable, data_writeReg, value);
      assign data_readRegA = ctrl_readRegA == number ? value : 32'bz;
      assign data_readRegB = ctrl_readRegB == number ? value : 32'bz;
    end
  endgenerate
endmodule
