// Expressions that give a scalar.
import type { Value } from '../ir/ir.js';
import { number } from '../ir/values.js';
import { present } from '../model/lazy.js';
import type { Expression, Operation } from '../model/typed-tree.js';
import { scalarOf, type ElementaryType } from '../model/types.js';
import type { Context } from './context.js';
import { lowerAssignment } from './copies.js';
import { lowerOperation } from './operations.js';
import { lowerAddress, lowerPlace, read } from './places.js';
import { lowerNew } from './pool.js';
import { scalar, valueTypeOf, type Scalar } from './scalars.js';

/** How deep a chain of operators may make the stack, here and in the passes that follow. */
const LONGEST_CHAIN = 40;

/** `a + b + c` nests to the left. A long one is evaluated in stretches, from its innermost. */
function lowerChain(context: Context, operation: Operation): Value {
  const chain: Operation[] = [];
  let link: Expression | undefined = operation;
  while (link?.kind === 'operation' && scalarOf(link.type) && !context.evaluated.has(link)) {
    chain.push(link);
    link = link.operands[0];
  }
  for (let index = chain.length - LONGEST_CHAIN; index > 0; index -= LONGEST_CHAIN) {
    const stretch = present(chain[index]);
    context.evaluated.set(stretch, context.keep(lowerOperation(context, stretch)));
  }
  return lowerOperation(context, operation);
}

export function lowerValue(context: Context, expression: Expression): Value {
  switch (expression.kind) {
    case 'constant': {
      const { type, value } = expression;
      return number(valueTypeOf(type), typeof value === 'string' ? 0 : value);
    }
    case 'operation': {
      const ahead = context.evaluated.get(expression);
      context.evaluated.delete(expression);
      return ahead ?? lowerChain(context, expression);
    }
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
