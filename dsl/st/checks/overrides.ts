// A method or a property has the same pins and result as the one that it overrides or implements,
// and overrides nothing FINAL.
import {
  ancestry,
  BODY_SELECTOR,
  findRoutine,
  orderedPins,
  qualifiedName,
  type Composite,
  type Routine,
  type Variable,
} from '../model/symbols.js';
import { describe, sameType, VOID } from '../model/types.js';

function describePin(pin: Variable | undefined): string {
  if (!pin) return 'nothing';
  const type = pin.type();
  const written = pin.section === 'VAR_IN_OUT' && type.kind === 'reference' ? type.target : type;
  return `${pin.section} ${pin.name} : ${describe(written)}`;
}

/** How a routine differs from one that it is to stand for, if it does. */
export function difference(routine: Routine, model: Routine): string | undefined {
  const [result, wanted] = [routine.result?.type() ?? VOID, model.result?.type() ?? VOID];
  if (!sameType(result, wanted)) {
    return model.result ? `That gives ${describe(wanted)}.` : 'That has no result.';
  }
  const [own, theirs] = [orderedPins(routine), orderedPins(model)];
  for (let index = 0; index < Math.max(own.length, theirs.length); index++) {
    const [a, b] = [own[index], theirs[index]];
    if (a && b && a.section === b.section && sameType(a.type(), b.type())) continue;
    return `That has ${describePin(b)} where this has ${describePin(a)}.`;
  }
  return undefined;
}

export function checkOverrides(composite: Composite): void {
  const { scope } = composite;
  for (const ancestor of ancestry(composite).slice(1)) {
    for (const model of ancestor.contents().routines.values()) {
      const routine = findRoutine(composite, model.selector);
      const isExempt =
        ['FB_INIT', BODY_SELECTOR].includes(model.selector) || model.access === 'PRIVATE';
      if (!routine || routine === model || isExempt) continue;
      if (!scope.analysis.firstTime(ancestor, `${qualifiedName(routine)} ${routine.role}`))
        continue;
      const { span } = routine.owner === composite ? routine : composite;
      const hint =
        routine.role === model.role ? difference(routine, model) : `That is no ${routine.role}.`;
      if (model.final) {
        scope.error('invalid-inheritance', span, `'${qualifiedName(model)}' is FINAL.`);
      } else if (hint) {
        const message = `'${routine.name}' does not match '${qualifiedName(model)}'.`;
        scope.error('override-mismatch', span, message, hint);
      }
    }
  }
}
