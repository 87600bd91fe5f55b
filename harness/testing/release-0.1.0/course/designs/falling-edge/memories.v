// These show the bench that the design was built for memories that act on the falling edge.
module ROM (input clk, input [11:0] addr, output reg [31:0] dataOut);
  reg [31:0] cells[0:4095];
  always @(negedge clk) dataOut <= cells[addr];
endmodule

module RAM (input clk, wEn, input [11:0] addr, input [31:0] dataIn, output reg [31:0] dataOut);
  reg [31:0] cells[0:4095];
  always @(negedge clk)
    if (wEn) cells[addr] <= dataIn;
    else dataOut <= cells[addr];
endmodule
