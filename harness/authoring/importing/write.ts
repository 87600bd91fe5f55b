import { scalar } from '../../../reference/documents/write.js';
import { indented, programLines } from '../../suites/writing.js';
import type { ImportedTest } from './convert.js';

const TAB_WIDTH = 4;
const REGISTERS_A_LINE = 8;
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/gu;

export interface ImportedSuite {
  isa: string;
  profile: string | undefined;
  name: string;
  tests: readonly ImportedTest[];
  /** The tests of each set. They become tags. */
  sets: ReadonlyMap<string, readonly string[]>;
  /** Why each test that is not here was left out. */
  omissions: readonly string[];
  cyclePoints: number | undefined;
}

function printable(text: string): string {
  return text.replace(UNPRINTABLE, ' ');
}

function withoutTabs(line: string): string {
  const pad = (text: string): string => text + ' '.repeat(TAB_WIDTH - (text.length % TAB_WIDTH));
  return line.replace(/([^\t]*)\t/g, (_, before: string) => pad(before));
}

function tidied(program: string): string {
  const lines = program.split('\n').map((line) => printable(withoutTabs(line)).trimEnd());
  return lines.join('\n').trimEnd() || 'nop';
}

function registerLines(registers: ReadonlyMap<string, bigint>): string[] {
  const pairs = [...registers].map(([name, value]) => `${name}: ${value}`);
  if (pairs.length <= REGISTERS_A_LINE) return [`  registers: { ${pairs.join(', ')} }`];
  const rows: string[] = [];
  while (pairs.length > 0) rows.push(`    ${pairs.splice(0, REGISTERS_A_LINE).join(', ')},`);
  return ['  registers: {', ...rows, '    }'];
}

function testLines(test: ImportedTest, { sets, cyclePoints }: ImportedSuite): string[] {
  const tags = [...sets]
    .filter(([, names]) => names.includes(test.name))
    .map(([set]) => scalar(printable(set)));
  const points = cyclePoints === undefined ? '' : `, points: ${cyclePoints}`;
  const keys = [
    ...(tags.length > 0 ? [`tags: [${tags.join(', ')}]`] : []),
    ...programLines(tidied(test.program)),
    ...(test.cycles === undefined ? [] : [`limit: { cycles: ${test.cycles}${points} }`]),
    'expect:',
    ...registerLines(test.registers),
  ];
  return [
    ...test.remarks.map((remark) => `# Warning: ${printable(remark)}`),
    `- name: ${scalar(printable(test.name))}`,
    ...indented(keys),
  ];
}

export function suiteText(suite: ImportedSuite): string {
  const lines = [
    ...suite.omissions.map((omission) => `# Left out ${printable(omission)}`),
    `isa: ${suite.isa}`,
    ...(suite.profile === undefined ? [] : [`profile: ${suite.profile}`]),
    `name: ${scalar(printable(suite.name))}`,
    'tests:',
    ...suite.tests.flatMap((test) => [...testLines(test, suite), '']).map((line) => `  ${line}`.trimEnd()),
  ];
  return lines.join('\n');
}
