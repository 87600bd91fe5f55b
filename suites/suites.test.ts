import { describe } from 'vitest';
import { testSuites } from '../harness/vitest.js';
import { builtInIsas } from '../reference/loading/load.js';

describe.each(builtInIsas())('the built-in suites of %s, on the reference', (id) => testSuites(id));
