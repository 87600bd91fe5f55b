import type { DocumentNode } from '../../../reference/documents/node.js';
import type { Run } from '../../../reference/emulator/emulate.js';
import { Machine } from '../../../reference/model/machine.js';
import type { Output } from '../../../reference/model/ports.js';
import { wordsOf } from '../../../reference/model/program.js';
import {
  hex,
  inRange,
  parseInteger,
  patternRange,
  toSigned,
  toUnsigned,
} from '../../../reference/text/numbers.js';
import { type Problems, refuse } from '../../../reference/text/problems.js';
import { expectedOf } from '../../model/expectation.js';
import type { RunnableCase } from '../../suites/model.js';
import { StateReader } from '../../suites/state.js';
import { finalStateOf } from '../../targets/reference.js';
import type { TextEdits } from './edits.js';

const MOST_CELLS_FILLED_IN = 256;

function listOf(values: readonly bigint[], width = 0): string {
  return `[${values.map((value) => hex(value, width)).join(', ')}]`;
}

function outputText(output: Output): string {
  return typeof output === 'string' ? JSON.stringify(output) : listOf(output);
}

/** What the run changed, as the entries of a new `expect`. */
export function freshExpectation(runnable: RunnableCase, run: Run): string[] {
  const before = expectedOf({ ...run, machine: new Machine(runnable.program, runnable.init) });
  const { registers, memory, output, fault } = expectedOf(run);
  const changedRegisters = [...registers].filter(([name, value]) => before.registers.get(name) !== value);
  const changedCells = [...memory].filter(([address, value]) => (before.memory.get(address) ?? 0n) !== value);
  const map = (key: string, pairs: [string | bigint, bigint][]): string[] => {
    const items = pairs.map(
      ([place, value]) => `${typeof place === 'string' ? place : hex(place)}: ${hex(value)}`,
    );
    return items.length === 0 ? [] : [`${key}: { ${items.join(', ')} }`];
  };
  const entries = [
    ...map('registers', changedRegisters),
    ...map('memory', changedCells.slice(0, MOST_CELLS_FILLED_IN)),
    ...(output && output.length > 0 ? [`output: ${outputText(output)}`] : []),
    ...(fault === undefined ? [] : [`fault: ${fault}`]),
  ];
  // A program that changes nothing can still be held to that.
  return entries.length > 0 ? entries : map('registers', [...registers]);
}

/** Corrects and fills in the values of one test's `expect`. */
export class ExpectationUpdate {
  constructor(
    private readonly run: Run,
    private readonly edits: TextEdits,
    private readonly problems: Problems,
  ) {}

  apply(expect: DocumentNode): void {
    const { program, isa } = this.run.machine;
    const state = finalStateOf(this.run);
    const reader = new StateReader(isa, program, new Set(), this.problems);
    for (const { key, value } of expect.entriesOf('registers')) {
      const { name, width } = reader.expectedRegister(key);
      this.#number(value, state.registers.get(name) ?? 0n, width);
    }
    for (const { key, value } of expect.entriesOf('memory')) {
      const first = reader.address(key) ?? 0n;
      for (const [offset, item] of value.items().entries()) {
        this.#number(item, state.memory.get(first + BigInt(offset)) ?? 0n, isa.data.width);
      }
    }
    for (const { key, value } of expect.entries()) {
      if (key.text === 'words') this.#list(value, wordsOf(program), isa.wordWidth);
      if (key.text === 'output') this.#output(value, this.run.machine.output);
      if (key.text === 'fault') this.#fault(value);
    }
  }

  /** A wrong decimal value stays decimal. */
  #number(node: DocumentNode, value: bigint, width: number): void {
    const text = /^-?\d+$/.test(node.text) && width > 1 ? String(toSigned(value, width)) : hex(value);
    this.edits.correct(node, this.#holds(node, value, width), text);
  }

  #holds({ text }: DocumentNode, value: bigint, width: number): boolean {
    const written = parseInteger(text);
    return (
      written !== undefined && inRange(written, patternRange(width)) && toUnsigned(written, width) === value
    );
  }

  #list(node: DocumentNode, values: readonly bigint[], width: number): void {
    const items = node.isNull ? undefined : node.items();
    const isRight =
      items?.length === values.length &&
      items.every((item, at) => this.#holds(item, values[at] ?? 0n, width));
    this.edits.correct(node, isRight, listOf(values, width));
  }

  #output(node: DocumentNode, output: Output): void {
    if (typeof output !== 'string') this.#list(node, output, this.run.machine.isa.data.width);
    else this.edits.correct(node, node.text === output && !node.isNull, outputText(output));
  }

  #fault(node: DocumentNode): void {
    const fault =
      this.run.fault ?? refuse(node.location, 'the reference ends with no fault', 'Remove this key.');
    this.edits.correct(node, node.text === fault, fault);
  }
}
