localparam LD = 0, LDI = 1, ST = 2, ADD = 3, SUB = 4, SHR = 5, SHL = 6, ROR = 7, ROL = 8;
localparam AND = 9, OR = 10, ADDI = 11, ANDI = 12, ORI = 13, MUL = 14, DIV = 15, NEG = 16, NOT = 17;
localparam BRANCH = 18, JR = 19, JAL = 20, IN = 21, OUT = 22, MFHI = 23, MFLO = 24, NOP = 25, HALT = 26;
