`timescale 1ns / 1ps

// The BAG example in a bench of its own, which makes the clock, reads an image and stops too early.
module bench;
  reg clock = 0, reset = 1;
  reg [7:0] cells[0:255];

  always #10 clock = !clock;
  initial begin
    $readmemb("program.mem", cells);
    #45 reset = 0;
    #20 $finish;
  end

  wire [7:0] pc, address, data, result, a, b;
  wire [2:0] rd, ra, rb;
  wire stores, writes, halted;
  wire running = !halted;

  processor cpu (
      clock, reset, pc, cells[pc], address, data, stores, cells[address],
      writes, rd, ra, rb, result, a, b, halted
  );
  regfile file (clock, writes, reset, rd, ra, rb, result, a, b);

  wire [7:0] s1 = file.registers[0], s2 = file.registers[1], sp = file.registers[2];
  wire [7:0] slt_0 = file.registers[4] << 3;

  always @(posedge clock) if (stores) cells[address] <= data;
endmodule
