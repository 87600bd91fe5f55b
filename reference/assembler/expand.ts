import { workOut } from '../description/constants.js';
import type { ExpansionStep, Isa, Pseudo, TemplatePart } from '../model/isa.js';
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
  pseudo: Pseudo;
  bindings: OperandBindings;
  values: readonly bigint[];
  site: StatementContext;
}

function valueToken(value: AssemblyValue, near: Token): Token {
  return { ...near, kind: 'value', text: String(value.number), value };
}

/** Text, or the tokens that fill a placeholder. */
function fill(
  part: TemplatePart,
  { pseudo, bindings, values, site }: PseudoCall,
  isa: Isa,
): string | readonly Token[] {
  if (typeof part === 'string') return part;
  if ('value' in part) {
    return [
      valueToken(plainValue(workOut(part.value, [...values, site.pc], locate(site.mnemonic))), site.mnemonic),
    ];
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

function emittedLines(step: ExpansionStep, use: PseudoCall, isa: Isa): Token[][] {
  const parts = step.template.map((part) => fill(part, use, isa));
  const placeholders = parts.filter((part) => typeof part !== 'string');
  const text = parts.map((part) => (typeof part === 'string' ? part : PLACEHOLDER)).join('');
  const { source, line, column } = use.site.mnemonic;
  const tokens = tokenise(sourceFromText(text), isa.assembly, new Problems()).flatMap((token) => {
    if (!isMark(token, PLACEHOLDER)) return [{ ...token, source, line, column }];
    return (placeholders.shift() ?? []).map((each, index) =>
      index === 0 ? { ...each, isSpaced: token.isSpaced } : each,
    );
  });
  return splitLines(tokens, isa);
}

function message(step: ExpansionStep, use: PseudoCall, isa: Isa): string {
  const parts = step.template.map((part) => fill(part, use, isa));
  return parts
    .map((part) => (typeof part === 'string' ? part : part.map(({ text }) => text).join('')))
    .join('');
}

/** The statements that one use of a pseudo-instruction stands for. */
export function expand(use: PseudoCall, isa: Isa): Token[][] {
  const { site, values } = use;
  const lines: Token[][] = [];
  for (const step of use.pseudo.steps) {
    if (step.when && workOut(step.when, [...values, site.pc], locate(site.mnemonic)) === 0n) continue;
    if (step.action === 'error') refuse(locate(site.mnemonic), message(step, use, isa));
    if (step.action === 'warning') site.warn(locate(site.mnemonic), message(step, use, isa));
    else lines.push(...emittedLines(step, use, isa));
  }
  return lines;
}
