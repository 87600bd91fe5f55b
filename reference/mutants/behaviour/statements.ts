import { constant, constantIn } from '../../behaviour/fold.js';
import type { Expression, RegisterReference, Statement, StatementOf } from '../../behaviour/tree.js';
import { expressionsIn, routinesFrom, statementsIn, within } from '../../behaviour/walk.js';
import { binary } from '../trees/build.js';
import { code } from '../words.js';
import { type NodeChange, quoted, type StatementSite } from './sites.js';

const BYTE = 8;

/** Whether a block is one statement, which sets `pc` and nothing else. */
export function onlyJumps(block: Statement[]): boolean {
  const called = expressionsIn(block).flatMap((node) =>
    node.kind === 'call' ? routinesFrom(node.routine) : [],
  );
  const places = statementsIn([...block, ...called.flatMap(({ body }) => body)]).flatMap((node) =>
    node.kind === 'assign' && node.place.kind !== 'local' ? [node.place.kind] : [],
  );
  return block.length === 1 && places.length > 0 && places.every((kind) => kind === 'pc');
}

function conditionChanges(site: StatementSite, node: StatementOf<'if'>): NodeChange<Statement[]>[] {
  if (node.test.kind === 'constant') return [];
  const isOwn = site.owner.instruction !== undefined;
  const isBranch = isOwn && node.whenFalse.length === 0 && onlyJumps(node.whenTrue);
  const test = quoted(site, node.test);
  const change = (
    rule: string,
    other: Expression,
    ofBranch: string,
    otherwise: string,
  ): NodeChange<Statement[]> => ({
    rule,
    kind: 'condition',
    replacement: [{ ...node, test: other }],
    predicate: isBranch ? ofBranch : otherwise,
  });
  const negated: Expression = { kind: 'unary', operator: '!', operand: node.test };
  const changes = [change('always', constant(1), 'is always taken', `acts as if ${test} were always true`)];
  const isOverflow = node.test.kind === 'builtin' && ['overflows', 'carries'].includes(node.test.name);
  if (!isOverflow)
    changes.push(change('never', constant(0), 'is never taken', `acts as if ${test} were never true`));
  if (isBranch) changes.push(change('negated', negated, 'is taken just when it should not be', ''));
  // A comparison of two flags may look at only one of them.
  if (isBranch && node.test.kind === 'binary' && node.test.operator === '==') {
    const { left, right } = node.test;
    for (const [rule, kept, lost] of [
      ['left', left, right],
      ['right', right, left],
    ] as const) {
      if (lost.kind !== 'register' || !site.owner.isa.registerFiles[lost.file]?.isSingle) continue;
      changes.push(change(rule, binary(kept, '==', 0), `takes ${quoted(site, lost)} for 0`, ''));
    }
  }
  return changes;
}

function when(site: StatementSite): string {
  const { guard } = site;
  return guard ? ` ${guard.holds ? 'when' : 'unless'} ${quoted(site, guard.test)}` : '';
}

function dropped(site: StatementSite, predicate: string, isControl = false): NodeChange<Statement[]>[] {
  return [
    { rule: 'dropped', kind: 'dropped', replacement: [], predicate: predicate + when(site), isControl },
  ];
}

/** A result that goes to the register of another operand, or next door to the register that it should. */
function destinationChanges(
  site: StatementSite,
  node: StatementOf<'assign'>,
  place: RegisterReference,
): NodeChange<Statement[]>[] {
  const { instruction, isa } = site.owner;
  const { index } = place;
  const number = constantIn(index);
  const slot = instruction?.operands.findIndex(
    ({ type }, other) =>
      type.kind === 'register' &&
      type.file.id === place.file &&
      index.kind === 'local' &&
      index.slot !== other,
  );
  let other: Expression | undefined = slot !== undefined && slot >= 0 ? { kind: 'local', slot } : undefined;
  if (instruction && number !== undefined && number > 0n && isa.registerFiles[place.file])
    other = constant(number - 1n);
  if (!other) return [];
  const wrong = { ...place, index: other };
  const predicate = `writes ${quoted(site, wrong)} in place of ${quoted(site, place)}`;
  return [{ rule: 'destination', kind: 'operands', replacement: [{ ...node, place: wrong }], predicate }];
}

function jumpChanges(site: StatementSite, node: StatementOf<'assign'>): NodeChange<Statement[]>[] {
  const { isa, instruction } = site.owner;
  const changes: NodeChange<Statement[]>[] = [];
  const isRelative = within(node.value).some(({ kind }) => kind === 'control');
  const isFromItself =
    node.value.kind === 'binary' && node.value.left.kind === 'control' && node.value.left.name === 'pc';
  const step = BigInt(instruction?.size ?? Math.min(...isa.instructions.map(({ size }) => size)));
  const late = isFromItself ? 'counts the offset from the next instruction' : 'jumps one instruction too far';
  const change = (rule: string, value: Expression, predicate: string): void => {
    changes.push({
      rule,
      kind: 'constant',
      replacement: [{ ...node, value }],
      predicate,
      isShared: isRelative,
    });
  };
  change('late', binary(node.value, '+', step), late);
  const bytes = isa.code.width / BYTE;
  if (instruction && !isRelative && isa.isEncoded && Number.isInteger(bytes) && bytes > 1)
    change(
      'bytes',
      binary(node.value, '/', bytes),
      `takes its target for a byte address, and divides it by ${bytes}`,
    );
  return changes;
}

function assignmentChanges(site: StatementSite, node: StatementOf<'assign'>): NodeChange<Statement[]>[] {
  const { place } = node;
  switch (place.kind) {
    case 'local':
      return [];
    case 'pc':
      return [...(site.guard ? [] : dropped(site, 'does not jump')), ...jumpChanges(site, node)];
    case 'register': {
      const isFlag = place.index.kind === 'constant' && !site.guard;
      return [
        ...dropped(site, `does not write ${quoted(site, place)}`, isFlag),
        ...destinationChanges(site, node, place),
      ];
    }
    case 'memory': {
      const changes = dropped(site, `does not write ${quoted(site, place)}`);
      const isByte = place.cells === 1 && site.owner.isa.memories[place.memory]?.width === BYTE;
      const cells = isByte ? 2 : place.cells >> 1;
      if (cells === 0 || (isByte && (site.owner.isa.registerFiles[0]?.width ?? 0) <= BYTE)) return changes;
      const predicate = `writes ${cells} cells of ${quoted(site, place)} in place of ${place.cells}`;
      return [
        ...changes,
        { rule: 'cells', kind: 'width', replacement: [{ ...node, place: { ...place, cells } }], predicate },
      ];
    }
  }
}

export function statementChanges(site: StatementSite): NodeChange<Statement[]>[] {
  const { statement: node, owner } = site;
  switch (node.kind) {
    case 'assign':
      return assignmentChanges(site, node);
    case 'if':
      return conditionChanges(site, node);
    case 'repeat': {
      const predicate = `stops one turn early in ${code(owner.printer.statement(node))}`;
      return [
        { rule: 'short', kind: 'constant', replacement: [{ ...node, count: node.count - 1 }], predicate },
      ];
    }
    case 'evaluate': {
      const isAll = owner.instruction && statementsIn(owner.routine.body).length === 1;
      // Leaving out all that an `if` holds is the same as never entering it.
      const isAlone = statementsIn(owner.routine.body).some(
        (other) =>
          other.kind === 'if' &&
          other.whenTrue.length === 1 &&
          other.whenTrue[0] === node &&
          other.whenFalse.length === 0,
      );
      return isAlone ? [] : dropped(site, isAll ? 'does nothing' : `leaves out ${quoted(site, node.value)}`);
    }
    case 'halt':
      return dropped(site, 'does not halt');
    case 'fault':
      return dropped(site, `does not raise ${code(node.name)}`);
    default:
      return [];
  }
}
