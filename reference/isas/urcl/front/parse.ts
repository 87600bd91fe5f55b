import type { Instruction, Isa } from '../../../model/isa.js';
import { type Problem, quote } from '../../../text/problems.js';
import type { Source } from '../../../text/source.js';
import { suggest } from '../../../text/suggest.js';
import { forbiddenImmediate, LATER } from '../levels.js';
import { fail, needOperands, UrclChecks, unrecognised } from './faults.js';
import { HEADERS, type Headers, readHeaders } from './headers.js';
import { layOut, type PlacedStatement, type UrclLayout } from './layout.js';
import type { Macros } from './macros.js';
import { type OperandRole, portNames, roleOf } from './roles.js';
import { readStatements } from './statements.js';
import type { UrclToken } from './tokens.js';
import { isImmediate, type UrclValue, ValueReader } from './values.js';

/** An instruction with its operands, or a DW with its words. */
export interface UrclItem {
  /** In upper case. */
  mnemonic: string;
  roles: readonly OperandRole[];
  values: readonly UrclValue[];
  address: bigint;
  labels: readonly string[];
  head: UrclToken;
}

/** A program with nothing wrong in it, and every name looked up. */
export interface ParsedUrcl extends UrclLayout {
  headers: Headers;
  items: readonly UrclItem[];
  highestRegister: bigint;
  warnings: readonly Problem[];
}

export const DW = 'DW';

function checkType(token: UrclToken, value: UrclValue, role: OperandRole, isStrict: boolean): void {
  const wrong = (message: string): never => fail('invalid-operand-types', token, message);
  if (role === 'destination' && isImmediate(value))
    wrong(`${quote(token.text)} is written, so it must be a register`);
  if (!isStrict) return;
  if (role === 'port' && value.kind !== 'port') wrong('in strict URCL a port starts with %');
  if (role !== 'port' && value.kind === 'port') wrong('in strict URCL a port is no value');
}

function checkOperandTables({ mnemonic, values }: UrclItem, operands: readonly UrclToken[]): void {
  const immediates = values.map(isImmediate);
  const needsImmediate = mnemonic === 'IMM' && !immediates[1];
  const index = needsImmediate ? 1 : forbiddenImmediate(mnemonic, immediates);
  if (index === undefined) return;
  const message = `in strict URCL this operand of ${mnemonic} must be ${needsImmediate ? 'an immediate' : 'a register'}`;
  fail('invalid-operand-types', operands[index], message);
}

class ItemReader {
  readonly #instructions: ReadonlyMap<string, Instruction>;

  constructor(
    isa: Isa,
    private readonly values: ValueReader,
    private readonly macros: Macros,
    private readonly checks: UrclChecks,
  ) {
    this.#instructions = new Map(isa.instructions.map((each) => [each.name.toUpperCase(), each]));
  }

  data({ words = [], address, codeAddress, labels, head }: PlacedStatement, runsInRam: boolean): UrclItem {
    const read = (word: UrclToken, index: number): UrclValue => {
      const value = this.values.read(word, runsInRam ? address + BigInt(index) : codeAddress, false);
      if (!isImmediate(value)) fail('invalid-operand-types', word, 'DW takes values, not registers');
      checkType(word, value, 'source', this.checks.isStrict);
      return value;
    };
    const values = words.flatMap((word, index) => this.checks.attempt(() => read(word, index)) ?? []);
    return { mnemonic: DW, roles: [], values, address, labels, head };
  }

  instruction({ head, operands, address, labels }: PlacedStatement): UrclItem {
    const { checks } = this;
    const instruction = this.#instructions.get(head.text.toUpperCase());
    if (!instruction) {
      const advice = suggest(head.text, [...this.#instructions.keys(), ...HEADERS, DW]);
      unrecognised(head, `unknown instruction ${quote(head.text)}`, advice);
    }
    const mnemonic = checks.keyword(head);
    if (LATER.has(mnemonic)) checks.laterSyntax(head, 'such instruction');
    const roles = instruction.operands.map(roleOf);
    needOperands(head, operands, roles.length);
    const read = (written: UrclToken, role: OperandRole = 'source'): UrclValue => {
      const token = this.macros.expand(written);
      const value = this.values.read(token, address, role === 'target');
      checkType(token, value, role, checks.isStrict);
      return value;
    };
    const values = operands.flatMap((token, index) => checks.attempt(() => read(token, roles[index])) ?? []);
    const item = { mnemonic, roles, values, address, labels, head };
    if (checks.isStrict && values.length === roles.length) checkOperandTables(item, operands);
    return item;
  }
}

/** Reads a program, or throws an `InputError` with its faults. The constants of `isa` are the default headers. */
export function parse(sources: readonly Source[], isa: Isa, isStrict: boolean): ParsedUrcl {
  const checks = new UrclChecks(isStrict);
  const statements = readStatements(sources, checks);
  const headers = readHeaders(statements, isa, checks);
  const [placed, layout] = layOut(statements, headers, checks);
  const values = new ValueReader(headers, layout, portNames(isa), checks);
  const reader = new ItemReader(isa, values, statements.macros, checks);
  const items = placed.flatMap(
    (each) =>
      checks.attempt(() => (each.words ? reader.data(each, headers.runsInRam) : reader.instruction(each))) ??
      [],
  );
  checks.throwIfAny();
  const { highestRegister } = values;
  return { ...layout, headers, items, highestRegister, warnings: checks.warnings.list };
}
