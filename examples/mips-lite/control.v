`timescale 1ns / 1ps

// Decodes an instruction. An unknown opcode or funct raises no signal, so it does nothing.
module control (
    input  [5:0] opcode,
    input  [5:0] funct,
    output [5:0] operation,  // for the ALU, as a funct
    output       r_type,
    output       writes,
    output       loads,
    output       stores,
    output       branches,
    output       jumps,
    output       jumps_to_register
);
  localparam [5:0] R_TYPE = 6'h00, J = 6'h02, BGT = 6'h07, ADDI = 6'h08, LW = 6'h23, SW = 6'h2B;
  localparam [5:0] SLL = 6'h00, JR = 6'h08, ADD = 6'h20, SUB = 6'h22, AND = 6'h24, OR = 6'h25, XOR = 6'h26,
                   SLT = 6'h2A;

  wire computes = funct == ADD || funct == SUB || funct == AND || funct == OR || funct == XOR ||
      funct == SLT || funct == SLL;

  assign r_type = opcode == R_TYPE;
  assign operation = r_type ? funct : ADD;
  assign writes = (r_type && computes) || opcode == ADDI || loads;
  assign loads = opcode == LW;
  assign stores = opcode == SW;
  assign branches = opcode == BGT;
  assign jumps = opcode == J;
  assign jumps_to_register = r_type && funct == JR;
endmodule
