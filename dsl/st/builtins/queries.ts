// __QUERYINTERFACE and __QUERYPOINTER.
import { assign } from '../bind/assignments.js';
import { cast, operate } from '../bind/fold.js';
import { addressOf } from '../bind/references.js';
import { BOOL } from '../model/elementary.js';
import { constant, evaluate, subjectOf, type Expression } from '../model/typed-tree.js';
import { argument, reject, type BuiltIn, type BuiltIns, type Invocation } from './invocation.js';

function bindQuery(call: Invocation, wanted: 'interface' | 'pointer'): Expression {
  const { scope, span } = call;
  const given = argument(call, 0);
  const destination = argument(call, 1);
  const { type } = destination;
  if (given.type.kind !== 'interface' && given.type.kind !== 'block') {
    return reject(call, given, 'an interface');
  }
  if (type.kind !== wanted) {
    return reject(call, destination, wanted === 'pointer' ? 'a pointer' : 'an interface');
  }
  const address = given.type.kind === 'block' ? addressOf(scope, given) : given;
  // Always a conversion, so that the subject is a copy and the destination may be the source.
  const target = operate('convert', type, [address], span);
  const instance = subjectOf(type, span);
  const nothing = constant(0n, type, span);
  const value = operate(
    wanted === 'pointer' ? '<>' : 'instanceOf',
    BOOL,
    [instance, nothing],
    span,
  );
  const result = operate('choose', type, [value, nothing, cast(instance, type)], span);
  const steps = [evaluate(assign(scope, destination, result))];
  return { kind: 'with', target, steps, value, type: BOOL, span };
}

function query(wanted: 'interface' | 'pointer'): BuiltIn {
  return { inputs: ['SOURCE', 'DEST'], bind: (call) => bindQuery(call, wanted) };
}

export const queryFunctions: BuiltIns = {
  __QUERYINTERFACE: query('interface'),
  __QUERYPOINTER: query('pointer'),
};
