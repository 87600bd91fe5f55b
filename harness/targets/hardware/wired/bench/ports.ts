import { recordLine } from '../../simulators/index.js';
import type { Fitted } from '../design/fit.js';
import { declareList, field, readList } from './job.js';
import { driver, inside, type Part, unsigned } from './parts.js';

/** The next value is offered when the strobe falls, and the last one stays. */
export function inputPart({ input }: Fitted): Part {
  if (!input) return {};
  const offer = `${driver(input.pin)} = assay_inputs[assay_next_input];`;
  const held = {
    declarations: [declareList('inputs'), 'integer assay_next_input = 0;', 'reg assay_reading = 0;'],
    setUp: [readList('inputs'), `${driver(input.pin)} = assay_inputs[0];`],
  };
  if (!input.strobe) return held;
  const isReading = `${inside(input.strobe)} === 1'b1`;
  const sample = [
    `if (assay_reading && !(${isReading}) && assay_next_input + 1 < ${field('inputCount')}) begin`,
    '  assay_next_input = assay_next_input + 1;',
    `  ${offer}`,
    'end',
    `assay_reading = ${isReading};`,
  ];
  return { ...held, sample };
}

export function outputPart({ output }: Fitted): Part {
  if (!output) return {};
  const value = unsigned(output.path);
  const declarations = ['reg [63:0] assay_sent = 0;', 'reg assay_sending = 0;'];
  const record = recordLine('output %0d %b', 'assay_cycle', 'assay_sent');
  if (!output.strobe) {
    // A port that no reset clears is unknown until its first output.
    const sample = [
      `if (^${value} !== 1'bx) assay_sending = 1;`,
      `if (assay_sending && ${value} !== assay_sent) begin assay_sent = ${value}; ${record} end`,
    ];
    return { declarations, sample };
  }
  const isSending = `${inside(output.strobe)} === 1'b1`;
  return {
    declarations,
    sample: [
      `if (${isSending}) assay_sent = ${value};`,
      `else if (assay_sending) ${record}`,
      `assay_sending = ${isSending};`,
    ],
    report: [`if (assay_sending) ${record}`],
  };
}
