// __NEW and __DELETE.
import { assign } from '../bind/assignments.js';
import { bindExpression } from '../bind/expressions.js';
import { cast, operate } from '../bind/fold.js';
import { bindAfterInit, bindConstruction } from '../bind/initialisers.js';
import { checkInstantiable } from '../checks/abstract-instance.js';
import { resolveType } from '../declare/resolve-type.js';
import { BOOL, LINT } from '../model/elementary.js';
import type { Scope } from '../model/scope.js';
import {
  constant,
  evaluate,
  failed,
  subjectOf,
  type Expression,
  type Statement,
} from '../model/typed-tree.js';
import { describe, integerOf, VOID } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { argument, reject, type BuiltIns, type Invocation } from './invocation.js';

export function bindNew(scope: Scope, expression: syntax.NewExpression): Expression {
  const { span } = expression;
  const element = resolveType(scope, expression.type);
  const count = expression.count
    ? bindExpression(scope, expression.count)
    : constant(1n, LINT, span);
  if (element.kind === 'error' || count.kind === 'error') return failed(span);
  if (!integerOf(count.type)) {
    const message = `The count of __NEW must be an integer, not ${describe(count.type)}.`;
    return scope.error('type-mismatch', count.span, message);
  }
  checkInstantiable(scope, element, span);
  const subject = subjectOf(element, span);
  let initial: Statement[] = [];
  if (element.kind === 'block') {
    const { composite } = element;
    const construction = bindConstruction(scope, subject, composite, expression.arguments);
    initial = [...construction, ...bindAfterInit(subject, composite)];
  } else if (expression.arguments.length > 0) {
    return scope.error('wrong-arguments', span, `${describe(element)} is no function block.`);
  }
  const type = { kind: 'pointer', target: element } as const;
  return { kind: 'new', element, count: cast(count, LINT), initial, type, span };
}

/** Gives the memory back and clears the pointer. A null pointer is left alone. */
function bindDelete(call: Invocation): Expression {
  const { scope, span } = call;
  const target = argument(call, 0);
  const { type } = target;
  if (type.kind !== 'pointer' && type.kind !== 'interface')
    return reject(call, target, 'a pointer');
  const nothing = constant(0n, type, span);
  if (assign(scope, target, nothing).kind === 'error') return failed(span);
  const pointer = subjectOf(type, span);
  const steps = [operate('release', VOID, [pointer], span), assign(scope, pointer, nothing)];
  const condition = operate('<>', BOOL, [pointer, nothing], span);
  const branches = [{ condition, body: steps.map(evaluate) }];
  const value = constant(1n, BOOL, span);
  const statement: Statement = { kind: 'if', branches, otherwise: [], span };
  return { kind: 'with', target, steps: [statement], value, type: BOOL, span };
}

export const poolFunctions: BuiltIns = { __DELETE: { inputs: ['IN'], bind: bindDelete } };
