import type { Routine } from '../../behaviour/tree.js';
import { expressionsIn, routinesFrom } from '../../behaviour/walk.js';
import type { Instruction, Isa } from '../../model/isa.js';
import { memoize } from '../../text/memoize.js';
import { Printer } from '../trees/print.js';
import { localShapes, operandShape, shapeOf, type WireShapes } from '../trees/shapes.js';
import { code } from '../words.js';

/** A routine of the description, with what is needed to change it and to speak of it. */
export interface Owner {
  /** Unique in the ISA. */
  name: string;
  routine: Routine;
  isa: Isa;
  instruction: Instruction | undefined;
  /** For a hook, what a sentence about it begins with. */
  subject: string | undefined;
  /** The instructions that can run it. Empty if a hook can. */
  users: Instruction[];
  shapes: WireShapes;
  printer: Printer;
}

/** The routine of an instruction. */
export type InstructionOwner = Owner & { instruction: Instruction };

export function isInstructionOwner(owner: Owner): owner is InstructionOwner {
  return owner.instruction !== undefined;
}

/** What is known of a routine from the place where it is found. */
type FoundRoutine = Pick<Owner, 'name' | 'routine' | 'shapes'> &
  Partial<Pick<Owner, 'instruction' | 'subject'>>;

function hooksOf(isa: Isa): FoundRoutine[] {
  const hooks: FoundRoutine[] = [];
  const add = (name: string, subject: string, routine: Routine | undefined, width?: number): void => {
    const shape = width === undefined ? undefined : { width, isSigned: false };
    const isPortable = routine?.body.every(({ kind }) => kind !== 'unportable');
    if (routine && isPortable)
      hooks.push({ name, subject, routine, shapes: routine.parameters.map(() => shape) });
  };
  for (const { name, read, write, width } of isa.registerFiles.flatMap(({ registers }) => registers)) {
    add(`${name}.read`, `read of ${code(name)}`, read, width);
    add(`${name}.write`, `write to ${code(name)}`, write, width);
  }
  add('run.atStart', 'start of a run', isa.run.atStart);
  add('run.beforeEach', 'step before each instruction', isa.run.beforeEach);
  add('run.afterEach', 'step after each instruction', isa.run.afterEach);
  // A description that says nothing of undefined words may have none, and gets a routine from no file.
  const isStated = /\.ya?ml$/i.test(isa.run.undefined.location.file);
  if (isStated) add('run.undefined', 'undefined instruction', isa.run.undefined);
  return hooks;
}

/** Every instruction, hook and function that a run can execute. */
export const ownersOf = memoize((isa: Isa): Owner[] => {
  const hooks = hooksOf(isa);
  const hooked = new Set(hooks.flatMap(({ routine }) => routinesFrom(routine)));
  const owners = new Map<Routine, Owner>();
  const taken = new Map<string, number>();

  const add = ({ name, routine, instruction, subject, shapes: parameters }: FoundRoutine): void => {
    if (owners.has(routine)) return;
    const uses = ({ behaviour }: Instruction): boolean => routinesFrom(behaviour).includes(routine);
    const users = hooked.has(routine) ? [] : isa.instructions.filter(uses);
    const shapes = localShapes(isa, routine, parameters);
    const printer = new Printer(isa, routine.locals);
    const count = (taken.get(name) ?? 0) + 1;
    taken.set(name, count);
    const unique = count > 1 ? `${name}~${count}` : name;
    owners.set(routine, { name: unique, routine, isa, instruction, subject, users, shapes, printer });

    // A function's parameters are taken to have the shapes that its first caller gives them.
    for (const node of expressionsIn(routine.body)) {
      if (node.kind !== 'call') continue;
      const given = node.arguments.map((argument) => shapeOf(isa, argument, shapes));
      add({ name: `${node.name}()`, routine: node.routine, shapes: given });
    }
  };
  for (const instruction of isa.instructions) {
    const { name, behaviour: routine, operands } = instruction;
    add({ name, routine, instruction, shapes: operands.map(operandShape) });
  }
  for (const hook of hooks) add(hook);
  return [...owners.values()];
});
