import { execa } from 'execa';
import { packagePath } from '../../reference/text/paths.js';

/** The built command, as an argument list. */
export const ASSAY = [process.execPath, process.env.ASSAY_UNDER_TEST];

/** Runs the real command, by default in the project's folder. Any exit code is returned, not thrown. */
export function assay(words, options = {}) {
  const [node, main] = ASSAY;
  return execa(node, [main, ...words], {
    cwd: packagePath(),
    reject: false,
    stripFinalNewline: false,
    ...options,
  });
}
