// A word can be read one cycle after its address is given.
module memory (
    input clock,
    input [8:0] address,
    input write,
    input [31:0] write_data,
    output reg [31:0] read_data
);
  reg [31:0] words[0:511];

  always @(posedge clock) begin
    if (write) words[address] <= write_data;
    read_data <= words[address];
  end
endmodule
