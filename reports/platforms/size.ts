export const MEBIBYTE = 2 ** 20;

/** How much a report may say. */
export interface SizeLimits {
  /** Characters in the explanation of one test. */
  text: number;
  /** Tests that are listed. The score always covers them all. */
  tests: number;
}

const ALL = Number.POSITIVE_INFINITY;
/** Explanations shrink before any test is left out. */
const SIZE_LIMITS: readonly SizeLimits[] = [
  ...[16_000, 4000, 1000, 300, 80].map((text) => ({ text, tests: ALL })),
  ...[2000, 500, 100].map((tests) => ({ text: 80, tests })),
];
export const LONGEST_OVERVIEW = 20_000;

export function cut(text: string, most: number): string {
  if (text.length <= most) return text;
  // Half of a surrogate pair would not be valid in UTF-8.
  return `${text.slice(0, most).replace(/[\uD800-\uDBFF]$/, '')}... (cut short)`;
}

/** The fullest form of a report that fits in `mostBytes`. */
export function fitted(mostBytes: number, write: (limits: SizeLimits) => string): string {
  let report = '';
  for (const limits of SIZE_LIMITS) {
    report = write(limits);
    if (Buffer.byteLength(report) <= mostBytes) break;
  }
  return report;
}
