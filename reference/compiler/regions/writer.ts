import { LOCAL } from '../steps/frame.js';
import type { Action } from '../steps/path.js';
import { getLocal, I32, i32, OP, setLocal, TYPE, unsignedLeb, type WasmCode } from '../wasm/code.js';
import type { RegionStep } from './discover.js';
import { type Block, contains, type Loop, type RegionPart, type Structure } from './structure.js';

/** A place where compiled code returns. What is fixed there is kept here, so that the code need not work it out. */
export interface RegionExit {
  reason: 'bail' | 'fuel' | 'outside';
  /** Absent if it is in the local `pc`. */
  pc: bigint | undefined;
  /** The steps that have not been taken from the fuel yet. */
  steps: number;
  /** The last step that was taken. Absent if it is in the local `last`. */
  last: number | undefined;
}

/** What a branch can name: the start of a part, the top of a loop, the step after this one, or the way out. */
type BranchLabel = RegionPart | { top: Loop } | 'next' | 'out' | 'if';

/** Lays a region's steps out as WebAssembly's nested blocks and loops. */
export class RegionWriter {
  readonly code: number[] = [];
  readonly exits: RegionExit[] = [];
  readonly #labels: BranchLabel[] = [];

  constructor(
    private readonly steps: readonly RegionStep[],
    private readonly structure: Structure,
  ) {
    this.#open(OP.block, 'out');
    this.#loop(structure.whole);
    this.#close();
  }

  #emit(...pieces: WasmCode[]): void {
    for (const piece of pieces) for (const byte of piece) this.code.push(byte);
  }

  #open(opcode: number, label: BranchLabel): void {
    this.code.push(opcode, TYPE.none);
    this.#labels.push(label);
  }

  #close(): void {
    this.code.push(OP.end);
    this.#labels.pop();
  }

  #depth(label: BranchLabel): WasmCode {
    return unsignedLeb(this.#labels.length - 1 - this.#labels.lastIndexOf(label));
  }

  #loop(loop: Loop): void {
    this.#open(OP.loop, { top: loop });
    for (const part of loop.parts.toReversed()) this.#open(OP.block, part);
    if (loop.dispatches) this.#dispatch(loop);
    for (const part of loop.parts) {
      this.#close();
      if (part.kind === 'loop') this.#loop(part);
      else this.#block(part);
    }
    this.#close();
  }

  #dispatch({ first, last, parts }: Loop): void {
    const offset = [...getLocal(LOCAL.label), ...i32(first), I32.sub];
    this.#emit(offset, [I32.eqz, OP.brIf, 0], offset, [OP.brTable], unsignedLeb(last - first));
    // The depth for the last step serves as the table's default.
    for (const [depth, part] of parts.entries()) {
      for (let index = part.first; index <= part.last; index++) this.#emit(unsignedLeb(depth));
    }
  }

  #block(block: Block): void {
    for (let index = block.first; index <= block.last; index++) {
      this.#open(OP.block, 'next');
      this.#actions(this.steps[index]?.actions ?? [], block, index);
      this.#close();
    }
  }

  #actions(actions: readonly Action[], block: Block, index: number): void {
    const before = index - block.first;
    for (const action of actions) {
      if (action.kind === 'code') {
        this.#emit(action.code);
      } else if (action.kind === 'if') {
        this.#emit(action.test);
        this.#open(OP.if, 'if');
        this.#actions(action.actions, block, index);
        this.#close();
      } else if (action.kind === 'goto') {
        this.#goto(action.target, block, index);
      } else if (action.kind === 'leave') {
        this.#exit({ reason: 'outside', pc: undefined, steps: before + 1, last: index });
      } else {
        const last = before > 0 ? index - 1 : undefined;
        this.#exit({ reason: 'bail', pc: this.steps[index]?.pc, steps: before, last });
      }
    }
  }

  #goto(pc: bigint, block: Block, from: number): void {
    const to = this.structure.indexes.get(pc);
    const steps = from - block.first + 1;
    if (to === undefined) {
      this.#exit({ reason: 'outside', pc, steps, last: from });
    } else if (to === from + 1 && to <= block.last) {
      this.#emit([OP.br], this.#depth('next'));
    } else {
      this.#emit(getLocal(LOCAL.fuel), i32(steps), [I32.sub], setLocal(LOCAL.fuel));
      this.#emit(i32(from), setLocal(LOCAL.last), i32(to), setLocal(LOCAL.label));
      const depth = this.#depth(this.#labelOf(to, to <= from));
      if (to > from) {
        this.#emit([OP.br], depth);
      } else {
        this.#emit(getLocal(LOCAL.fuel), i32(0), [I32.geS, OP.brIf], depth);
        this.#exit({ reason: 'fuel', pc, steps: 0, last: from });
      }
    }
  }

  #labelOf(to: number, isBackward: boolean): BranchLabel {
    const label = this.#labels.findLast((each) => {
      if (typeof each === 'string') return false;
      return 'top' in each ? isBackward && each.top.first === to : !isBackward && contains(each, to);
    });
    if (!label) throw new Error(`Step ${to} of a region cannot be reached.`);
    return label;
  }

  #exit(exit: RegionExit): void {
    this.#emit(i32(this.exits.push(exit) - 1), setLocal(LOCAL.exit), [OP.br], this.#depth('out'));
  }
}
