// Expressions that give a scalar.
import type { Value } from '../ir/ir.js';
import { number } from '../ir/values.js';
import type { Expression } from '../model/typed-tree.js';
import { scalarOf, type ElementaryType } from '../model/types.js';
import type { Context } from './context.js';
import { lowerAssignment } from './copies.js';
import { lowerOperation } from './operations.js';
import { lowerAddress, lowerPlace, read } from './places.js';
import { lowerNew } from './pool.js';
import { scalar, valueTypeOf, type Scalar } from './scalars.js';

export function lowerValue(context: Context, expression: Expression): Value {
  switch (expression.kind) {
    case 'constant': {
      const { type, value } = expression;
      return number(valueTypeOf(type), typeof value === 'string' ? 0 : value);
    }
    case 'operation':
      return lowerOperation(context, expression);
    case 'address':
      return lowerAddress(context, expression.target);
    case 'new':
      return lowerNew(context, expression);
    default:
      return read(lowerPlace(context, expression));
  }
}

export function lowerScalar(context: Context, expression: Expression): Scalar {
  const type: ElementaryType = scalar(expression.type);
  return { value: lowerValue(context, expression), type };
}

export function lowerValues(
  context: Context,
  expressions: readonly Expression[],
): readonly Value[] {
  return context.inOrder(expressions.map((each) => () => lowerValue(context, each)));
}

/** Evaluates an expression for its effects and its faults alone. */
export function lowerEffect(context: Context, expression: Expression): void {
  const { kind, type } = expression;
  if (kind === 'assign') lowerAssignment(context, expression);
  else if (kind === 'operation' && type.kind === 'void') lowerOperation(context, expression);
  else if (scalarOf(type)) context.keep(lowerValue(context, expression));
  else lowerPlace(context, expression);
}
