// The ECE 350 example in a kit that halves the clock. assay supplies imem and dmem.
module skeleton (input clock, reset, output imem_clock, dmem_clock, processor_clock, regfile_clock);
  reg half = 0;
  always @(posedge clock) half <= !half && !reset;
  assign {imem_clock, dmem_clock, processor_clock, regfile_clock} = {4{half}};

  wire [31:0] pc, instruction, address, data, loaded, result, a, b;
  wire [4:0] rd, ra, rb;
  wire stores, writes;

  imem my_imem (.address(pc[11:0]), .clock(imem_clock), .q(instruction));
  dmem my_dmem (.address(address[11:0]), .clock(dmem_clock), .data(data), .wren(stores), .q(loaded));
  regfile my_regfile (regfile_clock, writes, reset, rd, ra, rb, result, a, b);
  processor my_processor (
      processor_clock, reset, pc, instruction, address, data, stores, loaded,
      writes, rd, ra, rb, result, a, b
  );
endmodule
