import { constantIn } from '../../behaviour/fold.js';
import type { Assignable, Expression, Routine, Statement } from '../../behaviour/tree.js';
import { operandsOf } from '../../behaviour/walk.js';
import type { Isa, Memory } from '../../model/isa.js';
import { getOrAdd, memoize } from '../../text/memoize.js';

const ALL = Number.POSITIVE_INFINITY;
/** The low bits of their results depend only on the low bits of their operands. */
const LOW_TO_LOW = ['+', '-', '*', '&', '|', '^'];

/** How many low bits of each value can affect the result. A change above them would be no fault. */
export interface Demands {
  /** What only decides whether a run is portable is left out. */
  nodes: Map<Expression, number>;
  locals: number[];
}

/** Whether a statement does nothing but mark a run as unportable, or stands in a block that is so marked. */
export function isAboutPortability(node: Statement): boolean {
  if (node.kind !== 'if') return node.kind === 'unportable';
  return node.whenFalse.length === 0 && node.whenTrue.some(({ kind }) => kind === 'unportable');
}

/** The bits of an address, for a memory whose size is a power of two. */
export function addressWidth({ size }: Memory): number | undefined {
  return size > 1n && (size & (size - 1n)) === 0n ? size.toString(2).length - 1 : undefined;
}

class DemandFinder implements Demands {
  readonly nodes = new Map<Expression, number>();
  readonly locals: number[];

  constructor(
    private readonly isa: Isa,
    routine: Routine,
    private readonly returned: number,
  ) {
    this.locals = new Array(routine.locals.length).fill(0);
    this.#block(routine.body);
  }

  /** Backwards, so that the uses of a local come before its value. */
  #block(block: readonly Statement[]): void {
    for (const node of block.toReversed()) {
      if (isAboutPortability(node)) continue;
      if (node.kind === 'assign') this.#need(node.value, this.#place(node.place));
      else if (node.kind === 'evaluate') this.#need(node.value, ALL);
      else if (node.kind === 'return' && node.value) this.#need(node.value, this.returned);
      else if (node.kind === 'repeat') this.#block(node.body);
      else if (node.kind === 'if') {
        this.#block([...node.whenTrue, ...node.whenFalse]);
        this.#need(node.test, ALL);
      }
    }
  }

  #place(place: Assignable): number {
    const { isa } = this;
    if (place.kind === 'local') return this.locals[place.slot] || ALL;
    if (place.kind === 'pc') return isa.pc.width;
    this.#operands(place, ALL);
    if (place.kind === 'register') return isa.registerFiles[place.file]?.width ?? ALL;
    return place.cells * (isa.memories[place.memory]?.width ?? ALL);
  }

  #need(node: Expression, bits: number): void {
    this.nodes.set(node, bits);
    if (node.kind === 'local') this.locals[node.slot] = Math.max(this.locals[node.slot] ?? 0, bits);
    this.#operands(node, bits);
  }

  #operands(node: Expression, bits: number): void {
    const passed = this.#passedOn(node, bits);
    for (const [index, operand] of operandsOf(node).entries()) this.#need(operand, passed[index] ?? ALL);
  }

  #passedOn(node: Expression, bits: number): number[] {
    switch (node.kind) {
      case 'memory': {
        const memory = this.isa.memories[node.memory];
        return [(memory && memory.outsideFault === undefined && addressWidth(memory)) || ALL];
      }
      case 'unary':
        return node.operator === '!' ? [] : [bits];
      case 'binary':
        if (node.operator === '>>') return [bits + Number(constantIn(node.right) ?? ALL)];
        if (node.operator === '<<') return [bits];
        return LOW_TO_LOW.includes(node.operator) ? [bits, bits] : [];
      case 'conditional':
        return [ALL, bits, bits];
      case 'builtin':
        if (node.name !== 'signed' && node.name !== 'unsigned') return [];
        return [Math.min(bits, Number(constantIn(node.arguments[1]) ?? ALL))];
      case 'call':
        return demandsOf(this.isa, node.routine, bits).locals;
      default:
        return [];
    }
  }
}

const knownDemands = memoize((_routine: Routine) => new Map<number, Demands>());

/** `returned` is how many bits of the routine's own value matter. */
export function demandsOf(isa: Isa, routine: Routine, returned = ALL): Demands {
  return getOrAdd(knownDemands(routine), returned, () => new DemandFinder(isa, routine, returned));
}
