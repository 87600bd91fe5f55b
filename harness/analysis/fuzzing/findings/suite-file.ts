import { quoted, scalar } from '../../../../reference/documents/write.js';
import { indented, programLines } from '../../../suites/writing.js';
import type { FoundTest, FuzzFinding } from './finding.js';

const MOST_DIFFERENCES_SHOWN = 8;
const LONGEST_IN_COMMENT = 200;
const KIND_WORDS = { 'wrong-result': '', limit: 'a hang on ', crash: 'a crash on ' };

export interface SuiteHeading {
  /** An id, or a path from the folder of the file. */
  isa: string;
  profile: string | undefined;
  /** Sentences about where the finding came from. */
  remarks: readonly string[];
}

export function titleOf({ kind, shape }: FuzzFinding): string {
  return KIND_WORDS[kind] + shape;
}

/** A target chooses some of this text, and a line break in it would end the comment. */
function comment(text: string): string {
  return `# ${text.replace(/[\p{C}\u2028\u2029]/gu, ' ').slice(0, LONGEST_IN_COMMENT * 2)}`.trimEnd();
}

function values(given: string | readonly string[]): string {
  return typeof given === 'string' ? quoted(given) : `[${given.join(', ')}]`;
}

function flowMap(entries: Record<string, string>, key: (text: string) => string): string {
  return `{ ${Object.entries(entries)
    .map(([name, value]) => `${key(name)}: ${value}`)
    .join(', ')} }`;
}

/** The lines of one item of a suite's `tests`. */
export function testLines(name: string, test: FoundTest): string[] {
  const { program, input, steps, registers, memory, output, fault } = test;
  const lines = [
    `- name: ${scalar(name)}`,
    ...indented(programLines(program.trimEnd())),
    input !== undefined && `  input: ${values(input)}`,
    `  limit: { steps: ${steps} }`,
    '  expect:',
    Object.keys(registers).length > 0 && `    registers: ${flowMap(registers, scalar)}`,
    Object.keys(memory).length > 0 && `    memory: ${flowMap(memory, String)}`,
    output !== undefined && `    output: ${values(output)}`,
    fault !== undefined && `    fault: ${scalar(fault)}`,
  ];
  return lines.filter((line) => line !== false);
}

/** A finding as a suite that `assay run` replays. */
export function suiteText(finding: FuzzFinding, { isa, profile, remarks }: SuiteHeading): string {
  const shown = (text: string, kind: string): string =>
    kind === 'output' ? quoted(text.slice(0, LONGEST_IN_COMMENT)) : text;
  const differences = finding.differences
    .slice(0, MOST_DIFFERENCES_SHOWN)
    .map(
      ({ kind, place, expected, found }) =>
        `${place} is ${shown(found, kind)}, expected ${shown(expected, kind)}`,
    );
  const lines = [
    ...[...(differences.length > 0 ? differences : [finding.message]), ...remarks].map(comment),
    `isa: ${scalar(isa)}`,
    ...(profile === undefined ? [] : [`profile: ${scalar(profile)}`]),
    'tests:',
    ...indented(testLines(titleOf(finding), finding.test)),
  ];
  return `${lines.join('\n')}\n`;
}
