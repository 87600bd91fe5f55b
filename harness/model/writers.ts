import type { ClassResults } from './class.js';
import type { Results } from './results.js';

/** Report writers, by the name of the file that each makes. One that gives nothing makes no file. */
export interface Writers {
  student: Readonly<Record<string, (results: Results) => string | Promise<string>>>;
  staffPage(results: Results): string;
  class: Readonly<Record<string, (results: ClassResults) => string | undefined>>;
}
