import { toNumber } from '../text/narrow.js';
import { signedRange, toSigned } from '../text/numbers.js';
import { BINARY, BUILTINS, type BuiltinName, Fault, UNARY } from './operations.js';
import type { Assignable, ControlValue, Expression, Routine, Statement } from './tree.js';

/** What compiled behaviour needs of a machine. */
export interface State {
  readonly pc: bigint;
  readonly next: bigint;
  readonly programEnd: bigint;
  jump(address: bigint): void;
  halt(): void;
  noteUnportable(reason: string): void;
  readRegister(file: number, index: number): bigint;
  writeRegister(file: number, index: number, value: bigint): void;
  load(memory: number, address: bigint, cells: number): bigint;
  store(memory: number, address: bigint, cells: number, value: bigint): void;
  isFilled(memory: number, address: bigint): boolean;
  callDevice(name: string, values: bigint[]): bigint;
}

export type CompiledRoutine = (state: State, values: readonly bigint[]) => bigint;

type Evaluate = (state: State) => bigint;
/** Gives a value only when it has met a `return`. */
type Execute = (state: State) => bigint | undefined;
/** Behaviour cannot recurse, so each routine needs just one set of locals. */
type LocalValues = bigint[];

const ZERO: Evaluate = () => 0n;
const CONTROL: Record<ControlValue, Evaluate> = {
  pc: (state) => state.pc,
  next: (state) => state.next,
  programEnd: (state) => state.programEnd,
};
const compiled = new WeakMap<Routine, CompiledRoutine>();

/** Turns a routine into nested functions, once. This is the plain path, which defines what behaviour means. */
export function compileRoutine(routine: Routine): CompiledRoutine {
  return compiled.get(routine) ?? compileAnew(routine);
}

/** Kept apart, since a function that makes closures allocates their scope on every call. */
function compileAnew(routine: Routine): CompiledRoutine {
  const locals: LocalValues = new Array(routine.locals.length).fill(0n);
  const body = compileBlock(routine.body, locals);
  const count = routine.parameters.length;
  const run: CompiledRoutine = (state, values) => {
    for (let slot = 0; slot < count; slot++) locals[slot] = values[slot] ?? 0n;
    return body(state) ?? 0n;
  };
  compiled.set(routine, run);
  return run;
}

/** Runs a routine that was checked in a scope with no machine, and so cannot touch one. */
export function evaluatePure(routine: Routine, values: readonly bigint[]): bigint {
  return compileRoutine(routine)(undefined as never, values);
}

function compileExpression(node: Expression, locals: LocalValues): Evaluate {
  const compile = (inner: Expression): Evaluate => compileExpression(inner, locals);
  switch (node.kind) {
    case 'constant': {
      const { value } = node;
      return () => value;
    }
    case 'local': {
      const { slot } = node;
      return () => locals[slot] ?? 0n;
    }
    case 'control':
      return CONTROL[node.name];
    case 'register': {
      const [file, index] = [node.file, compile(node.index)];
      return (state) => state.readRegister(file, toNumber(index(state)));
    }
    case 'memory': {
      const address = compile(node.address);
      return (state) => state.load(node.memory, address(state), node.cells);
    }
    case 'isFilled': {
      const address = compile(node.address);
      return (state) => (state.isFilled(node.memory, address(state)) ? 1n : 0n);
    }
    case 'unary': {
      const [operate, operand] = [UNARY[node.operator], compile(node.operand)];
      return (state) => operate(operand(state));
    }
    case 'binary': {
      const [operate, left, right] = [BINARY[node.operator], compile(node.left), compile(node.right)];
      if (node.right.kind !== 'constant') return (state) => operate(left(state), right(state));
      const { value } = node.right;
      return (state) => operate(left(state), value);
    }
    case 'logical': {
      const [left, right] = [compile(node.left), compile(node.right)];
      if (node.operator === '&&') return (state) => (left(state) !== 0n && right(state) !== 0n ? 1n : 0n);
      return (state) => (left(state) !== 0n || right(state) !== 0n ? 1n : 0n);
    }
    case 'conditional': {
      const test = compile(node.test);
      const [whenTrue, whenFalse] = [compile(node.whenTrue), compile(node.whenFalse)];
      return (state) => (test(state) !== 0n ? whenTrue(state) : whenFalse(state));
    }
    case 'builtin': {
      const cut = compileCut(node.name, node.arguments, locals);
      if (cut) return cut;
      const { apply } = BUILTINS[node.name];
      const [a = ZERO, b = ZERO, c = ZERO] = node.arguments.map(compile);
      return (state) => apply(a(state), b(state), c(state));
    }
    case 'device': {
      const parts = node.arguments.map(compile);
      const values = (state: State): bigint[] => parts.map((part) => part(state));
      return (state) => state.callDevice(node.name, values(state));
    }
    case 'call': {
      const [run, parts] = [compileRoutine(node.routine), node.arguments.map(compile)];
      // The callee copies its values at once, so one list serves every call from here.
      const values = parts.map(() => 0n);
      return (state) => {
        for (let slot = 0; slot < parts.length; slot++) values[slot] = parts[slot]?.(state) ?? 0n;
        return run(state, values);
      };
    }
  }
}

/** Nearly every instruction cuts a value to a fixed width, and nearly every value already fits. */
function compileCut(
  name: BuiltinName,
  [operand, bits]: Expression[],
  locals: LocalValues,
): Evaluate | undefined {
  if ((name !== 'signed' && name !== 'overflows') || !operand || bits?.kind !== 'constant') return undefined;
  if (bits.value < 1n || bits.value > 64n) return undefined;
  const width = Number(bits.value);
  const [least, greatest] = signedRange(width);
  const evaluate = compileExpression(operand, locals);
  if (name === 'signed') {
    return (state) => {
      const value = evaluate(state);
      return value >= least && value <= greatest ? value : toSigned(value, width);
    };
  }
  return (state) => {
    const value = evaluate(state);
    return value >= least && value <= greatest ? 0n : 1n;
  };
}

function compileBlock(nodes: Statement[], locals: LocalValues): Execute {
  const steps = nodes.map((node) => compileStatement(node, locals));
  const [only] = steps;
  if (!only) return () => undefined;
  if (steps.length === 1) return only;
  return (state) => {
    for (let index = 0; index < steps.length; index++) {
      const result = (steps[index] as Execute)(state);
      if (result !== undefined) return result;
    }
    return undefined;
  };
}

function compileAssignment(place: Assignable, value: Evaluate, locals: LocalValues): Execute {
  switch (place.kind) {
    case 'local':
      return (state): undefined => {
        locals[place.slot] = value(state);
      };
    case 'pc':
      return (state) => void state.jump(value(state));
    case 'register': {
      const index = compileExpression(place.index, locals);
      return (state) => void state.writeRegister(place.file, toNumber(index(state)), value(state));
    }
    case 'memory': {
      const address = compileExpression(place.address, locals);
      return (state) => void state.store(place.memory, address(state), place.cells, value(state));
    }
  }
}

function compileStatement(node: Statement, locals: LocalValues): Execute {
  switch (node.kind) {
    case 'assign':
      return compileAssignment(node.place, compileExpression(node.value, locals), locals);
    case 'if': {
      const test = compileExpression(node.test, locals);
      const whenTrue = compileBlock(node.whenTrue, locals);
      const whenFalse = compileBlock(node.whenFalse, locals);
      return (state) => (test(state) !== 0n ? whenTrue(state) : whenFalse(state));
    }
    case 'repeat': {
      const body = compileBlock(node.body, locals);
      return (state) => {
        let result: bigint | undefined;
        for (let turn = 0; turn < node.count && result === undefined; turn++) {
          locals[node.slot] = BigInt(turn);
          result = body(state);
        }
        return result;
      };
    }
    case 'evaluate': {
      const value = compileExpression(node.value, locals);
      return (state) => void value(state);
    }
    case 'return':
      return node.value ? compileExpression(node.value, locals) : ZERO;
    case 'halt':
      return (state) => void state.halt();
    case 'unportable':
      return (state) => void state.noteUnportable(node.reason);
    case 'fault':
      return () => {
        throw new Fault(node.name);
      };
  }
}
