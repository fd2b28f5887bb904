// FB_init and FB_exit start with the inputs that the runtime gives them.
import { attributeOf, pinsOf, type Routine } from '../model/symbols.js';
import { isFamily } from '../model/types.js';

const GIVEN: Readonly<Record<string, readonly string[]>> = {
  FB_INIT: ['bInitRetains', 'bInCopyCode'],
  FB_EXIT: ['bInCopyCode'],
};

export function checkLifeCycleMethod(routine: Routine): void {
  const given = GIVEN[routine.selector] ?? (attributeOf(routine, 'call_after_init') && []);
  if (routine.role !== 'method' || !given) return;
  const pins = pinsOf(routine);
  const flags = pins.slice(0, given.length);
  const areFlags = flags.every(
    (pin) => pin.section === 'VAR_INPUT' && isFamily(pin.type(), 'boolean'),
  );
  // An FB_init with no inputs at all needs nothing from the runtime.
  const isComplete = flags.length === given.length || pins.length === 0;
  const mayHaveMore = routine.selector === 'FB_INIT';
  if (areFlags && isComplete && (mayHaveMore || pins.length <= given.length)) return;
  const inputs = given.length > 0 ? `VAR_INPUT ${given.join(', ')} : BOOL` : 'no inputs';
  const message = `${routine.name} must ${mayHaveMore ? 'start with' : 'have'} ${inputs}.`;
  routine.scope.error('invalid-declaration', routine.span, message);
}
