module register (
    input clock,
    input reset,
    input enable,
    input [31:0] d,
    output reg [31:0] q
);
  always @(posedge clock)
    if (reset) q <= 0;
    else if (enable) q <= d;
endmodule

// Sixteen registers with three read ports. r0 is an ordinary register.
module register_file (
    input clock,
    input reset,
    input [3:0] ra, rb, rc,
    output [31:0] a, b, c,
    input write,
    input [3:0] write_number,
    input [31:0] write_data
);
  wire [31:0] values[0:15];

  genvar n;
  generate
    for (n = 0; n < 16; n = n + 1) begin : bank
      register r (clock, reset, write && write_number == n, write_data, values[n]);
    end
  endgenerate

  assign a = values[ra];
  assign b = values[rb];
  assign c = values[rc];
endmodule
