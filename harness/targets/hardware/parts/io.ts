import { Ports } from '../../../../reference/model/ports.js';
import { hex, toUnsigned } from '../../../../reference/text/numbers.js';
import type { BenchPart, BenchText } from '../bench/part.js';
import { recordEntry } from '../bench/record.js';
import { declareList, driver, fileOf, hexFile, inside, readList, unsigned } from '../bench/verilog.js';
import type { PlannedTest } from '../planning/plan.js';
import { readsInput } from '../planning/trace.js';
import { parseBits } from '../rig/arrays.js';
import { findInput } from '../rig/lookup.js';
import type { Rig } from '../rig/model.js';

const MOST_INPUTS = 4096;

type InputPort = NonNullable<Rig['input']>;
type OutputPort = NonNullable<Rig['output']>;

/** The input values that the program takes. */
function inputsOf({ trace }: PlannedTest): readonly bigint[] {
  const { values, position } = trace.run.machine.ports;
  return values.slice(0, position);
}

/** The next value is offered when the strobe falls, and the last one stays. */
function inputText({ pin, strobe }: InputPort): BenchText {
  const offer = `${driver(pin)} = assay_inputs[assay_next_input];`;
  const isReading = strobe && `${inside(strobe)} === 1'b1`;
  const sample = [
    `if (assay_reading && !(${isReading}) && assay_next_input + 1 < assay_input_count) begin`,
    '  assay_next_input = assay_next_input + 1;',
    `  ${offer}`,
    'end',
    `assay_reading = ${isReading};`,
  ];
  return {
    numbers: ['input_count'],
    declarations: [
      declareList('inputs', MOST_INPUTS),
      'integer assay_next_input = 0;',
      'reg assay_reading = 0;',
    ],
    read: [readList('inputs'), `${driver(pin)} = assay_inputs[0];`],
    sample: strobe ? sample : [],
  };
}

function lacksInput(
  values: readonly bigint[],
  { pin, strobe }: InputPort,
  { inputs, isa }: Rig,
): string | undefined {
  if (!strobe && new Set(values).size > 1) return 'the target holds one input value for a whole run';
  if (strobe && values.length > MOST_INPUTS) return `the target takes at most ${MOST_INPUTS} input values`;
  const width = findInput(inputs, pin);
  const widest = Math.max(isa.data.width, ...isa.registers.map((register) => register.width));
  const tooWide = values.find((value) => toUnsigned(value, widest) >> BigInt(width) > 0n);
  return tooWide === undefined
    ? undefined
    : `the input ${hex(tooWide)} does not fit the ${width}-bit input port`;
}

export function inputPart(rig: Rig): BenchPart {
  const { input } = rig;
  if (!input)
    return { lacks: ({ trace }) => (readsInput(trace) ? 'the target has no input port' : undefined) };
  return {
    text: inputText(input),
    lacks: (test) => lacksInput(inputsOf(test), input, rig),
    inputs(test) {
      const values = inputsOf(test)
        .slice(0, MOST_INPUTS)
        .map((value) => toUnsigned(value, 64));
      return {
        numbers: { input_count: values.length },
        files: { [fileOf('inputs')]: hexFile(values.entries()) },
      };
    },
  };
}

function outputText({ path, strobe }: OutputPort): BenchText {
  const value = unsigned(path);
  const declarations = ['reg [63:0] assay_sent = 0;', 'reg assay_sending = 0;'];
  const record = recordEntry('output', 0, 'assay_sent');
  if (!strobe) {
    // A port that no reset clears is unknown until its first output.
    const sample = [
      `if (^${value} !== 1'bx) assay_sending = 1;`,
      `if (assay_sending && ${value} !== assay_sent) begin assay_sent = ${value}; ${record} end`,
    ];
    return { declarations, sample };
  }
  const isSending = `${inside(strobe)} === 1'b1`;
  const sample = [
    `if (${isSending}) assay_sent = ${value};`,
    `else if (assay_sending) ${record}`,
    `assay_sending = ${isSending};`,
  ];
  return { declarations, sample, report: [`if (assay_sending) ${record}`] };
}

function repeatsOutput({ trace }: PlannedTest): boolean {
  const sent = trace.run.machine.output;
  const values = typeof sent === 'string' ? [...sent].map((each) => BigInt(each.codePointAt(0) ?? 0)) : sent;
  return values.some((value, at) => value === (values[at - 1] ?? 0n));
}

export function outputPart({ output, isa }: Rig): BenchPart {
  if (!output)
    return { lacks: ({ job }) => (job.wanted.output ? 'the target has no output port' : undefined) };
  return {
    text: outputText(output),
    lacks(test) {
      if (!test.job.wanted.output || output.strobe || !repeatsOutput(test)) return undefined;
      return 'with no strobe, the output port cannot show a value that it already holds';
    },
    read(record, { job }, reading) {
      const entries = record.entries('output');
      const sent = entries.map(({ bits }) => parseBits(bits));
      const ports = new Ports([], isa.io);
      for (const value of sent) if (typeof value === 'bigint') ports.write(value);
      reading.output = ports.output;
      if (!job.wanted.output) return;
      reading.lastChange = Math.max(reading.lastChange, entries.at(-1)?.cycle ?? 0);
      // No list of outputs can hold an unknown value.
      if (sent.some((value) => typeof value === 'string')) {
        reading.objection = { kind: 'broke', message: 'the output port sent a value with x or z bits' };
      }
    },
  };
}
