/** The machine or the harness failed (exit code 3). It is never a submission's fault, and never a zero. */
export class MachineError extends Error {
  override readonly name = 'MachineError';
}

/** A failed system call counts too, unlike a bug of ours. */
export function isMachineFailure(error: unknown): error is Error {
  return error instanceof MachineError || (error instanceof Error && 'syscall' in error);
}
