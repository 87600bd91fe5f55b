import { counted } from '../../../reports/text/visible.js';
import { type ImportOptions, importFolder } from '../../authoring/importing/import.js';
import { printError, printWarnings, writeOutput } from '../console.js';

export interface ImportFlags extends ImportOptions {
  output?: string;
}

export function importTests(folder: string, { output = '-', ...options }: ImportFlags): void {
  const { text, tests, omitted, warnings } = importFolder(folder, options);
  printWarnings(warnings);
  writeOutput(output, text);
  printError(`Imported ${counted(tests, 'test')}${omitted > 0 ? `, and left out ${omitted}` : ''}.`);
}
