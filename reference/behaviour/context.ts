import type { Node } from 'acorn';
import { type Location, quote, refuse } from '../text/problems.js';
import type { Source } from '../text/source.js';
import { refuseUnknown } from '../text/suggest.js';
import type { BehaviourScope } from './scope.js';

/** The most tree nodes that one instruction may visit, its loops and calls included. */
export const GREATEST_COST = 20_000;
export const DEEPEST_NESTING = 100;

export interface Local {
  slot: number;
  isConstant: boolean;
  /** Known where the value came straight from a register or a memory. */
  width?: number | undefined;
}

/** What the checker knows while it works through one routine. */
export class Context {
  readonly localNames: string[] = [];
  givesValue = false;
  cost = 0;
  #locals = new Map<string, Local>();
  #repeats = 1;
  #depth = 0;

  constructor(
    readonly source: Source,
    readonly scope: BehaviourScope,
  ) {}

  locate(node: Node): Location {
    const { line, column } = node.loc?.start ?? { line: 1, column: 0 };
    return this.source.locate(line, column + 1);
  }

  refuse(node: Node, message: string, suggestion?: string): never {
    return refuse(this.locate(node), message, suggestion);
  }

  refuseForm(node: Node, suggestion?: string): never {
    const text = this.source.text.slice(node.start, node.end).split('\n')[0] ?? '';
    return this.refuse(node, `${quote(text)} is not allowed in a behaviour`, suggestion);
  }

  refuseName(node: Node, name: string): never {
    const { constants, registers, memories } = this.scope;
    const known = [...this.#locals.keys(), ...constants.keys(), ...registers.keys(), ...memories.keys()];
    return refuseUnknown('name', { text: name, location: this.locate(node) }, known);
  }

  local(name: string): Local | undefined {
    return this.#locals.get(name);
  }

  declare(name: string, isConstant: boolean, width?: number): number {
    const slot = this.localNames.push(name) - 1;
    this.#locals.set(name, { slot, isConstant, width });
    return slot;
  }

  spend(node: Node, cost: number): void {
    this.cost += cost * this.#repeats;
    if (this.cost > GREATEST_COST) {
      this.refuse(node, `this behaviour could take more than ${GREATEST_COST} operations in one step`);
    }
  }

  /** Checks one node, counting its cost and bounding the depth of the tree. */
  visit<T>(node: Node, check: () => T): T {
    this.spend(node, 1);
    if (++this.#depth > DEEPEST_NESTING)
      this.refuse(node, `behaviour is nested more than ${DEEPEST_NESTING} deep`);
    const result = check();
    this.#depth--;
    return result;
  }

  /** Checks a block that runs `repeats` times. Its locals end with it. */
  block<T>(repeats: number, check: () => T): T {
    const outer = { locals: this.#locals, repeats: this.#repeats };
    this.#locals = new Map(outer.locals);
    this.#repeats *= repeats;
    const result = check();
    this.#locals = outer.locals;
    this.#repeats = outer.repeats;
    return result;
  }
}
