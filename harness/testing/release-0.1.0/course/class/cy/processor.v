module processor (input clock)
endmodule
