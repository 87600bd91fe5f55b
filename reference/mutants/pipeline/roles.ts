import { type InstructionTraits, traitsOf } from '../../behaviour/traits.js';
import type { Expression, RegisterReference, Routine, Statement } from '../../behaviour/tree.js';
import { withOperands, withParts } from '../../behaviour/walk.js';
import type { Instruction, Isa } from '../../model/isa.js';
import { memoize } from '../../text/memoize.js';
import { device, deviceCall } from '../trees/build.js';
import { isAboutPortability } from '../trees/demand.js';

/** The devices through which a pipeline hears of an instruction. No description can spell their names. */
export const HOOKS = {
  issue: 'pipeline issue',
  read: 'pipeline read',
  write: 'pipeline write',
  result: 'pipeline result',
  address: 'pipeline address',
  jump: 'pipeline jump',
  retire: 'pipeline retire',
} as const;

/** A register that an instruction reads or writes: one that an operand names, or always the same one. */
export interface RegisterPort {
  id: number;
  role: PipelineRole;
  file: number;
  /** The operand's name, or the register's. */
  name: string;
  slot: number | undefined;
  index: number | undefined;
  /** It is read only to be stored, which can wait for one more stage. */
  isStoreData: boolean;
}

/** An instruction as a pipeline sees it. */
export interface PipelineRole extends InstructionTraits {
  instruction: Instruction;
  reads: RegisterPort[];
  writes: RegisterPort[];
  /** It can find an overflow, and then write something else in place of its result. */
  canDiscard: boolean;
  /** Its behaviour, with each access sent through the hooks. */
  behaviour: Routine;
}

export interface PipelineRoles {
  roles: PipelineRole[];
  ports: RegisterPort[];
}

/** What each local of a routine stands for, where that is an operand of the instruction or a constant. */
type LocalBindings = readonly (Expression | undefined)[];

function bound(node: Expression, bindings: LocalBindings): Expression | undefined {
  if (node.kind === 'local') return bindings[node.slot];
  return node.kind === 'constant' ? node : undefined;
}

class HookInserter {
  constructor(
    private readonly isa: Isa,
    private readonly role: PipelineRole,
    private readonly ports: RegisterPort[],
  ) {}

  routine(routine: Routine, bindings: LocalBindings): Routine {
    return { ...routine, body: this.#block(routine.body, bindings) };
  }

  #block(block: Statement[], bindings: LocalBindings): Statement[] {
    return block.map((node) => (isAboutPortability(node) ? node : this.#statement(node, bindings)));
  }

  #statement(original: Statement, bindings: LocalBindings): Statement {
    const isStore = original.kind === 'assign' && original.place.kind === 'memory';
    const visit = (part: Expression): Expression =>
      this.#expression(part, bindings, isStore && part === original.value);
    const node = withParts(original, visit, (block) => this.#block(block, bindings));
    if (node.kind !== 'assign') return node;
    const { place, value } = node;
    if (place.kind === 'pc') return deviceCall(HOOKS.jump, value);
    if (place.kind !== 'register') return node;
    const port = this.#port(this.role.writes, place, bindings, false);
    return port ? deviceCall(HOOKS.write, port.id, place.index, value) : node;
  }

  #expression(original: Expression, bindings: LocalBindings, isStoreData = false): Expression {
    const node = withOperands(original, (operand) => this.#expression(operand, bindings));
    if (node.kind === 'call') {
      const given = node.arguments.map((argument) => bound(argument, bindings));
      return { ...node, routine: this.routine(node.routine, given) };
    }
    if (node.kind === 'memory') return { ...node, address: device(HOOKS.address, node.address) };
    if (node.kind === 'builtin' && node.name === 'overflows' && node.arguments[0]) {
      this.role.canDiscard = true;
      return { ...node, arguments: node.arguments.with(0, device(HOOKS.result, node.arguments[0])) };
    }
    const port = node.kind === 'register' && this.#port(this.role.reads, node, bindings, isStoreData);
    return port ? device(HOOKS.read, port.id, node.index) : node;
  }

  /** A register whose number is worked out as the instruction runs has no port, and is never stale. */
  #port(
    list: RegisterPort[],
    access: RegisterReference,
    bindings: LocalBindings,
    isStoreData: boolean,
  ): RegisterPort | undefined {
    const { file } = access;
    const source = bound(access.index, bindings);
    const slot = source?.kind === 'local' ? source.slot : undefined;
    const index = source?.kind === 'constant' ? Number(source.value) : undefined;
    const named =
      this.role.instruction.operands[slot ?? -1] ?? this.isa.registerFiles[file]?.registers[index ?? -1];
    if (!named) return undefined;
    const known = list.find((port) => port.file === file && port.slot === slot && port.index === index);
    if (known) {
      known.isStoreData &&= isStoreData;
      return known;
    }
    const port = { id: this.ports.length, role: this.role, file, name: named.name, slot, index, isStoreData };
    list.push(port);
    this.ports.push(port);
    return port;
  }
}

export const rolesOf = memoize((isa: Isa): PipelineRoles => {
  const ports: RegisterPort[] = [];
  const roles = isa.instructions.map((instruction, id): PipelineRole => {
    const { behaviour, operands } = instruction;
    const role: PipelineRole = {
      ...traitsOf(instruction),
      instruction,
      reads: [],
      writes: [],
      canDiscard: false,
      behaviour,
    };
    const values = operands.map((_, slot): Expression => ({ kind: 'local', slot }));
    const wired = new HookInserter(isa, role, ports).routine(behaviour, values);
    role.behaviour = { ...wired, body: [deviceCall(HOOKS.issue, id, ...values), ...wired.body] };
    return role;
  });
  return { roles, ports };
});
