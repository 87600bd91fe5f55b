import { scalar } from '../../../reference/documents/write.js';
import type { Isa } from '../../../reference/model/isa.js';
import { wordsOf } from '../../../reference/model/program.js';
import { hex } from '../../../reference/text/numbers.js';
import { refuse } from '../../../reference/text/problems.js';
import { indented, isaName, programLines } from '../../suites/writing.js';
import { type Sample, sampleProgram } from './sample.js';
import { schemaLine } from './yaml.js';

const MOST_WORDS = 16;
const LARGEST_DECIMAL = 255n;

function expectedLines({ run: { machine }, changed }: Sample): string[] {
  const { isa, program, output } = machine;
  const values = changed.map((register) => {
    const value = machine.read(register);
    return `${scalar(register.name)}: ${value > LARGEST_DECIMAL ? hex(value) : value}`;
  });
  const words = isa.isEncoded ? wordsOf(program).map((word) => hex(word, isa.wordWidth)) : [];
  const printed = typeof output === 'string' ? JSON.stringify(output) : `[${output.join(', ')}]`;
  return [
    ...(words.length > 0 && words.length <= MOST_WORDS ? [`words: [${words.join(', ')}]`] : []),
    `registers: { ${values.length > 0 ? values.join(', ') : `pc: ${machine.pc}`} }`,
    ...(output.length > 0 ? [`output: ${printed}`] : []),
  ];
}

export function suiteStarter(file: string, isa: Isa): string {
  const sample =
    sampleProgram(isa) ??
    refuse(
      undefined,
      `found no short program that ends on ${isa.name}`,
      'Does its description say how a run ends?',
    );
  const program = indented(programLines(sample.text), '    ').map((line) => line.trimEnd());
  const lines = [
    schemaLine(file, 'suite'),
    `isa: ${scalar(isaName(file, isa))}`,
    ...(isa.profile === undefined ? [] : [`profile: ${scalar(isa.profile)}`]),
    'name: My tests',
    '',
    'tests:',
    '  - name: a program ends with the values given here',
    '    points: 2',
    '    hint: Students see this when the test fails.',
    ...program,
    '    expect:',
    ...expectedLines(sample).map((line) => `      ${line}`),
    '',
    '  - name: a program ends as it does on the reference',
    ...program,
    '    expect: reference',
  ];
  return `${lines.join('\n')}\n`;
}
