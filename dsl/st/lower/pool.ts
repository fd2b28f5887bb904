// __NEW and __DELETE.
import type { Value } from '../ir/ir.js';
import { i32, not } from '../ir/values.js';
import { DINT, LINT } from '../model/elementary.js';
import { sizeOf } from '../model/layout.js';
import type { Expression, ExpressionOf } from '../model/typed-tree.js';
import { construct, forEachElement } from './construction.js';
import type { Context } from './context.js';
import { convert } from './scalars.js';
import { lowerBody } from './statements.js';
import { lowerValue } from './values.js';

function poolBounds({ linker }: Context): Value[] {
  const { offset, size } = linker.memory.pool();
  return [i32(offset), i32(offset + size)];
}

/** Gives null if the pool has no room. */
export function lowerNew(context: Context, expression: ExpressionOf<'new'>): Value {
  const { element, initial, span } = expression;
  const count = context.keep(lowerValue(context, expression.count));
  const args = [...poolBounds(context), i32(sizeOf(element)), count];
  const address = context.callFor('i32', 'pool.take', args, context.site(span));
  context.when(address, () =>
    forEachElement(context, element, address, convert(count, LINT, DINT), (place) => {
      construct(context, place, span);
      context.about(place, () => lowerBody(context, initial));
    }),
  );
  return address;
}

export function lowerRelease(context: Context, pointer: Expression): void {
  const { type, span } = pointer;
  const site = context.site(span);
  const address = context.keep(lowerValue(context, pointer));
  const isTaken = context.callFor('i32', 'pool.holds', [...poolBounds(context), address], site);
  const message = 'This pointer is not from __NEW, or has been given to __DELETE before.';
  const fault = context.faultSite(span, 'invalid-pointer', message);
  context.when(not(isTaken), () => context.emit({ kind: 'fault', site: fault }));
  if (type.kind === 'interface' || (type.kind === 'pointer' && type.target.kind === 'block')) {
    context.call(context.linker.finaliser(), [address], site);
  }
  context.call('pool.release', [address], site);
}
