import type { DocumentNode } from '../documents/node.js';
import type { Encoding, Instruction, Memory } from '../model/isa.js';
import { hex } from '../text/numbers.js';
import { type Problems, quote, refuse } from '../text/problems.js';
import { suggest } from '../text/suggest.js';
import type { FormReader } from './operands.js';
import type { Routines } from './routines.js';
import { entryName } from './syntax.js';

const MOST_INSTRUCTIONS = 2000;

export interface InstructionParts {
  forms: FormReader;
  routines: Routines;
  code: Memory;
  isEncoded: boolean;
}

function readInstruction(node: DocumentNode, parts: InstructionParts): Instruction {
  if (parts.isEncoded) node.need('encoding');
  const form = parts.forms.read(node, true);
  const { width } = form.encoding?.format ?? parts.code;
  if (width % parts.code.width !== 0) {
    const message = `a ${width}-bit instruction is no whole number of ${parts.code.width}-bit cells`;
    refuse(node.need('encoding').location, message, 'Does its format account for the top bits?');
  }
  const text = node.need('behaviour');
  const parameters = form.operands.map(({ name }) => name);
  return {
    ...form,
    name: entryName(node),
    behaviour: parts.routines.check(text, parameters, 'effect'),
    behaviourText: text.text.trim(),
    size: width / parts.code.width,
    endsOnJumpToSelf: false,
  };
}

/** A word that both encodings would claim. Formats of different lengths are lined up by their first cell. */
function sharedWord(a: Encoding, b: Encoding, code: Memory): bigint | undefined {
  const width = Math.max(a.format.width, b.format.width);
  const shift = ({ format }: Encoding): bigint =>
    code.byteOrder === 'big' ? BigInt(width - format.width) : 0n;
  const [matchA, matchB] = [a.match << shift(a), b.match << shift(b)];
  const fixedInBoth = (a.mask << shift(a)) & (b.mask << shift(b));
  return ((matchA ^ matchB) & fixedInBoth) === 0n ? matchA | matchB : undefined;
}

function checkOverlaps(read: [Instruction, DocumentNode][], code: Memory, problems: Problems): void {
  for (const [index, [{ name, encoding }, node]] of read.entries()) {
    for (const [other] of read.slice(0, index)) {
      const word = encoding && other.encoding && sharedWord(encoding, other.encoding, code);
      if (word === undefined) continue;
      const { file, line } = other.location;
      problems.add(
        node.need('encoding').location,
        `the encodings of ${name} and ${other.name} overlap: both match ${hex(word, encoding?.format.width)}`,
        `${other.name} is at ${file}:${line}. A special case of another instruction belongs under "pseudo".`,
      );
      break;
    }
  }
}

function markSelfJumps(
  instructions: Instruction[],
  node: DocumentNode | undefined,
  problems: Problems,
): void {
  const isList = node?.kind === 'list';
  for (const instruction of instructions) instruction.endsOnJumpToSelf = !isList && (node?.isTrue ?? true);
  const names = instructions.map(({ name }) => name);
  for (const { text, location } of isList ? node.items() : []) {
    const named = instructions.filter(({ name }) => name === text.toLowerCase());
    if (named.length === 0)
      problems.add(location, `unknown instruction ${quote(text)}`, suggest(text, names));
    for (const instruction of named) instruction.endsOnJumpToSelf = true;
  }
}

export function readInstructions(
  root: DocumentNode,
  parts: InstructionParts,
  problems: Problems,
): Instruction[] {
  const list = root.need('instructions');
  const nodes = list.items();
  if (nodes.length === 0 || nodes.length > MOST_INSTRUCTIONS) {
    refuse(list.location, `a description has from 1 to ${MOST_INSTRUCTIONS} instructions`);
  }
  const read = nodes.flatMap((node): [Instruction, DocumentNode][] => {
    const instruction = problems.attempt(() => readInstruction(node, parts));
    return instruction ? [[instruction, node]] : [];
  });
  checkOverlaps(read, parts.code, problems);
  const instructions = read.map(([instruction]) => instruction);
  if (read.length === nodes.length) {
    markSelfJumps(instructions, root.get('run')?.get('endsOnJumpToSelf'), problems);
  }
  return instructions;
}
