import type { Results } from '../../harness/model/results.js';

export function jsonReport(results: Results): string {
  return `${JSON.stringify(results, null, 2)}\n`;
}
