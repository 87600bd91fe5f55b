import type { Assignable, Expression } from '../behaviour/tree.js';
import type { Isa, Memory, Register, RegisterFile } from '../model/isa.js';
import { hex } from '../text/numbers.js';
import type { Mutant } from './model.js';
import { type IsaPatch, runnerOf, withRegisters, withRoutines } from './patch.js';
import { binary } from './trees/build.js';
import { addressWidth } from './trees/demand.js';
import { type NodeRewrites, rewriter } from './trees/rewrite.js';
import { code } from './words.js';

function stateMutant(id: string, kind: Mutant['kind'], sentence: string, patch: IsaPatch): Mutant {
  return {
    id,
    kind,
    sentence,
    instructions: [],
    isTiming: false,
    isReached: () => true,
    run: runnerOf(patch),
  };
}

function changing({ file, index }: Register, change: Partial<Register>): IsaPatch {
  return (isa) =>
    withRegisters(isa, (each) =>
      each.file === file && each.index === index ? { ...each, ...change } : each,
    );
}

function registerMutants(register: Register): Mutant[] {
  const { name, isFixed, reset, width } = register;
  const mutants: Mutant[] = [];
  if (isFixed) {
    const sentence = `${code(name)} keeps what is written to it`;
    mutants.push(
      stateMutant(`${name}/writable`, 'register', sentence, changing(register, { isFixed: false })),
    );
  }
  if (reset !== 0n) {
    const sentence = `${code(name)} ${isFixed ? 'holds' : 'starts at'} 0 in place of ${hex(reset, width)}`;
    mutants.push(stateMutant(`${name}/reset`, 'reset', sentence, changing(register, { reset: 0n })));
  }
  return mutants;
}

function startsAtZero({ isFixed, reset, read }: Register): boolean {
  return !isFixed && reset === 0n && !read;
}

function unclearedMutants(isa: Isa, { id, name, isSingle, registers }: RegisterFile): Mutant[] {
  const [first] = registers;
  // A hidden register that is wider than a flag is seldom read before it is written.
  const isSeen = first && (isa.registers.includes(first) || first.width === 1);
  if (!isSeen || !registers.some(startsAtZero)) return [];
  const sentence = `${isSingle ? `${code(name)} starts` : `registers ${code(name)} start`} at 1 in place of 0`;
  const change = (each: Register): Register =>
    each.file === id && startsAtZero(each) ? { ...each, reset: 1n } : each;
  return [stateMutant(`${name}/uncleared`, 'reset', sentence, (each) => withRegisters(each, change))];
}

/** A memory of half the size, in which two addresses share each cell. */
function aliasingMutants(memory: Memory): Mutant[] {
  const width = addressWidth(memory);
  if (width === undefined) return [];
  const kept = ~(1n << BigInt(width - 1));
  const aliased = <Node extends Expression | Assignable>(node: Node): Node =>
    node.kind === 'memory' && node.memory === memory.id
      ? { ...node, address: binary(node.address, '&', kept) }
      : node;
  const rewrites: NodeRewrites = {
    expression: aliased,
    statement: (node) => [node.kind === 'assign' ? { ...node, place: aliased(node.place) } : node],
  };
  const patch: IsaPatch = (isa) => withRoutines(isa, rewriter(rewrites));
  const sentence = `loads and stores ignore bit ${width - 1} of the address`;
  return [stateMutant(`${memory.name}/address`, 'width', sentence, patch)];
}

/** The mutants whose registers or memory differ from the description's. */
export function stateMutants(isa: Isa): Mutant[] {
  return [
    ...isa.registerFiles.flatMap((file) => [
      ...file.registers.flatMap(registerMutants),
      ...unclearedMutants(isa, file),
    ]),
    ...aliasingMutants(isa.data),
  ];
}
