import { constant, constantIn } from '../../behaviour/fold.js';
import type { Expression, RegisterReference, Statement, StatementOf } from '../../behaviour/tree.js';
import { partsOf, routinesCalledIn, statementsIn, within } from '../../behaviour/walk.js';
import { binary } from '../trees/build.js';
import { code } from '../words.js';
import { change, quoted, type StatementChange, type StatementSite } from './sites.js';

const BYTE = 8;

/** Whether a block is one statement, which sets `pc` and nothing else. */
export function onlyJumps(block: Statement[]): boolean {
  const places = statementsIn([...block, ...routinesCalledIn(block).flatMap(({ body }) => body)]).flatMap(
    (node) => (node.kind === 'assign' && node.place.kind !== 'local' ? [node.place.kind] : []),
  );
  return block.length === 1 && places.length > 0 && places.every((kind) => kind === 'pc');
}

function conditionChanges(site: StatementSite, node: StatementOf<'if'>): StatementChange[] {
  if (node.test.kind === 'constant') return [];
  const isOwn = site.owner.instruction !== undefined;
  const isBranch = isOwn && node.whenFalse.length === 0 && onlyJumps(node.whenTrue);
  const test = quoted(site, node.test);
  const testing = (rule: string, other: Expression, predicate: string): StatementChange =>
    change(rule, 'condition', [{ ...node, test: other }], predicate);
  const wording = (often: string): string =>
    isBranch ? `is ${often} taken` : `acts as if ${test} were ${often} true`;
  const changes = [testing('always', constant(1), wording('always'))];
  const isOverflow = node.test.kind === 'builtin' && ['overflows', 'carries'].includes(node.test.name);
  if (!isOverflow) changes.push(testing('never', constant(0), wording('never')));
  if (!isBranch) return changes;

  const negated: Expression = { kind: 'unary', operator: '!', operand: node.test };
  changes.push(testing('negated', negated, 'is taken just when it should not be'));
  if (node.test.kind !== 'binary' || node.test.operator !== '==') return changes;
  // A comparison of two flags may look at only one of them.
  const keeping = (rule: string, kept: Expression, lost: Expression): StatementChange[] =>
    lost.kind === 'register' && site.owner.isa.registerFiles[lost.file]?.isSingle
      ? [testing(rule, binary(kept, '==', 0), `takes ${quoted(site, lost)} for 0`)]
      : [];
  const { left, right } = node.test;
  return [...changes, ...keeping('left', left, right), ...keeping('right', right, left)];
}

function dropped(site: StatementSite, predicate: string, isControl = false): StatementChange[] {
  const { guard } = site;
  const when = guard ? ` ${guard.holds ? 'when' : 'unless'} ${quoted(site, guard.test)}` : '';
  return [{ ...change('dropped', 'dropped', [], predicate + when), isControl }];
}

/** A result that goes to the register of another operand, or next door to the register that it should. */
function destinationChanges(
  site: StatementSite,
  node: StatementOf<'assign'>,
  place: RegisterReference,
): StatementChange[] {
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
  return [change('destination', 'operands', [{ ...node, place: wrong }], predicate)];
}

function jumpChanges(site: StatementSite, node: StatementOf<'assign'>): StatementChange[] {
  const { isa, instruction } = site.owner;
  const isRelative = within(node.value).some(({ kind }) => kind === 'control');
  const isFromItself =
    node.value.kind === 'binary' && node.value.left.kind === 'control' && node.value.left.name === 'pc';
  const step = BigInt(instruction?.size ?? Math.min(...isa.instructions.map(({ size }) => size)));
  const late = isFromItself ? 'counts the offset from the next instruction' : 'jumps one instruction too far';
  const changes = [change('late', 'constant', [{ ...node, value: binary(node.value, '+', step) }], late)];
  const bytes = isa.code.width / BYTE;
  if (instruction && !isRelative && isa.isEncoded && Number.isInteger(bytes) && bytes > 1) {
    const predicate = `takes its target for a byte address, and divides it by ${bytes}`;
    changes.push(
      change('bytes', 'constant', [{ ...node, value: binary(node.value, '/', bytes) }], predicate),
    );
  }
  return changes.map((each) => ({ ...each, isShared: isRelative }));
}

function assignmentChanges(site: StatementSite, node: StatementOf<'assign'>): StatementChange[] {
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
      return [...changes, change('cells', 'width', [{ ...node, place: { ...place, cells } }], predicate)];
    }
  }
}

export function statementChanges(site: StatementSite): StatementChange[] {
  const { statement: node, owner } = site;
  switch (node.kind) {
    case 'assign':
      return assignmentChanges(site, node);
    case 'if':
      return conditionChanges(site, node);
    case 'repeat': {
      const predicate = `stops one turn early in ${code(owner.printer.statement(node))}`;
      return [change('short', 'constant', [{ ...node, count: node.count - 1 }], predicate)];
    }
    case 'evaluate': {
      const all = statementsIn(owner.routine.body);
      const isAll = owner.instruction && all.length === 1;
      // Leaving out all that an `if` holds is the same as never entering it.
      const isAlone = all.some(
        (other) =>
          other.kind === 'if' && other.whenTrue[0] === node && partsOf(other).blocks.flat().length === 1,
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
