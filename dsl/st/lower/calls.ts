// Calls. The instance's address comes first. A scalar input is a parameter. For any other input, and
// for each output and a result that is no scalar, the caller passes the address of a temporary.
// The body of a block and its actions find their pins in the instance.
import type { Value } from '../ir/ir.js';
import { i32 } from '../ir/values.js';
import { sizeOf } from '../model/layout.js';
import { present } from '../model/lazy.js';
import { orderedPins, takesPinsInInstance, type Routine, type Variable } from '../model/symbols.js';
import type { Call } from '../model/typed-tree.js';
import { scalarOf, VOID } from '../model/types.js';
import { initialiseVariable } from './construction.js';
import type { Context } from './context.js';
import { copyOf, store } from './copies.js';
import {
  addressOfPlace,
  at,
  followed,
  inMemory,
  lowerPlace,
  memberOf,
  pinned,
  read,
  temporary,
  type Place,
} from './places.js';
import { valueTypeOf } from './scalars.js';
import { lowerEffect, lowerValue } from './values.js';

/** What a routine is passed after the instance. */
export function parametersOf(routine: Routine): Variable[] {
  if (takesPinsInInstance(routine)) return [];
  const { result } = routine;
  return [...orderedPins(routine), ...(result && !scalarOf(result.type()) ? [result] : [])];
}

export function isPassedByValue(parameter: Variable): boolean {
  return parameter.section !== 'VAR_OUTPUT' && scalarOf(parameter.type()) !== undefined;
}

function lowerReceiver(context: Context, { receiver }: Call): Place | undefined {
  if (!receiver) return undefined;
  const { type } = receiver;
  const isInterface = type.kind === 'interface';
  return pinned(
    context,
    isInterface ? at(type, followed(context, receiver)) : lowerPlace(context, receiver),
  );
}

function lowerInput(context: Context, call: Call, pin: Variable): Value {
  const given = call.inputs.find((input) => input.pin === pin)?.value;
  if (given && isPassedByValue(pin)) return lowerValue(context, given);
  if (given) return addressOfPlace(copyOf(context, given, pin.type()));
  const place = temporary(context, pin.type());
  initialiseVariable(context, place, pin, true);
  return isPassedByValue(pin) ? read(place) : addressOfPlace(place);
}

/** The arguments are evaluated in the order in which they are written. */
function lowerArguments(context: Context, call: Call, filled: Map<Variable, Place>): Value[] {
  const parameters = parametersOf(call.routine);
  const order = [...new Set([...call.inputs.map(({ pin }) => pin), ...parameters])];
  const values = context.inOrder(
    order.map((parameter) => () => {
      const { section } = parameter;
      if (section !== 'VAR_OUTPUT' && section !== 'RESULT')
        return lowerInput(context, call, parameter);
      const place = inMemory(parameter.type(), context.reserve(sizeOf(parameter.type())));
      filled.set(parameter, place);
      return addressOfPlace(place);
    }),
  );
  return parameters.map((parameter) => present(values[order.indexOf(parameter)]));
}

/** Gives the place of the result. */
export function lowerCall(context: Context, call: Call): Place {
  const { routine, type } = call;
  const instance = lowerReceiver(context, call);
  const args = instance ? [addressOfPlace(instance)] : [];
  const filled = new Map<Variable, Place>();
  if (instance && takesPinsInInstance(routine)) {
    for (const { pin, value } of call.inputs)
      store(context, () => memberOf(context, instance, pin), value);
    for (const { pin } of call.outputs) filled.set(pin, memberOf(context, instance, pin));
  } else args.push(...lowerArguments(context, call, filled));

  const { linker } = context;
  const target = call.virtual ? linker.dispatcherOf(routine) : linker.functionOf(routine);
  const result = scalarOf(type) && { name: 't', type: valueTypeOf(type), fixed: true };
  context.emit({ kind: 'call', target, args, result, site: context.site(call.span) });
  for (const { pin, store: assignment } of call.outputs) {
    context.about(present(filled.get(pin)), () => lowerEffect(context, assignment));
  }
  if (result) return { kind: 'local', type, local: result };
  return (routine.result && filled.get(routine.result)) ?? at(VOID, i32(0));
}
