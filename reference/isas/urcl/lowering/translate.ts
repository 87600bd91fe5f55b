import { getOrAdd } from '../../../text/memoize.js';
import { allOnes, toUnsigned } from '../../../text/numbers.js';
import { DW, type ParsedUrcl, type UrclItem } from '../front/parse.js';
import type { OperandRole } from '../front/roles.js';
import type { UrclToken } from '../front/tokens.js';
import { isImmediate, type UrclValue } from '../front/values.js';
import { headerLines, statementLine, valueText } from '../print.js';
import { type Level, LevelTranslator, type LoweredLine } from './translator.js';

const MOST_LINES = 500_000;

export interface Translated {
  lines: readonly LoweredLine[];
  instructionCount: number;
  untranslated: ReadonlyMap<string, UrclToken | undefined>;
  /** False where the translation was given up for its length. */
  isWhole: boolean;
}

/** Turns code addresses into labels, so that they follow their instructions as those move. */
class Addresses {
  readonly #labels = new Map<bigint, string>();
  #count = 0;

  constructor(private readonly parsed: ParsedUrcl) {}

  fresh(): string {
    let name: string;
    do name = `.L${this.#count++}`;
    while (this.parsed.labels.has(name));
    return name;
  }

  /** The label that was made for a code address, if any. */
  madeAt(address: bigint): string[] {
    const label = this.#labels.get(address);
    return label ? [label] : [];
  }

  operands({ values, roles, address, mnemonic }: UrclItem): string[] {
    // What is copied straight into PC is as good as a target.
    const isJump = (mnemonic === 'MOV' || mnemonic === 'IMM') && values[0]?.kind === 'pc';
    return values.map((value, index) => {
      if (!isJump || !isImmediate(value)) return this.#operand(value, roles[index] ?? 'source', address);
      const number = toUnsigned(value.number, this.parsed.headers.bits);
      return this.#operand({ ...value, number }, 'target', address);
    });
  }

  #operand(value: UrclValue, role: OperandRole, here: bigint): string {
    const { headers, labels } = this.parsed;
    if (role === 'destination') return value.text;
    if (value.kind === 'pc') return this.#labelAt(here) ?? value.text;
    if (role === 'target' && isImmediate(value)) {
      const label = labels.get(value.text);
      if (label?.isCode && label.address === value.number) return value.text;
      // A target outside the code must still be outside it once the code has grown.
      return this.#labelAt(value.number) ?? String(allOnes(64));
    }
    if (value.kind === 'port' && role === 'source') return String(toUnsigned(value.number, headers.bits));
    const label = value.kind === 'relative' ? this.#labelAt(value.number) : undefined;
    return label ?? valueText(value, role, headers.bits);
  }

  #labelAt(address: bigint): string | undefined {
    if (address < 0n || address > this.parsed.codeEnd) return undefined;
    return getOrAdd(this.#labels, address, () => this.fresh());
  }
}

function translateInstruction(item: UrclItem, operands: string[], translator: LevelTranslator): void {
  const { mnemonic, roles, values, address } = item;
  const [first] = values;
  const isToItself = first && (first.kind === 'pc' || (isImmediate(first) && first.number === address));
  if (roles[0] === 'destination' && first?.kind === 'pc')
    translator.jumpToResult(mnemonic, operands.slice(1));
  else if (roles[0] === 'target' && isToItself && mnemonic !== 'CAL')
    translator.haltIf(mnemonic, operands.slice(1));
  else translator.instruction(mnemonic, operands);
}

/** A program as lines of one level. Scratch registers come after `lastRegister`. */
export function translate(parsed: ParsedUrcl, level: Level, lastRegister: bigint): Translated {
  const { headers } = parsed;
  const addresses = new Addresses(parsed);
  const translator = new LevelTranslator(level, headers.bits, lastRegister + 1n, () => addresses.fresh());
  const writeLabels = (labels: readonly string[]): void => {
    for (const label of labels) translator.line(label);
  };
  const writeData = ({ address }: UrclItem, words: string[]): void => {
    if (words.length === 0) translator.line(statementLine(DW, ['[]']));
    for (const [index, word] of words.entries()) {
      if (headers.runsInRam) writeLabels(addresses.madeAt(address + BigInt(index)));
      translator.line(statementLine(DW, [word]));
    }
  };

  // Under RUN ROM the data goes first, or the label that ends a translation might name a DW.
  const isApart = ({ mnemonic }: UrclItem): number => Number(mnemonic === DW && !headers.runsInRam);
  const items = parsed.items.toSorted((a, b) => isApart(b) - isApart(a));
  const spelt = items.map((item) => ({ item, operands: addresses.operands(item) }));
  for (const { item, operands } of spelt) {
    if (translator.lines.length > MOST_LINES) break;
    translator.origin = item.head;
    writeLabels(item.labels);
    if (item.mnemonic === DW) {
      writeData(item, operands);
    } else {
      writeLabels(addresses.madeAt(item.address));
      translateInstruction(item, operands, translator);
    }
  }
  writeLabels([...parsed.endLabels, ...addresses.madeAt(parsed.codeEnd)]);

  const { highestScratch, instructionCount, untranslated } = translator;
  const minReg = highestScratch > headers.minReg ? highestScratch : headers.minReg;
  const top = [...headerLines({ ...headers, minReg }), ''].map((text) => ({ text, origin: undefined }));
  const isWhole = translator.lines.length <= MOST_LINES;
  return { lines: [...top, ...translator.lines], instructionCount, untranslated, isWhole };
}
