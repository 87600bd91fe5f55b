/**
 * Ends the process once its output has left, without waiting for work that a deadline abandoned.
 * Exiting kills that work's processes and removes its folders.
 */
export async function exitNow(): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((resolve) => stream.write('', resolve));
  }
  return process.exit();
}
