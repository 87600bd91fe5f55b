import type * as js from 'acorn';
import { parseInteger } from '../text/numbers.js';
import { quote } from '../text/problems.js';
import { refuseUnknown, suggest } from '../text/suggest.js';
import type { Context } from './context.js';
import { constant, fold } from './fold.js';
import { BINARY, type BinaryOperator, BUILTINS, type BuiltinName, isComparison } from './operations.js';
import type { RegisterFileName } from './scope.js';
import type { ControlValue, Expression, MemoryAccess, RegisterReference } from './tree.js';

const CONTROL_VALUES: readonly string[] = ['pc', 'next', 'programEnd'] satisfies ControlValue[];
export const STATEMENT_FUNCTIONS = ['halt', 'fault', 'unportable'];
const WIDEST_ACCESS = 256;

type AccessKind = 'read' | 'write';

export function checkExpression(node: js.AnyNode, context: Context): Expression {
  return context.visit(node, () => fold(checkForm(node, context)));
}

function checkForm(node: js.AnyNode, context: Context): Expression {
  const check = (inner: js.AnyNode): Expression => checkExpression(inner, context);
  switch (node.type) {
    case 'ParenthesizedExpression':
      return check(node.expression);
    case 'Literal':
      if (typeof node.value === 'boolean') return constant(Number(node.value));
      return constant(parseInteger(node.raw ?? '') ?? context.refuseForm(node, 'Values are whole numbers.'));
    case 'Identifier':
      return checkName(node, context, 'read');
    case 'MemberExpression':
      return checkMember(node, context, 'read');
    case 'UnaryExpression':
      if (node.operator !== '-' && node.operator !== '~' && node.operator !== '!') context.refuseForm(node);
      return { kind: 'unary', operator: node.operator, operand: check(node.argument) };
    case 'BinaryExpression':
      refuseHiddenComparison(node, context);
      return {
        kind: 'binary',
        operator: checkOperator(node.operator, node, context),
        left: check(node.left),
        right: check(node.right),
      };
    case 'LogicalExpression':
      if (node.operator === '??') context.refuseForm(node);
      return { kind: 'logical', operator: node.operator, left: check(node.left), right: check(node.right) };
    case 'ConditionalExpression':
      return {
        kind: 'conditional',
        test: check(node.test),
        whenTrue: check(node.consequent),
        whenFalse: check(node.alternate),
      };
    case 'CallExpression':
      return checkCall(node, context, true);
    case 'AssignmentExpression':
      return context.refuseForm(node, 'An assignment is a statement of its own. To compare, write ==.');
    default:
      return context.refuseForm(node);
  }
}

export function checkOperator(written: string, node: js.Node, context: Context): BinaryOperator {
  const operator = written === '===' || written === '!==' ? written.slice(0, 2) : written;
  if (Object.hasOwn(BINARY, operator)) return operator as BinaryOperator;
  const advice = 'Registers read as unsigned, so >> fills with zeros; signed(x) >> n fills with the sign.';
  return context.refuse(node, `there is no operator ${operator}`, operator === '>>>' ? advice : undefined);
}

/** `a & 1 == 0` means `a & (1 == 0)`, which nobody intends. */
function refuseHiddenComparison(node: js.BinaryExpression, context: Context): void {
  const isBare = (side: js.AnyNode): boolean =>
    side.type === 'BinaryExpression' && isComparison(side.operator.slice(0, 2));
  if (['&', '|', '^'].includes(node.operator) && (isBare(node.left) || isBare(node.right))) {
    context.refuse(node, `a comparison binds tighter than ${node.operator}`, 'Add parentheses.');
  }
}

export function checkName(node: js.Identifier, context: Context, access: AccessKind): Expression {
  const { name } = node;
  const { scope } = context;
  const local = context.local(name);
  if (local) return { kind: 'local', slot: local.slot };
  const value = scope.constants.get(name);
  if (value !== undefined) return constant(value);
  if (scope.faults && CONTROL_VALUES.includes(name)) return { kind: 'control', name: name as ControlValue };
  const file = scope.registers.get(name);
  if (file?.isSingle) return registerAccess(file, constant(0), node, context, access);
  if (file || scope.memories.has(name))
    context.refuse(node, `${quote(name)} needs an index, as in ${name}[0]`);
  return context.refuseName(node, name);
}

function registerAccess(
  file: RegisterFileName,
  index: Expression,
  node: js.Node,
  context: Context,
  access: AccessKind,
): RegisterReference {
  const known = index.kind === 'constant' ? Number(index.value) : undefined;
  if (known !== undefined && (known < 0 || known >= file.count)) {
    context.refuse(node, `there is no register ${known}: the last is ${file.count - 1}`);
  }
  context.spend(node, file.hookCost(known, access));
  return { kind: 'register', file: file.id, index };
}

/** `R[index]`, `R.name`, `M[address]` or `M[address, cells]`. */
export function checkMember(
  node: js.MemberExpression,
  context: Context,
  access: AccessKind,
): RegisterReference | MemoryAccess {
  const { object, property } = node;
  if (object.type !== 'Identifier') return context.refuseForm(node);
  const file = context.scope.registers.get(object.name);
  const memory = context.scope.memories.get(object.name);
  if (file && !file.isSingle) {
    if (node.computed) return registerAccess(file, checkExpression(property, context), node, context, access);
    const name = 'name' in property ? property.name : '';
    const index =
      file.indexes.get(name.toLowerCase()) ??
      context.refuse(
        property,
        `${object.name} has no register ${quote(name)}`,
        suggest(name, file.indexes.keys()),
      );
    return registerAccess(file, constant(index), node, context, access);
  }
  if (!memory && !file && !context.local(object.name)) context.refuseName(object, object.name);
  if (!memory || !node.computed) return context.refuseForm(node);

  const [address, size, extra] = property.type === 'SequenceExpression' ? property.expressions : [property];
  if (!address || extra) return context.refuseForm(node, 'Write M[address] or M[address, cells].');
  const cells = size ? checkCount(size, Math.floor(WIDEST_ACCESS / memory.width), context) : 1;
  context.spend(node, cells);
  return { kind: 'memory', memory: memory.id, address: checkExpression(address, context), cells };
}

export function checkCount(node: js.AnyNode, greatest: number, context: Context): number {
  const count = checkExpression(node, context);
  if (count.kind === 'constant' && count.value >= 1n && count.value <= greatest) return Number(count.value);
  return context.refuse(node, `expected a constant from 1 to ${greatest}`);
}

/** The width of a value that comes straight from a register or a memory. */
export function widthOf(node: js.AnyNode, value: Expression, context: Context): number | undefined {
  const { registers, memories } = context.scope;
  if (value.kind === 'register') return [...registers.values()][value.file]?.width;
  if (value.kind === 'memory') return value.cells * ([...memories.values()][value.memory]?.width ?? 0);
  return node.type === 'Identifier' ? context.local(node.name)?.width : undefined;
}

export function checkCall(node: js.CallExpression, context: Context, needsValue: boolean): Expression {
  if (node.callee.type !== 'Identifier') return context.refuseForm(node);
  const { name } = node.callee;
  const { functions, devices } = context.scope;
  const known = [...functions.keys(), ...devices.keys(), ...Object.keys(BUILTINS), 'isFilled'];
  if (STATEMENT_FUNCTIONS.includes(name)) context.refuse(node, `${name}() gives no value`);
  if (!known.includes(name))
    refuseUnknown('function', { text: name, location: context.locate(node) }, [
      ...known,
      ...STATEMENT_FUNCTIONS,
    ]);
  const values = node.arguments.map((argument) => checkExpression(argument, context));
  const matching = (parameters: readonly string[]): Expression[] =>
    values.length === parameters.length
      ? values
      : context.refuse(node, `wrong number of arguments: write ${name}(${parameters.join(', ')})`);

  const routine = functions.get(name)?.();
  if (routine) {
    if (needsValue && !routine.givesValue) context.refuse(node, `${name}() gives no value`);
    context.spend(node, routine.cost);
    return { kind: 'call', name, routine, arguments: matching(routine.parameters) };
  }
  const device = devices.get(name);
  if (device) return { kind: 'device', name, arguments: matching(device) };

  const [first] = values;
  if (name === 'isFilled') {
    if (first?.kind !== 'memory' || values.length > 1)
      return context.refuse(node, 'write isFilled(M[address])');
    return { kind: 'isFilled', memory: first.memory, address: first.address };
  }
  const { parameters } = BUILTINS[name as BuiltinName];
  const leavesOutWidth = parameters.at(-1) === 'width' && values.length === parameters.length - 1;
  const width = leavesOutWidth && first && node.arguments[0] && widthOf(node.arguments[0], first, context);
  if (width) values.push(constant(width));
  return { kind: 'builtin', name: name as BuiltinName, arguments: matching(parameters) };
}
