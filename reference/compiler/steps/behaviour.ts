import type { Assignable, Expression, Routine, Statement, StatementOf } from '../../behaviour/tree.js';
import type { Register } from '../../model/isa.js';
import type { Machine } from '../../model/machine.js';
import { allOnes } from '../../text/numbers.js';
import { binary, unary } from '../values/arithmetic.js';
import { unsigned } from '../values/bits.js';
import { builtin } from '../values/builtins.js';
import { equal } from '../values/comparisons.js';
import { Bail, constant, ONE, ranged, select, truthOf, type Value, ZERO } from '../values/value.js';
import { getLocal } from '../wasm/code.js';
import type { Accesses } from './accesses.js';
import type { StepPath } from './path.js';

type WasmLocals = (Value | undefined)[];

/** A branch that is foreseen costs less than working out both sides, but each one may double the code. */
const PLAIN_BRANCHES = 2;

/** Follows behaviour along one path, with calls and hooks inlined. It changes nothing, and notes what would change. */
export class BehaviourTranslator {
  pc = ZERO;
  next = ZERO;
  target: Value | undefined;
  writes = new Map<Register, Value>();

  constructor(
    private readonly machine: Machine,
    private readonly path: StepPath,
    private readonly accesses: Accesses,
  ) {}

  call(routine: Routine, values: readonly Value[]): Value {
    return this.#block(routine.body, values.slice(0, routine.parameters.length)) ?? ZERO;
  }

  #expression(node: Expression, locals: WasmLocals): Value {
    const { path } = this;
    const translate = (inner: Expression): Value => this.#expression(inner, locals);
    path.spend();
    switch (node.kind) {
      case 'constant':
        return constant(node.value);
      case 'local':
        return locals[node.slot] ?? ZERO;
      case 'control':
        return node.name === 'programEnd' ? constant(this.machine.programEnd) : this[node.name];
      case 'register':
        return this.#read(this.#register(node.file, translate(node.index)));
      case 'memory':
        return this.accesses.load(node.memory, translate(node.address), node.cells);
      case 'isFilled':
        return this.accesses.isFilled(node.memory, translate(node.address));
      case 'unary':
        return unary(node.operator, translate(node.operand), path);
      case 'binary':
        return binary(node.operator, translate(node.left), translate(node.right), path);
      case 'logical': {
        const [left, right] = [translate(node.left), (): Value => truthOf(translate(node.right))];
        return node.operator === '&&'
          ? this.#choose(left, right, () => ZERO)
          : this.#choose(left, () => ONE, right);
      }
      case 'conditional':
        return this.#choose(
          translate(node.test),
          () => translate(node.whenTrue),
          () => translate(node.whenFalse),
        );
      case 'builtin':
        return builtin(node.name, node.arguments.map(translate), path);
      case 'call':
        return this.call(node.routine, node.arguments.map(translate));
      case 'device':
        throw new Bail();
    }
  }

  #choose(test: Value, whenTrue: () => Value, whenFalse: () => Value): Value {
    const merged = this.path.outcome(test) === undefined ? this.#merge(test, whenTrue, whenFalse) : undefined;
    return merged ?? (this.path.decide(test) ? whenTrue() : whenFalse());
  }

  /** Works out both sides and selects between their results, if they are that simple. */
  #merge(test: Value, whenTrue: () => Value, whenFalse: () => Value): Value | undefined {
    const before = this.writes;
    const side = (translate: () => Value): [Value, Map<Register, Value>] => {
      this.writes = new Map(before);
      return [translate(), this.writes];
    };
    const merged = this.path.speculate(() => {
      const [[first, firstWrites], [second, secondWrites]] = [side(whenTrue), side(whenFalse)];
      this.writes = new Map();
      for (const register of new Set([...firstWrites.keys(), ...secondWrites.keys()])) {
        const held = this.#held(register);
        const value = this.#select(
          test,
          firstWrites.get(register) ?? held,
          secondWrites.get(register) ?? held,
        );
        this.writes.set(register, value);
      }
      return this.#select(test, first, second);
    });
    if (!merged) this.writes = before;
    return merged;
  }

  #select(test: Value, whenTrue: Value, whenFalse: Value): Value {
    return whenTrue === whenFalse ? whenTrue : this.path.share(select(test, whenTrue, whenFalse));
  }

  /** Gives a value only when it has met a `return`. */
  #block(nodes: readonly Statement[], locals: WasmLocals): Value | undefined {
    for (const node of nodes) {
      const result = this.#statement(node, locals);
      if (result) return result;
    }
    return undefined;
  }

  #statement(node: Statement, locals: WasmLocals): Value | undefined {
    this.path.spend();
    switch (node.kind) {
      case 'assign':
        this.#assign(node.place, node.value, locals);
        return undefined;
      case 'if':
        return this.#branch(node, locals);
      case 'repeat':
        for (let turn = 0; turn < node.count; turn++) {
          locals[node.slot] = constant(turn);
          const result = this.#block(node.body, locals);
          if (result) return result;
        }
        return undefined;
      case 'evaluate':
        this.#expression(node.value, locals);
        return undefined;
      case 'return':
        return node.value ? this.#expression(node.value, locals) : ZERO;
      case 'unportable':
        if (this.machine.unportable.has(node.reason)) return undefined;
        throw new Bail();
      case 'halt':
      case 'fault':
        throw new Bail();
    }
  }

  #branch(node: StatementOf<'if'>, locals: WasmLocals): Value | undefined {
    const { path } = this;
    const test = this.#expression(node.test, locals);
    const mayMerge = path.isSpeculating || path.decisions.length >= PLAIN_BRANCHES;
    if (mayMerge && path.outcome(test) === undefined && this.#mergeBranch(test, node, locals))
      return undefined;
    return this.#block(path.decide(test) ? node.whenTrue : node.whenFalse, locals);
  }

  #mergeBranch(test: Value, { whenTrue, whenFalse }: StatementOf<'if'>, locals: WasmLocals): boolean {
    const [first, second] = [[...locals], [...locals]];
    const side = (nodes: Statement[], own: WasmLocals) => (): Value => {
      if (this.#block(nodes, own)) throw new Bail();
      return ZERO;
    };
    if (!this.#merge(test, side(whenTrue, first), side(whenFalse, second))) return false;
    for (const slot of locals.keys())
      locals[slot] = this.#select(test, first[slot] ?? ZERO, second[slot] ?? ZERO);
    return true;
  }

  #assign(place: Assignable, source: Expression, locals: WasmLocals): void {
    const translate = (node: Expression): Value => this.#expression(node, locals);
    if (place.kind === 'local') {
      locals[place.slot] = translate(source);
    } else if (place.kind === 'register') {
      const [index, value] = [translate(place.index), translate(source)];
      this.#write(this.#register(place.file, index), value);
    } else if (this.path.isSpeculating) {
      throw new Bail();
    } else if (place.kind === 'pc') {
      this.target = this.path.share(unsigned(translate(source), this.machine.isa.pc.width));
    } else {
      this.accesses.store(place.memory, translate(place.address), place.cells, translate(source));
    }
  }

  /** An index that only the run knows makes a path for each register. */
  #register(file: number, index: Value): Register {
    const registers = this.machine.isa.registerFiles[file]?.registers ?? [];
    for (let each = Math.max(0, Number(index.least)); each <= index.greatest; each++) {
      const register = registers[each];
      if (!register) break;
      this.path.spend();
      if (this.path.decide(equal(index, constant(each)))) return register;
    }
    throw new Bail();
  }

  #held(register: Register): Value {
    if (register.isFixed) return constant(register.reset);
    const written = this.writes.get(register);
    return written ?? ranged(getLocal(this.path.frame.localOf(register)), [0n, allOnes(register.width)]);
  }

  #read(register: Register): Value {
    const held = this.#held(register);
    return register.read ? this.path.share(unsigned(this.call(register.read, [held]), register.width)) : held;
  }

  #write(register: Register, value: Value): void {
    if (register.isFixed) return;
    let written = this.path.share(unsigned(value, register.width));
    if (register.write) {
      const given = this.call(register.write, [written, this.#held(register)]);
      if (!register.write.givesValue) return;
      written = this.path.share(unsigned(given, register.width));
    }
    this.writes.set(register, written);
  }
}
