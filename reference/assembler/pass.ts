import { encodeInstruction } from '../description/fields.js';
import type { Instruction, Isa, Pseudo } from '../model/isa.js';
import { InputError, type Problem, Problems, refuse, resultOrRefusal } from '../text/problems.js';
import { refuseUnknown } from '../text/suggest.js';
import { applyDirective, defineConstant, readValue } from './directives.js';
import { expand } from './expand.js';
import { SectionLayout } from './layout.js';
import { Matcher, type OperandBindings } from './match.js';
import { mnemonicsOf } from './mnemonics.js';
import { resolveOperands, type StatementContext, symbolsIn } from './operands.js';
import type { SourceStatement } from './statements.js';
import { Symbols } from './symbols.js';
import { describeToken, isMark, locate, type Token } from './tokens.js';

const DEEPEST_EXPANSION = 16;
const MOST_STATEMENTS = 1_000_000;
const MOST_PROBLEMS = 500;

export interface UnitOptions {
  /** Every section starts at 0, for a linker to place. */
  isRelocatable?: boolean;
  /** Names that another unit defines. They count as 0. */
  imports?: ReadonlySet<string>;
}

/** A form that a statement's syntax fits. Its values may still be wrong. */
interface FormMatch {
  form: Instruction | Pseudo;
  bindings: OperandBindings;
  values: bigint[];
  site: StatementContext;
  errors: readonly Problem[];
  warnings: Problem[];
}

/** One walk over a program. Only the errors of the last pass count, since labels move until then. */
export class Pass {
  readonly problems = new Problems();
  readonly warnings = new Problems();
  readonly layout: SectionLayout;
  readonly symbols: Symbols;
  #statements = 0;
  #hasEnded = false;

  constructor(
    readonly isa: Isa,
    earlier: Pass | undefined,
    { isRelocatable = false, imports = new Set() }: UnitOptions,
  ) {
    this.layout = new SectionLayout(isa, earlier?.layout.sections ?? new Map(), isRelocatable);
    this.symbols = new Symbols(isa, earlier?.symbols.defined ?? new Map(), imports, this.warnings);
  }

  get isSettled(): boolean {
    return this.symbols.isSettled && this.layout.isSettled;
  }

  run(statements: readonly SourceStatement[]): void {
    let unreadable = 0;
    for (const statement of statements) {
      if (this.#hasEnded) return;
      const isRead = this.problems.attempt(() => this.#statement(statement, 0) ?? true);
      // Text that is no program at all would otherwise cost an error, and a suggestion, for every line.
      if (!isRead && (++unreadable > MOST_PROBLEMS || this.#statements > MOST_STATEMENTS)) {
        this.problems.throwIfAny();
      }
    }
  }

  /** Gives a name to the address that has been reached. */
  defineLabel(label: Token): void {
    const { address, current } = this.layout;
    this.symbols.define(label, { number: address, addresses: 1, symbols: [] }, current.name);
  }

  #defineLabels(labels: readonly Token[]): void {
    for (const label of labels) this.problems.attempt(() => this.defineLabel(label));
  }

  #statement({ labels, tokens }: SourceStatement, depth: number): undefined {
    const [head, ...operands] = tokens;
    const directive =
      head?.kind === 'string' ? undefined : this.isa.assembly.directives.get(head?.text.toLowerCase() ?? '');
    const movesAddress = directive?.kind === 'origin' || directive?.kind === 'section';
    if (!movesAddress) this.#defineLabels(directive?.kind === 'constant' ? labels.slice(0, -1) : labels);
    if (!head) return;
    if (++this.#statements > MOST_STATEMENTS) {
      refuse(locate(head), `a program has at most ${MOST_STATEMENTS} statements`);
    }

    if (directive?.kind === 'constant') defineConstant(labels.at(-1), head, operands, this);
    else if (directive?.kind === 'end') this.#hasEnded = true;
    else if (directive) this.problems.attempt(() => applyDirective(directive, head, operands, this));
    else if (isMark(operands[0], '=')) this.symbols.assign(head, readValue(head, operands.slice(1), this));
    else this.#instruction(head, tokens, depth);
    if (movesAddress) this.#defineLabels(labels);
  }

  #instruction(head: Token, tokens: readonly Token[], depth: number): void {
    const reading = this.#choose(head, tokens);
    const { form, values, bindings, errors } = reading;
    this.problems.addAll(errors);
    if ('steps' in form) {
      if (depth >= DEEPEST_EXPANSION) {
        refuse(locate(head), `pseudo-instructions are nested more than ${DEEPEST_EXPANSION} deep`);
      }
      const call = { ...reading, pseudo: form, isa: this.isa };
      const lines = errors.length === 0 ? this.problems.attempt(() => expand(call)) : [];
      for (const line of lines ?? []) this.#statement({ labels: [], tokens: line }, depth + 1);
    } else {
      this.#checkPlace(head);
      const decoded = { instruction: form, values };
      this.layout.emit(encodeInstruction(this.isa, decoded), head, symbolsIn(bindings), decoded);
    }
    this.warnings.addAll(reading.warnings);
  }

  #checkPlace(head: Token): void {
    const { current, address } = this.layout;
    const { instructionAlignment } = this.isa.assembly;
    if (current.memory !== this.isa.code || !current.holdsCode) {
      this.problems.add(locate(head), `an instruction cannot stand in the ${current.name} section`);
    } else if (address % instructionAlignment !== 0n) {
      const message = `an instruction must stand at a multiple of ${instructionAlignment}, but this is at ${address}`;
      this.problems.add(locate(head), message, 'Align after data of an odd size.');
    }
  }

  /** The first form whose syntax and values fit, or else the first whose syntax does. */
  #choose(head: Token, tokens: readonly Token[]): FormMatch {
    const table = mnemonicsOf(this.isa);
    const candidates =
      (head.kind !== 'string' && table.get(head.text.toLowerCase())) || this.#refuseMnemonic(head);
    const matcher = new Matcher(tokens, this.isa, this.symbols);
    let first: FormMatch | undefined;
    for (const candidate of candidates) {
      const bindings = matcher.match(candidate);
      const reading = bindings && this.#read(candidate.form, bindings, head);
      if (reading?.errors.length === 0) return reading;
      first ??= reading;
    }
    return first ?? matcher.refuse(candidates);
  }

  #refuseMnemonic(head: Token): never {
    if (head.kind !== 'word') refuse(locate(head), `expected an instruction, found ${describeToken(head)}`);
    const name = { text: head.text, location: locate(head) };
    if (head.text.startsWith('.')) refuseUnknown('directive', name, this.isa.assembly.directives.keys());
    return refuseUnknown('instruction', name, mnemonicsOf(this.isa).keys());
  }

  #read(form: Instruction | Pseudo, bindings: OperandBindings, mnemonic: Token): FormMatch {
    const pc = this.layout.address;
    const warnings: Problem[] = [];
    const next = pc + BigInt('size' in form ? form.size : 0);
    const warn: StatementContext['warn'] = (location, message) => warnings.push({ location, message });
    const site = { mnemonic, pc, next, warn };
    const values = resultOrRefusal(() => resolveOperands(form, bindings, site));
    const match = { form, bindings, site, warnings, values: [], errors: [] };
    return values instanceof InputError ? { ...match, errors: values.problems } : { ...match, values };
  }
}
