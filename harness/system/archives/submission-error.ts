/** What was handed in cannot be opened. That is the submission's fault, and costs no other its result. */
export class SubmissionError extends Error {
  override readonly name = 'SubmissionError';
}
