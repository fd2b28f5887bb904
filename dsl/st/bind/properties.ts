// Reading a property becomes a call of its getter, and writing it a call of its setter.
import { checkAccess } from '../checks/access.js';
import { present } from '../model/lazy.js';
import type { Scope } from '../model/scope.js';
import {
  accessorSelector,
  findRoutine,
  pinsOf,
  type Property,
  type Routine,
} from '../model/symbols.js';
import { anyFailed, failed, type Expression } from '../model/typed-tree.js';
import { compositeOf } from '../model/types.js';
import { bindInput } from './arguments.js';
import { callOf } from './calls.js';
import type { Mention } from './names.js';

export function accessorOf(
  { symbol, receiver }: Mention<Property>,
  role: 'getter' | 'setter',
): Routine | undefined {
  const composite = (receiver && compositeOf(receiver.type)) ?? symbol.owner;
  return findRoutine(composite, accessorSelector(role, symbol.name));
}

export function readProperty(scope: Scope, mention: Mention<Property>): Expression {
  const { symbol, receiver, span } = mention;
  const getter = accessorOf(mention, 'getter');
  if (!getter) return scope.error('not-a-value', span, `The property '${symbol.name}' has no GET.`);
  if (!checkAccess(scope, getter, span)) return failed(span);
  return callOf(getter, receiver, { inputs: [], outputs: [] }, span);
}

export function writeProperty(scope: Scope, mention: Mention<Property>, given: Expression) {
  const { symbol, receiver, span } = mention;
  const setter = accessorOf(mention, 'setter');
  if (!setter) {
    return scope.error('not-writable', span, `The property '${symbol.name}' has no SET.`);
  }
  const pin = present(pinsOf(setter)[0]);
  const value = bindInput(scope, pin, given);
  if (!checkAccess(scope, setter, span) || anyFailed(value)) return failed(span);
  return callOf(setter, receiver, { inputs: [{ pin, value }], outputs: [] }, span);
}
