// Each kind of variable is declared where it has a meaning.
import type { Variable } from '../model/symbols.js';
import { isFamily } from '../model/types.js';
import { forEachExpression } from '../model/walk.js';

function needsCallOrInstance(variable: Variable): boolean {
  let needs = false;
  forEachExpression(variable.initial(), (expression) => {
    const isLocal = expression.kind === 'variable' && expression.variable.storage === 'local';
    needs ||= isLocal || (expression.kind === 'self' && variable.storage === 'static');
  });
  return needs;
}

function problemWith(variable: Variable): string | undefined {
  const { section, scope, storage } = variable;
  const type = variable.type();
  if (type.kind === 'openArray' && section !== 'VAR_IN_OUT' && section !== 'VAR_INPUT') {
    return 'Only a VAR_IN_OUT or a VAR_INPUT can be an ARRAY[*].';
  }
  if (section === 'VAR_INST' && !(scope.routine && scope.composite)) {
    return 'Only a method can have VAR_INST.';
  }
  if (variable.edge && (storage !== 'member' || !isFamily(type, 'boolean'))) {
    return 'Only a BOOL input of a function block or a program can be R_EDGE or F_EDGE.';
  }
  if (scope.composite?.kind === 'interface' && storage !== 'local') {
    return 'An interface has no variables. Declare a PROPERTY instead.';
  }
  if (storage !== 'local' && needsCallOrInstance(variable)) {
    return `'${variable.name}' is initialised once, before the values that it names exist.`;
  }
  return undefined;
}

export function checkPlacement(variable: Variable): void {
  const problem = problemWith(variable);
  if (problem) variable.scope.error('invalid-declaration', variable.span, problem);
}
