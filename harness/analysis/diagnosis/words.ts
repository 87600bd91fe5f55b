import { spellings } from '../../../reference/disassembler/print.js';
import type { Isa } from '../../../reference/model/isa.js';
import { code } from '../../../reference/mutants/words.js';
import { hex, toSigned } from '../../../reference/text/numbers.js';
import { memoryPlace, sourceAt } from '../../model/compare.js';
import type { Found, WritePlace } from '../../model/target.js';
import { type RunTrace, registersOf, type TracedStep } from './trace.js';

const LARGEST_DECIMAL = 9n;
const LARGEST_GLOSSED = 99_999n;
const MOST_INPUTS = 4;
const COMMENT = /\s(# |;|\/\/).*/;
const PLAIN_LINE = /^(?:\w+: ?)?(\w+)( [\w$,()+\- ]*[\w)]) ?$/;

export type Located = Pick<TracedStep, 'address' | 'decoded'>;

export function placeWords(place: WritePlace): string {
  return typeof place === 'bigint' ? memoryPlace(place) : place;
}

/** Hex, with the signed number beside it where that is short enough to mean something. */
export function valueWords(isa: Isa, place: WritePlace, value: Found): string {
  if (typeof value === 'string') return `0x${value}`;
  if (value <= LARGEST_DECIMAL) return String(value);
  const width = typeof place === 'bigint' ? isa.data.width : (registersOf(isa).get(place)?.width ?? 0);
  const signed = toSigned(value, width);
  const isShort = signed >= -LARGEST_GLOSSED && signed <= LARGEST_GLOSSED;
  return isShort ? `${hex(value)} (${signed})` : hex(value, width);
}

export function mnemonicWords({ decoded }: Located): string {
  return code(decoded?.instruction.name ?? 'an undefined instruction');
}

/** The line with its own names and labels, if it is plainly this instruction and no template or pseudo-instruction. */
function asWritten(line: string, name: string | undefined): string | undefined {
  const [, mnemonic, operands] = PLAIN_LINE.exec(line.replace(COMMENT, '').replace(/\s+/g, ' ')) ?? [];
  return mnemonic !== undefined && mnemonic === name ? `${mnemonic}${operands}` : undefined;
}

/** Such as "`add $r3, $r1, $r2` on line 7". `home` is the file whose name goes without saying. */
export function lineWords({ program }: RunTrace, { address, decoded }: Located, home: string): string {
  const source = sourceAt(program, address);
  const [spelling] = decoded ? spellings(program.isa, decoded, address) : [];
  const name = decoded?.instruction.name;
  const instruction = code(asWritten(source?.text ?? '', name) ?? spelling ?? name ?? 'no instruction');
  if (!source) return `${instruction} at ${hex(address)}`;
  return `${instruction} on line ${source.line}${source.file === home ? '' : ` of ${source.file}`}`;
}

/** Such as ", with r1 = 5 and r2 = 7,". Empty where an instruction reads nothing that can change. */
export function inputWords({ program: { isa } }: RunTrace, { inputs }: TracedStep): string {
  const registers = registersOf(isa);
  const shown = inputs
    .filter(({ place }) => typeof place === 'bigint' || !registers.get(place)?.isFixed)
    .slice(0, MOST_INPUTS)
    .map(({ place, value }) => `${placeWords(place)} = ${valueWords(isa, place, value)}`);
  return shown.length === 0 ? '' : `, with ${shown.join(' and ')},`;
}
