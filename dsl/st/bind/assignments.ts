// `:=`, `REF=`, `S=` and `R=`.
import type { Span } from '../../source/source-file.js';
import { checkWritable } from '../checks/writable.js';
import { BOOL } from '../model/elementary.js';
import type { Scope } from '../model/scope.js';
import type { Property } from '../model/symbols.js';
import {
  anyFailed,
  constant,
  evaluate,
  failed,
  subjectOf,
  type Expression,
} from '../model/typed-tree.js';
import { describe, type Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { coerce } from './conversions.js';
import { bindExpression, valueOf } from './expressions.js';
import { operate } from './fold.js';
import { resolve, type Meaning, type Mention } from './names.js';
import { accessorOf, writeProperty } from './properties.js';
import { bindReference, referenceIn } from './references.js';

export type Target = Expression | Mention<Property>;

export function targetOf(scope: Scope, meaning: Meaning): Target {
  if (meaning.kind !== 'mention' || meaning.symbol.kind !== 'property') {
    return valueOf(scope, meaning);
  }
  const property = { ...meaning, symbol: meaning.symbol };
  // What a property hands out by reference can be written with no setter.
  const lendsVariable = property.symbol.type().kind === 'reference';
  return lendsVariable && !accessorOf(property, 'setter') ? valueOf(scope, meaning) : property;
}

export function bindTarget(scope: Scope, expression: syntax.Expression): Target {
  return targetOf(scope, resolve(scope, expression, 'value'));
}

export function typeOfTarget(target: Target): Type {
  return target.kind === 'mention' ? target.symbol.type() : target.type;
}

/** Stores a value with no question whether the target may be written, as an initialiser does. */
export function initialise(scope: Scope, target: Target, given: Expression): Expression {
  if (target.kind === 'mention') return writeProperty(scope, target, given);
  const { type, span } = target;
  const value =
    type.kind === 'reference'
      ? bindReference(scope, given, type, 'refer')
      : coerce(scope, given, type);
  return anyFailed(target, value) ? failed(span) : { kind: 'assign', target, value, type, span };
}

export function assign(scope: Scope, target: Target, value: Expression): Expression {
  const writable = target.kind === 'mention' || checkWritable(scope, target, 'assignment');
  return writable ? initialise(scope, target, value) : failed(target.span);
}

function rebind(scope: Scope, target: Target, value: Expression): Expression {
  if (target.kind === 'mention') return writeProperty(scope, target, value);
  if (anyFailed(target)) return target;
  const reference = referenceIn(target);
  const isInOut =
    reference && 'variable' in reference && reference.variable.section === 'VAR_IN_OUT';
  if (reference && !isInOut) return assign(scope, reference, value);
  const message = `REF= needs a reference on its left, not ${describe(target.type)}.`;
  return scope.error('type-mismatch', target.span, message, 'Use := to assign a value.');
}

/** Its value is the condition's, so that in `a S= b R= c` both follow `c`. */
function latch(scope: Scope, target: Target, condition: Expression, to: bigint, span: Span) {
  const value = subjectOf(BOOL, span);
  const body = [evaluate(assign(scope, target, constant(to, BOOL, span)))];
  const steps = [
    { kind: 'if', branches: [{ condition: value, body }], otherwise: [], span },
  ] as const;
  // Always a conversion, so that the subject is a copy and the target may be the condition.
  const tested = operate('convert', BOOL, [coerce(scope, condition, BOOL)], span);
  return { kind: 'with', target: tested, steps, value, type: BOOL, span } as const;
}

export function bindAssignment(scope: Scope, assignment: syntax.Assignment): Expression {
  const { operator, span } = assignment;
  const target = bindTarget(scope, assignment.target);
  const value = bindExpression(scope, assignment.value, typeOfTarget(target));
  switch (operator) {
    case ':=':
      return assign(scope, target, value);
    case 'REF=':
      return rebind(scope, target, value);
    default:
      return latch(scope, target, value, operator === 'S=' ? 1n : 0n, span);
  }
}
