// The program that Verilator makes of a design. It builds the model once, and forks before anything is simulated.
#include "Vassay.h"
#include "verilated.h"

// In fork-server.c. If it is asked to serve, it returns only in a test.
void assay_serve_if_asked(void);

int main(int argc, char **argv) {
  VerilatedContext context;
  // Threads would not survive a fork.
  context.threads(1);
  context.commandArgs(argc, argv);
  Vassay model{&context};
  assay_serve_if_asked();

  while (!context.gotFinish()) {
    model.eval();
    if (!model.eventsPending()) break;
    context.time(model.nextTimeSlot());
  }
  model.final();

  // Taking the model apart would only copy its pages.
  fflush(nullptr);
  _Exit(0);
}
