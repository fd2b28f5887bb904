// A function block that is not ABSTRACT has a body for all that its interfaces and bases ask for.
import {
  ancestry,
  findRoutine,
  isIncomplete,
  qualifiedName,
  type Composite,
  type Routine,
} from '../model/symbols.js';

function nameOf(routine: Routine): string {
  const accessor = { getter: 'the GET of ', setter: 'the SET of ' };
  const prefix =
    routine.role === 'getter' || routine.role === 'setter' ? accessor[routine.role] : '';
  return `${prefix}${qualifiedName(routine)}`;
}

export function checkImplementations(composite: Composite): void {
  if (composite.kind !== 'block' || composite.abstract || isIncomplete(composite)) return;
  const selectors = ancestry(composite).flatMap((each) => [...each.contents().routines.keys()]);
  const missing = [...new Set(selectors)]
    .flatMap((selector) => findRoutine(composite, selector) ?? [])
    .filter((routine) => routine.abstract);
  if (missing.length === 0) return;
  const message = `'${composite.name}' does not implement ${missing.map(nameOf).join(', ')}.`;
  const hint = 'Add what is missing, or declare the function block ABSTRACT.';
  composite.scope.error('missing-implementation', composite.span, message, hint);
}
