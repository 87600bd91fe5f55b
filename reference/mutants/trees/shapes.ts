import { constantIn } from '../../behaviour/fold.js';
import type { Expression, Routine } from '../../behaviour/tree.js';
import { statementsIn } from '../../behaviour/walk.js';
import type { Isa, Operand } from '../../model/isa.js';
import { getOrAdd, memoize } from '../../text/memoize.js';

/** A value that comes whole from a register, a memory or a field: what a wire of the datapath carries. */
export interface WireShape {
  width: number;
  isSigned: boolean;
}

export type WireShapes = readonly (WireShape | undefined)[];

export function operandShape({ type, field }: Operand): WireShape | undefined {
  if (type.kind !== 'number' || !field) return undefined;
  return { width: field.width + type.scale.toString(2).length - 1, isSigned: type.isSigned };
}

function widest(shapes: WireShapes): WireShape | undefined {
  return shapes.reduce(
    (best, shape) => (shape && shape.width > (best?.width ?? 0) ? shape : best),
    undefined,
  );
}

export function localShapes(isa: Isa, routine: Routine, parameters: WireShapes): WireShapes {
  const locals = [...parameters];
  for (const node of statementsIn(routine.body)) {
    if (node.kind === 'assign' && node.place.kind === 'local')
      locals[node.place.slot] ??= shapeOf(isa, node.value, locals);
  }
  return locals;
}

const returnedShapes = memoize((_routine: Routine) => new Map<string, WireShape | undefined>());

function returnedShape(isa: Isa, routine: Routine, parameters: WireShapes): WireShape | undefined {
  return getOrAdd(returnedShapes(routine), JSON.stringify(parameters), () => {
    const locals = localShapes(isa, routine, parameters);
    const returned = statementsIn(routine.body).map((node) =>
      node.kind === 'return' && node.value ? shapeOf(isa, node.value, locals) : undefined,
    );
    return widest(returned);
  });
}

export function shapeOf(isa: Isa, node: Expression, locals: WireShapes): WireShape | undefined {
  const inner = (operand: Expression): WireShape | undefined => shapeOf(isa, operand, locals);
  switch (node.kind) {
    case 'local':
      return locals[node.slot];
    case 'register':
      return { width: isa.registerFiles[node.file]?.width ?? 1, isSigned: false };
    case 'memory':
      return { width: node.cells * (isa.memories[node.memory]?.width ?? 1), isSigned: false };
    case 'conditional':
      return widest([inner(node.whenTrue), inner(node.whenFalse)]);
    case 'call':
      return returnedShape(isa, node.routine, node.arguments.map(inner));
    case 'builtin': {
      const width = constantIn(node.arguments[1]);
      if ((node.name !== 'signed' && node.name !== 'unsigned') || width === undefined) return undefined;
      return width > 0n && width <= 256n
        ? { width: Number(width), isSigned: node.name === 'signed' }
        : undefined;
    }
    default:
      return undefined;
  }
}
