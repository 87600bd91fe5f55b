import { sourceFromText } from '../../reference/text/source.js';
import { runSuites } from '../running/run.js';
import { parseSuite } from '../suites/load.js';

export function suiteOf(text) {
  return parseSuite(sourceFromText(text, 'suite.yaml'));
}

/** Runs a suite that is given as text. */
export function runText(text, options) {
  return runSuites([suiteOf(text)], options);
}
