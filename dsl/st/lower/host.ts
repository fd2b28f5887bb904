// __LOG and __HOST. The arguments go to the host one by one, once all are evaluated.
import type { Value } from '../ir/ir.js';
import { i32 } from '../ir/values.js';
import { LREAL } from '../model/elementary.js';
import type { Expression, Operation } from '../model/typed-tree.js';
import type { Context } from './context.js';
import { convert } from './scalars.js';
import { isWide, lowerText } from './text.js';
import { lowerScalar } from './values.js';

function push(context: Context, operand: Expression): [string, Value[]] {
  if (operand.type.kind === 'string') {
    const { address, bytes } = lowerText(context, operand);
    return ['host.pushText', [address, bytes, i32(Number(isWide(operand.type)))]];
  }
  const { value, type } = lowerScalar(context, operand);
  const kept = context.keep(value);
  if (kept.type === 'i64') return ['host.pushLong', [kept, i32(Number(type.signed))]];
  return ['host.pushReal', [convert(kept, type, LREAL)]];
}

export function lowerHostCall(context: Context, operation: Operation): Value | undefined {
  const site = context.site(operation.span);
  const pushes = operation.operands.map((operand) => push(context, operand));
  for (const [routine, args] of pushes) context.call(routine, args, site);
  if (operation.operator === 'host') return context.callFor('f64', 'host.call', [], site);
  context.call('host.log', [], site);
  return undefined;
}
