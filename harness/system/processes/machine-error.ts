/** The machine or the harness failed (exit code 3). It is never a submission's fault, and never a zero. */
export class MachineError extends Error {
  override readonly name = 'MachineError';
}
