// A Mini SRC computer with the opcodes of w2022: a processor, 512 words of memory and two ports.
module computer (
    input clock,
    input reset_n,
    input [31:0] in_port,
    output [31:0] out_port,
    output running
);
  wire [8:0] address;
  wire [31:0] read_data, write_data;
  wire write;

  processor cpu (
      .clock(clock),
      .reset(!reset_n),
      .address(address),
      .read_data(read_data),
      .write_data(write_data),
      .write(write),
      .in_port(in_port),
      .out_port(out_port),
      .running(running)
  );

  memory ram (
      .clock(clock),
      .address(address),
      .write(write),
      .write_data(write_data),
      .read_data(read_data)
  );
endmodule
