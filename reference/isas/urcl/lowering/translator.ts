import { getOrAdd } from '../../../text/memoize.js';
import { widthConstants } from '../front/macros.js';
import type { UrclToken } from '../front/tokens.js';
import { BASIC, CORE, forbiddenImmediate } from '../levels.js';
import { statementLine } from '../print.js';
import { type LoweringRule, readTranslation, TRANSLATIONS } from './translations.js';

export type Level = 'basic' | 'core';

/** A line of the lowered text, with the statement that it comes from. */
export interface LoweredLine {
  text: string;
  origin: UrclToken | undefined;
}

const PORT_OPERAND: Record<string, number> = { IN: 1, OUT: 0 };
const HALT_IF_TAKEN = readTranslation('JMP +2; HLT');

function isRegister(operand: string): boolean {
  return /^(R\d+|SP)$/.test(operand);
}

/** Writes instructions as lines of one level. Operands are text, in which every code address is a label. */
export class LevelTranslator {
  readonly lines: LoweredLine[] = [];
  /** Mnemonics that were left as they are, for want of a translation, each with its first use. */
  readonly untranslated = new Map<string, UrclToken | undefined>();
  instructionCount = 0;
  highestScratch = 0n;
  /** The statement that is being translated. */
  origin: UrclToken | undefined;
  readonly #kept: ReadonlySet<string>;
  readonly #constants: ReadonlyMap<string, bigint>;
  /** The first scratch register that no translation under way is using. */
  #free: bigint;

  constructor(
    private readonly level: Level,
    bits: number,
    firstScratch: bigint,
    private readonly freshLabel: () => string,
  ) {
    this.#kept = level === 'core' ? CORE : BASIC;
    this.#constants = widthConstants(bits);
    this.#free = firstScratch;
  }

  line(text: string): void {
    this.lines.push({ text, origin: this.origin });
  }

  instruction(written: string, operands: readonly string[]): void {
    const isCopy = written === 'MOV' || written === 'IMM';
    const mnemonic = isCopy ? (isRegister(operands[1] ?? '') ? 'MOV' : 'IMM') : written;
    const isKept = this.#kept.has(mnemonic) || mnemonic in PORT_OPERAND;
    const translation = isKept ? undefined : TRANSLATIONS.get(mnemonic);
    if (!isKept && !translation && !this.untranslated.has(mnemonic))
      this.untranslated.set(mnemonic, this.origin);
    if (translation) this.#apply(translation, operands);
    else this.#write(mnemonic, operands);
  }

  /** An instruction whose destination is PC works into a register, and jumps there. */
  jumpToResult(mnemonic: string, sources: readonly string[]): void {
    const step = [mnemonic, 't', ...['A', 'B', 'C'].slice(0, sources.length)];
    this.#apply([step, ['JMP', 't']], sources);
  }

  /** A branch to itself ends the run, but a branch to the first of several instructions would not. */
  haltIf(branch: string, sources: readonly string[]): void {
    const step = [branch, '+2', ...['A', 'B'].slice(0, sources.length)];
    if (branch === 'JMP') this.instruction('HLT', []);
    else this.#apply([step, ...HALT_IF_TAKEN], sources);
  }

  #scratch(): string {
    if (this.#free > this.highestScratch) this.highestScratch = this.#free;
    return `R${this.#free++}`;
  }

  #apply(translation: LoweringRule, operands: readonly string[]): void {
    const free = this.#free;
    const names = new Map(operands.map((operand, index) => ['ABC'.charAt(index), operand]));
    const labels = new Map<number, string>();
    const resolve = (word: string, step: number): string => {
      if (/^[-+]/.test(word)) return getOrAdd(labels, step + Number(word), this.freshLabel);
      if ((word === 't' || word === 'u') && !names.has(word)) names.set(word, this.#scratch());
      return names.get(word) ?? String(this.#constants.get(word) ?? word);
    };
    const steps = translation.map((words, step) => words.map((word) => resolve(word, step)));
    for (let step = 0; step <= steps.length; step++) {
      const [label, [mnemonic, ...rest] = []] = [labels.get(step), steps[step]];
      if (label) this.line(label);
      if (mnemonic) this.instruction(mnemonic, rest);
    }
    this.#free = free;
  }

  /** Loads each immediate that the level's operand tables do not allow into a register. */
  #write(mnemonic: string, operands: readonly string[]): void {
    const free = this.#free;
    const immediates = operands.map((operand) => !isRegister(operand));
    const forbidden = forbiddenImmediate(mnemonic, immediates);
    const loaded = operands.map((operand, index) => {
      const isAllowed =
        this.level === 'core' ? mnemonic === 'IMM' || index === PORT_OPERAND[mnemonic] : index !== forbidden;
      if (!immediates[index] || isAllowed) return operand;
      if (operand === '0') return 'R0';
      const register = this.#scratch();
      this.#write('IMM', [register, operand]);
      return register;
    });
    this.line(statementLine(mnemonic, loaded));
    this.instructionCount++;
    this.#free = free;
  }
}
