import type { DocumentNode } from '../../reference/documents/node.js';
import { DEFAULT_STEPS } from '../../reference/emulator/emulate.js';
import type { Isa } from '../../reference/model/isa.js';
import type { Input, Output } from '../../reference/model/ports.js';
import { type Program, wordsOf } from '../../reference/model/program.js';
import { parseInteger } from '../../reference/text/numbers.js';
import { InputError, type Location, Problems, quote, refuse } from '../../reference/text/problems.js';
import type { Source } from '../../reference/text/source.js';
import { suggest } from '../../reference/text/suggest.js';
import type { Expected, Init, Limit } from '../model/state.js';
import type { Case, RefusedCase } from './model.js';
import { PROGRAM_KEYS, pathOf, readProgram, readSources } from './programs.js';
import { readValue, StateReader } from './state.js';

const MOST_STEPS = 10n ** 12n;

function readCount(node: DocumentNode | undefined): number | undefined {
  const count = node?.integer();
  if (count === undefined) return undefined;
  return count >= 1n && count <= MOST_STEPS
    ? Number(count)
    : refuse(node?.location, `a limit is from 1 to ${MOST_STEPS}`);
}

function readLimit(node: DocumentNode | undefined, problems: Problems): Limit {
  return {
    steps: problems.attempt(() => readCount(node?.get('steps'))) ?? DEFAULT_STEPS,
    cycles: problems.attempt(() => readCount(node?.get('cycles'))),
  };
}

function portWidth(isa: Isa): number {
  return Math.max(isa.data.width, ...isa.registerFiles.map(({ width }) => width));
}

function requirePorts(isa: Isa, node: DocumentNode, what: string): void {
  if (isa.io === 'none' && !isa.extension.attach) refuse(node.location, `${isa.name} has no ${what}`);
}

function readInput(node: DocumentNode, isa: Isa): Input {
  requirePorts(isa, node, 'input');
  const isNumber = typeof node.toJSON() === 'number' && isa.io === 'numbers';
  if (node.kind === 'scalar' && !isNumber) return node.text;
  if (isa.extension.readsLines) {
    const lines = node.items().map(({ text }) => String(parseInteger(text) ?? text));
    return lines.join('\n');
  }
  return node.items().map((item) => {
    readValue(item, portWidth(isa), 'a port');
    return item.integer();
  });
}

function readOutput(node: DocumentNode, isa: Isa): Output {
  requirePorts(isa, node, 'output');
  if (node.kind === 'scalar' && isa.io !== 'numbers') return node.text;
  const numbers = node.items().map((item) => readValue(item, portWidth(isa), 'a port'));
  if (isa.io === 'numbers') return numbers;
  if (numbers.some((code) => code > 0x10ffffn)) refuse(node.location, `the output of ${isa.name} is text`);
  return numbers.map((code) => String.fromCodePoint(Number(code))).join('');
}

export function readFault({ text, location }: DocumentNode, isa: Isa): string {
  if (isa.faults.has(text)) return text;
  return refuse(location, `${isa.name} has no fault ${quote(text)}`, suggest(text, isa.faults));
}

function readWords(node: DocumentNode, isa: Isa, program: Program | undefined, problems: Problems): bigint[] {
  if (!isa.isEncoded) refuse(node.location, `${isa.name} has no machine code, and so no words`);
  // A program that is too wide to list is refused now, and not in the middle of the run.
  if (program) wordsOf(program);
  return node.items().map((item) => problems.attempt(() => readValue(item, isa.wordWidth, 'a word')) ?? 0n);
}

function statesNothing(node: DocumentNode): boolean {
  const { content } = node;
  if (content.kind !== 'map') return false;
  const isEmpty = ([key, { value }]: [string, { value: DocumentNode }]): boolean =>
    !value.refused &&
    key !== 'output' &&
    value.kind !== 'scalar' &&
    Object.keys(value.toJSON() as object).length === 0;
  return [...content.entries].every(isEmpty);
}

/** Reads what one test runs and expects. */
class CaseReader {
  readonly #problems = new Problems();

  constructor(
    private readonly test: DocumentNode,
    private readonly defaultKeys: ReadonlySet<Location>,
  ) {}

  read(described: Isa): Case | undefined {
    const { test } = this;
    const problems = this.#problems;
    const isUsable = (key: string): boolean => !test.has(key) || test.get(key) !== undefined;
    const mayBeMisspelt = test.hasUnknownKey && !PROGRAM_KEYS.some((key) => test.has(key));
    const sources =
      PROGRAM_KEYS.every(isUsable) && !mayBeMisspelt ? problems.attempt(() => readSources(test)) : undefined;
    const built = sources && problems.attempt(() => this.#build(sources, described));
    if (built && 'kind' in built) return built;

    // Where a program chooses its own registers and widths, nothing else can be checked without it.
    if (!built && !described.isEncoded) problems.throwIfAny();
    const isa = built?.isa ?? described;
    const state = new StateReader(isa, built, this.defaultKeys, problems);
    const init = this.#init(isa, state);
    const limit = readLimit(test.get('limit'), problems);
    const expected = problems.attempt(() => this.#expected(isa, built, state));
    problems.throwIfAny();
    if (!sources || !built || !expected) return undefined;
    const [image] = test.itemsOf('image').map(pathOf);
    return { kind: 'runnable', program: built, sources, image, init, limit, expected };
  }

  #build(sources: Source[], isa: Isa): Program | RefusedCase {
    try {
      return readProgram(this.test, sources, isa);
    } catch (error) {
      const expect = this.test.get('expect');
      const fault = expect?.get('fault');
      const isDefinedFault = error instanceof InputError && error.problems.some((problem) => problem.fault);
      if (!isDefinedFault || !fault || expect?.entries().length !== 1) throw error;
      return {
        kind: 'refused',
        isa,
        sources,
        problems: error.problems,
        expectedFault: readFault(fault, isa),
      };
    }
  }

  #init(isa: Isa, state: StateReader): Init {
    const [init, input] = [this.test.get('init'), this.test.get('input')];
    return {
      registers: state.initialRegisters(init?.get('registers')),
      memory: state.memory(init?.get('memory')),
      input: input && this.#problems.attempt(() => readInput(input, isa)),
    };
  }

  #expected(isa: Isa, program: Program | undefined, state: StateReader): Expected | 'reference' | undefined {
    const node = this.test.get('expect');
    if (node?.text === 'reference') return 'reference';
    if (node ? statesNothing(node) : !this.test.has('expect') && !this.test.hasUnknownKey) {
      const advice =
        'Under "expect", give registers, memory, output, fault or words; or write "expect: reference".';
      refuse((node ?? this.test).location, 'this test expects nothing, so it could never fail', advice);
    }
    if (!node) return undefined;
    const problems = this.#problems;
    const [words, output, fault] = [node.get('words'), node.get('output'), node.get('fault')];
    return {
      words: words && problems.attempt(() => readWords(words, isa, program, problems)),
      registers: state.expectedRegisters(node.get('registers')),
      memory: state.memory(node.get('memory')),
      isWholeMemory: false,
      output: output && problems.attempt(() => readOutput(output, isa)),
      fault: fault && problems.attempt(() => readFault(fault, isa)),
    };
  }
}

function readInspection(node: DocumentNode | undefined): Case | undefined {
  const texts = (key: string): string[] => (node?.itemsOf(key) ?? []).map(({ text }) => text);
  return node && { kind: 'inspection', bans: { constructs: texts('constructs'), except: texts('except') } };
}

/** Throws the test's problems. It gives nothing for a test that the schema has already refused. */
export function readCase(test: DocumentNode, isa: Isa, defaultKeys: ReadonlySet<Location>): Case | undefined {
  if (test.has('banned')) return readInspection(test.get('banned'));
  return new CaseReader(test, defaultKeys).read(isa);
}
