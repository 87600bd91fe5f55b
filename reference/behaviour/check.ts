import * as js from 'acorn';
import { quote, refuse } from '../text/problems.js';
import type { Source } from '../text/source.js';
import {
  checkCall,
  checkCount,
  checkExpression,
  checkMember,
  checkName,
  checkOperator,
  STATEMENT_FUNCTIONS,
  widthOf,
} from './check-expression.js';
import { Context, DEEPEST_NESTING } from './context.js';
import type { BehaviourScope } from './scope.js';
import type { Assignable, Expression, Routine, Statement } from './tree.js';

const LONGEST_BEHAVIOUR = 20_000;
const MOST_REPEATS = 256;
const LOOP_ADVICE = 'The only loop has a constant count: for (const i of range(8)) ...';

/** What a routine is for: its effects, a value, or whichever its last statement suggests. */
export type Purpose = 'effect' | 'value' | 'either';

/** The parser recurses, and must not be the one to find that the stack is too small. */
function checkNesting(source: Source): void {
  let depth = 0;
  for (const character of source.text) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character)) depth--;
    if (depth > DEEPEST_NESTING)
      refuse(source.locate(1, 1), `behaviour is nested more than ${DEEPEST_NESTING} deep`);
  }
}

function parse(source: Source): js.Program {
  if (source.text.length > LONGEST_BEHAVIOUR) {
    refuse(source.locate(1, 1), `a behaviour may have at most ${LONGEST_BEHAVIOUR} characters`);
  }
  checkNesting(source);
  try {
    const options = { locations: true, allowReturnOutsideFunction: true, preserveParens: true };
    return js.parse(source.text, { ecmaVersion: 2022, ...options });
  } catch (error) {
    const { message, loc } = error as Error & { loc?: js.Position };
    const reason = message.replace(/ \(\d+:\d+\)$/, '');
    return refuse(
      source.locate(loc?.line ?? 1, (loc?.column ?? 0) + 1),
      `cannot read this behaviour: ${reason}`,
    );
  }
}

/** Parses behaviour, and accepts only the forms that `tree.ts` lists. The text itself is never run. */
export function checkRoutine(
  source: Source,
  parameters: readonly string[],
  scope: BehaviourScope,
  purpose: Purpose,
): Routine {
  const context = new Context(source, scope);
  for (const name of parameters) context.declare(name, true);
  const nodes: js.AnyNode[] = parse(source).body;
  const last = nodes.at(-1);
  const result = last?.type === 'ExpressionStatement' && isResult(last.expression, purpose, scope) && last;

  const body = (result ? nodes.slice(0, -1) : nodes).flatMap((node) => checkStatement(node, context));
  if (result) body.push({ kind: 'return', value: checkExpression(result.expression, context) });
  const givesValue = context.givesValue || result !== false;
  const location = source.locate(1, 1);
  if (purpose === 'value' && !givesValue) refuse(location, 'this must give a value');
  return { parameters, locals: context.localNames, body, givesValue, cost: context.cost, location };
}

/** A last statement that only works out a value is the routine's result, with no need for `return`. */
function isResult(node: js.Expression, purpose: Purpose, scope: BehaviourScope): boolean {
  if (purpose === 'effect' || node.type === 'AssignmentExpression') return false;
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return true;
  const { name } = node.callee;
  return scope.functions.get(name)?.().givesValue ?? !STATEMENT_FUNCTIONS.includes(name);
}

function checkBlock(node: js.AnyNode | null | undefined, context: Context): Statement[] {
  return node ? context.block(1, () => checkStatement(node, context)) : [];
}

function checkStatement(node: js.AnyNode, context: Context): Statement[] {
  return context.visit(node, (): Statement[] => {
    switch (node.type) {
      case 'EmptyStatement':
        return [];
      case 'BlockStatement':
        return context.block(1, () => node.body.flatMap((inner) => checkStatement(inner, context)));
      case 'IfStatement': {
        const test = checkExpression(node.test, context);
        const whenTrue = checkBlock(node.consequent, context);
        return [{ kind: 'if', test, whenTrue, whenFalse: checkBlock(node.alternate, context) }];
      }
      case 'VariableDeclaration':
        return node.declarations.map((declaration) => checkDeclaration(declaration, node.kind, context));
      case 'ForOfStatement':
        return [checkLoop(node, context)];
      case 'ForStatement':
      case 'ForInStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
        return context.refuseForm(node, LOOP_ADVICE);
      case 'ReturnStatement':
        context.givesValue ||= Boolean(node.argument);
        return [
          { kind: 'return', value: node.argument ? checkExpression(node.argument, context) : undefined },
        ];
      case 'ExpressionStatement':
        return checkEffect(node.expression, context);
      default:
        return context.refuseForm(node);
    }
  });
}

function checkDeclaration(node: js.VariableDeclarator, kind: string, context: Context): Statement {
  if (node.id.type !== 'Identifier' || !node.init || (kind !== 'const' && kind !== 'let')) {
    return context.refuseForm(node, 'Write "const name = value" or "let name = value".');
  }
  const value = checkExpression(node.init, context);
  const width = kind === 'const' ? widthOf(node.init, value, context) : undefined;
  const slot = context.declare(node.id.name, kind === 'const', width);
  return { kind: 'assign', place: { kind: 'local', slot }, value };
}

function checkLoop(node: js.ForOfStatement, context: Context): Statement {
  const { left, right } = node;
  const counter = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : undefined;
  const isRange = right.type === 'CallExpression' && 'name' in right.callee && right.callee.name === 'range';
  const [limit, extra] = isRange ? right.arguments : [];
  if (counter?.type !== 'Identifier' || !limit || extra) return context.refuseForm(node, LOOP_ADVICE);
  const count = checkCount(limit, MOST_REPEATS, context);
  return context.block(count, () => {
    const slot = context.declare(counter.name, true);
    return { kind: 'repeat', slot, count, body: checkStatement(node.body, context) };
  });
}

function checkEffect(node: js.Expression, context: Context): Statement[] {
  if (node.type === 'AssignmentExpression') return checkAssignment(node, context);
  if (node.type === 'CallExpression') {
    const control = checkControl(node, context);
    if (control) return [control];
  }
  const value =
    node.type === 'CallExpression' ? checkCall(node, context, false) : checkExpression(node, context);
  if (value.kind === 'call' || value.kind === 'device') return [{ kind: 'evaluate', value }];
  return context.refuse(
    node,
    'this works out a value and does nothing with it',
    'To assign it, write "place = value".',
  );
}

function checkControl(node: js.CallExpression, context: Context): Statement | undefined {
  const name = node.callee.type === 'Identifier' ? node.callee.name : '';
  const { faults } = context.scope;
  if (!faults) return undefined;
  const [first, extra] = node.arguments;
  if (name === 'halt') return first ? context.refuse(first, 'halt() takes no arguments') : { kind: 'halt' };
  if (name !== 'fault' && name !== 'unportable') return undefined;
  if (first?.type !== 'Literal' || typeof first.value !== 'string' || extra) {
    return context.refuse(node, `${name}() takes one quoted text`);
  }
  if (name === 'unportable') return { kind: 'unportable', reason: first.value };
  faults.add(first.value);
  return { kind: 'fault', name: first.value };
}

function checkPlace(node: js.Pattern, context: Context): Assignable {
  if (node.type === 'MemberExpression') return checkMember(node, context, 'write');
  if (node.type !== 'Identifier') return context.refuseForm(node);
  const named = checkName(node, context, 'write');
  if (named.kind === 'register') return named;
  if (named.kind === 'control' && named.name === 'pc') return { kind: 'pc' };
  if (named.kind === 'local' && !context.local(node.name)?.isConstant) return named;
  const advice =
    named.kind === 'local' ? 'A register operand is a number: write R[name] = value.' : undefined;
  return context.refuse(node, `${quote(node.name)} cannot be assigned`, advice);
}

function checkAssignment(node: js.AssignmentExpression, context: Context): Statement[] {
  const place = checkPlace(node.left, context);
  if (node.operator === '=') return [{ kind: 'assign', place, value: checkExpression(node.right, context) }];
  const value: Expression = {
    kind: 'binary',
    operator: checkOperator(node.operator.slice(0, -1), node, context),
    left: checkExpression(node.left, context),
    right: checkExpression(node.right, context),
  };
  return [{ kind: 'assign', place, value }];
}
