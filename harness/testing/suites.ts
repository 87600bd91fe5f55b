import { sourceFromText } from '../../reference/text/source.js';
import { runSuites } from '../analysis/run-suites.js';
import { parseSuite } from '../suites/load.js';
import { outcomeOf } from '../targets/reference.js';

export function suiteOf(text) {
  return parseSuite(sourceFromText(text, 'suite.yaml'));
}

/** Runs a suite that is given as text. */
export function runText(text, options) {
  return runSuites([suiteOf(text)], options);
}

/** An ece350 suite of these tests. Their program, unless they give one, leaves 5 in r1. */
export const suiteWith = (...tests) =>
  `isa: ece350\ndefaults: { program: 'addi $1, $0, 5' }\ntests:\n${tests.map((test) => `  - { ${test} }\n`).join('')}`;
export const RIGHT = 'expect: { registers: { r1: 5 } }';
export const WRONG = 'expect: { registers: { r1: 6 } }';
export const brief = ({ tests }) =>
  tests.map(({ status, score, maxScore }) => `${status} ${score}/${maxScore}`);

/** An outside target that gives the reference's outcome, changed as the test wishes. */
export function targetThat(change = (outcome) => outcome) {
  const run = async (job) => change(outcomeOf(job.reference), job);
  return { name: 'mine', open: async () => ({ run, close: async () => {} }) };
}
