import { workOut } from '../description/constants.js';
import type { Isa, Pseudo, TemplatePart } from '../model/isa.js';
import { Problems, refuse } from '../text/problems.js';
import { sourceFromText } from '../text/source.js';
import type { OperandBindings } from './match.js';
import type { StatementContext } from './operands.js';
import { splitLines } from './statements.js';
import { isMark, locate, type Token, tokenise } from './tokens.js';
import { type AssemblyValue, plainValue } from './values.js';

/** Holds the place of an operand while the text around it is split into tokens. */
const PLACEHOLDER = '\uE000';

export interface PseudoCall {
  isa: Isa;
  pseudo: Pseudo;
  bindings: OperandBindings;
  values: readonly bigint[];
  site: StatementContext;
}

function valueToken(value: AssemblyValue, near: Token): Token {
  return { ...near, kind: 'value', text: String(value.number), value };
}

/** Text, or the tokens that fill a placeholder. */
type FilledPart = string | readonly Token[];

function fill(part: TemplatePart, { isa, pseudo, bindings, values, site }: PseudoCall): FilledPart {
  if (typeof part === 'string') return part;
  if ('value' in part) {
    const number = workOut(part.value, [...values, site.pc], locate(site.mnemonic));
    return [valueToken(plainValue(number), site.mnemonic)];
  }
  const type = pseudo.operands[part.operand]?.type;
  const binding = bindings.get(part.operand);
  const number = values[part.operand] ?? 0n;
  if (binding?.suffix !== undefined) return binding.suffix;
  if (binding && type?.kind !== 'number') return binding.tokens;
  if (type?.kind === 'register') {
    return isa.assembly.registerPrefix + (type.file.registers[Number(number)]?.spelling ?? '');
  }
  const name =
    type?.kind === 'names' ? [...type.names].find(([, value]) => value === number)?.[0] : undefined;
  // A label stays one, so that the instruction which takes it can count from its own address.
  const keepsValue =
    binding && !(type?.kind === 'number' && type.relativeTo) && binding.value.float === undefined;
  return (
    name ?? [valueToken(keepsValue ? binding.value : plainValue(number), binding?.tokens[0] ?? site.mnemonic)]
  );
}

function emittedLines(parts: readonly FilledPart[], { isa, site }: PseudoCall): Token[][] {
  const placeholders = parts.filter((part) => typeof part !== 'string');
  const text = parts.map((part) => (typeof part === 'string' ? part : PLACEHOLDER)).join('');
  const { source, line, column } = site.mnemonic;
  const tokens = tokenise(sourceFromText(text), isa.assembly, new Problems()).flatMap((token) => {
    if (!isMark(token, PLACEHOLDER)) return [{ ...token, source, line, column }];
    return (placeholders.shift() ?? []).map((each, index) =>
      index === 0 ? { ...each, isSpaced: token.isSpaced } : each,
    );
  });
  return splitLines(tokens, isa);
}

function textOf(part: FilledPart): string {
  return typeof part === 'string' ? part : part.map(({ text }) => text).join('');
}

/** The statements that one use of a pseudo-instruction stands for. */
export function expand(call: PseudoCall): Token[][] {
  const { pseudo, site, values } = call;
  return pseudo.steps.flatMap(({ when, action, template }) => {
    if (when && workOut(when, [...values, site.pc], locate(site.mnemonic)) === 0n) return [];
    const parts = template.map((part) => fill(part, call));
    if (action === 'emit') return emittedLines(parts, call);
    const report = action === 'error' ? refuse : site.warn;
    report(locate(site.mnemonic), parts.map(textOf).join(''));
    return [];
  });
}
