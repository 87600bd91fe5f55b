import { checkRoutine, type Purpose } from '../behaviour/check.js';
import { BUILTINS, DIVISION_BY_ZERO } from '../behaviour/operations.js';
import type { BehaviourScope, RegisterFileName } from '../behaviour/scope.js';
import type { Routine } from '../behaviour/tree.js';
import type { DocumentNode, Entry } from '../documents/node.js';
import type { Memory, RegisterFile, RunRules } from '../model/isa.js';
import { InputError, type Problems, quote, refuse, resultOrRefusal } from '../text/problems.js';
import { sourceFromText } from '../text/source.js';
import { type Constants, checkedName } from './constants.js';
import { namedRegister, presentEntries } from './state.js';

const SIGNATURE = /^\s*(\w+)\s*\(([^()]*)\)\s*$/;
const DEEPEST_CALLS = 32;
const HOOK_PARAMETERS = { read: ['stored'], write: ['value', 'stored'] };

export interface MachineParts {
  constants: Constants;
  registerFiles: RegisterFile[];
  memories: Memory[];
  devices: BehaviourScope['devices'];
}

interface Hook {
  index: number;
  access: 'read' | 'write';
  routine(): Routine;
}

function costOfHooks(hooks: Hook[]): RegisterFileName['hookCost'] {
  return (index, access) => {
    const reached = hooks.filter((hook) => hook.access === access && (index ?? hook.index) === hook.index);
    return reached.reduce((cost, hook) => Math.max(cost, hook.routine().cost), 0);
  };
}

/** Builds the scope that behaviour is checked in, and checks the description's functions and register hooks. */
export class Routines {
  readonly faults = new Set([DIVISION_BY_ZERO]);
  readonly #scope: BehaviourScope;
  readonly #pending: (() => void)[] = [];
  #depth = 0;

  constructor(root: DocumentNode, parts: MachineParts, problems: Problems) {
    const functions = new Map<string, () => Routine>();
    const registers = new Map<string, RegisterFileName>();
    const memories = new Map(parts.memories.map((memory) => [memory.name, memory]));
    const constants = parts.constants.values;
    this.#scope = { constants, registers, memories, functions, devices: parts.devices, faults: this.faults };

    for (const entry of presentEntries(root, 'functions')) {
      problems.attempt(() => functions.set(...this.#function(entry)));
    }
    for (const file of parts.registerFiles) {
      const node = root.need('registers').need(file.name);
      if (memories.has(file.name) || constants.has(file.name)) {
        problems.add(node.location, `${quote(file.name)} also names a memory or a constant`);
      }
      const hooks = problems.attempt(() => this.#hooks(file, node)) ?? [];
      registers.set(file.name, { ...file, count: file.registers.length, hookCost: costOfHooks(hooks) });
    }
    for (const routine of this.#pending) problems.attempt(routine);
  }

  check(node: DocumentNode, parameters: readonly string[], purpose: Purpose): Routine {
    return checkRoutine(node.source(), parameters, this.#scope, purpose);
  }

  runRules(node: DocumentNode | undefined, problems: Problems): RunRules {
    const given = (key: string, purpose: Purpose, parameters: string[] = []): Routine | undefined => {
      const text = node?.get(key);
      return text && problems.attempt(() => this.check(text, parameters, purpose));
    };
    const standard = (text: string, purpose: Purpose): Routine =>
      checkRoutine(sourceFromText(text), [], this.#scope, purpose);
    return {
      endsWhen: given('endsWhen', 'value') ?? standard('pc >= programEnd', 'value'),
      atStart: given('atStart', 'effect'),
      beforeEach: given('beforeEach', 'effect'),
      afterEach: given('afterEach', 'effect'),
      undefined: given('undefined', 'effect', ['word']) ?? standard("fault('illegal-instruction')", 'effect'),
    };
  }

  /** Checks a routine on first use. Meeting it again meanwhile means that it could run for ever. */
  #deferred(name: string, node: DocumentNode, parameters: string[], purpose: Purpose): () => Routine {
    let outcome: Routine | InputError | 'checking' | undefined;
    const routine = (): Routine => {
      if (outcome === 'checking') refuse(node.location, `${name} leads back to itself, and might never end`);
      if (!outcome) {
        if (this.#depth >= DEEPEST_CALLS)
          refuse(node.location, `calls are nested more than ${DEEPEST_CALLS} deep`);
        outcome = 'checking';
        this.#depth++;
        outcome = resultOrRefusal(() => this.check(node, parameters, purpose));
        this.#depth--;
      }
      if (outcome instanceof InputError) throw outcome;
      return outcome;
    };
    this.#pending.push(routine);
    return routine;
  }

  #function({ key, value }: Entry): [string, () => Routine] {
    const [, name, list] = SIGNATURE.exec(key.text) ?? [];
    if (name === undefined || list === undefined) {
      return refuse(key.location, `${quote(key.text)} is no function heading`, 'Write it as "name(a, b)".');
    }
    if (Object.hasOwn(BUILTINS, name) || this.#scope.devices.has(name)) {
      refuse(key.location, `${name}() is built in`);
    }
    const written = list.trim() === '' ? [] : list.split(',');
    const parameters = written.map((parameter) => checkedName(parameter.trim(), key.location));
    return [checkedName(name, key.location), this.#deferred(`${name}()`, value, parameters, 'either')];
  }

  #hooks(file: RegisterFile, node: DocumentNode): Hook[] {
    const hooks: Hook[] = [];
    for (const { key, value } of presentEntries(node, 'special')) {
      const register = namedRegister(file, key);
      for (const access of ['read', 'write'] as const) {
        const text = value.get(access);
        if (!text) continue;
        const purpose = access === 'read' ? 'value' : 'either';
        const name = `the ${access} of ${register.name}`;
        const check = this.#deferred(name, text, HOOK_PARAMETERS[access], purpose);
        this.#pending.push(() => {
          register[access] = check();
        });
        hooks.push({ index: register.index, access, routine: check });
      }
    }
    return hooks;
  }
}
