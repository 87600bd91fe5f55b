import { Expressions, type Names } from '../../assembler/expressions.js';
import { mnemonicsOf } from '../../assembler/mnemonics.js';
import type { SourceStatement } from '../../assembler/statements.js';
import { locate, type Token, tokenise } from '../../assembler/tokens.js';
import { integerOf } from '../../assembler/values.js';
import type { Isa } from '../../model/isa.js';
import { type Problems, quote, refuse } from '../../text/problems.js';
import { sourceFromText } from '../../text/source.js';
import { splitOperands } from './operands.js';

const ARGUMENT_BYTES = 4n;
const NO_LABELS: Names = {
  has: () => false,
  value: (token) => refuse(locate(token), `expected the number of an argument, found ${quote(token.text)}`),
};

/** Rewrites `stargs` and `ldarg`, which depend on a count that is carried from line to line. */
class Arguments {
  #count: bigint | undefined;

  constructor(
    private readonly isa: Isa,
    private readonly problems: Problems,
  ) {}

  /** The lines that stand for a statement, or nothing if the description can assemble it. */
  rewrite([head, ...rest]: readonly Token[]): Token[][] | undefined {
    if (head?.kind !== 'word') return undefined;
    const [candidate] = mnemonicsOf(this.isa).get(head.text.toLowerCase()) ?? [];
    const name = candidate?.form.name;
    const condition = head.text.slice(name?.length);
    if (name === 'noargs') this.#count = 0n;
    if (name === 'stargs') return this.#store(head, condition, splitOperands(rest));
    return name === 'ldarg' ? this.#load(head, condition, splitOperands(rest)) : undefined;
  }

  #store(head: Token, condition: string, values: Token[][]): Token[][] {
    this.#count = BigInt(values.length);
    const push = { ...head, text: `push${condition}` };
    return [...values, this.#tokens(String(this.#count), head)].map((value) => [push, ...value]);
  }

  #load(head: Token, condition: string, [register, written, extra]: Token[][]): Token[][] | undefined {
    const count = this.#count;
    if (count === undefined || !register || !written || extra) return undefined;
    const parsed = new Expressions(written, this.isa, NO_LABELS).at(0);
    const location = locate(written[0] ?? head);
    if (parsed?.end !== written.length) return refuse(location, 'expected the number of an argument');
    const index = integerOf(parsed.value, undefined, () => location);
    if (index < 0n || index >= count) {
      const advice = `The nearest earlier stargs or noargs passes ${count}, and they count from 0.`;
      refuse(location, `there is no argument ${index}`, advice);
    }
    const address = this.#tokens(`, ${-ARGUMENT_BYTES * (1n + count - index)}($fp)`, head);
    return [[{ ...head, text: `load${condition}` }, ...register, ...address]];
  }

  #tokens(text: string, { source, line, column }: Token): Token[] {
    return tokenise(sourceFromText(text), this.isa.assembly, this.problems)
      .filter(({ kind }) => kind !== 'end')
      .map((token) => ({ ...token, source, line, column }));
  }
}

export function expandArguments(
  statements: readonly SourceStatement[],
  isa: Isa,
  problems: Problems,
): SourceStatement[] {
  const rewriter = new Arguments(isa, problems);
  return statements.flatMap(({ labels, tokens }) => {
    const lines = problems.attempt(() => rewriter.rewrite(tokens) ?? [tokens]) ?? [[]];
    return lines.map((line, index) => ({ labels: index === 0 ? labels : [], tokens: line }));
  });
}
