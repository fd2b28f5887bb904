// Only a variable is written, and not a constant. From outside an instance, only its inputs are.
import type { Scope } from '../model/scope.js';
import { derivesFrom, type Variable } from '../model/symbols.js';
import { anyFailed, isPlace, type Expression } from '../model/typed-tree.js';

type Problem = readonly [message: string, hint?: string];

function problemWithVariable(scope: Scope, variable: Variable): Problem | undefined {
  const { name, section } = variable;
  const owner = variable.scope.composite;
  const isInside = !owner || (scope.composite && derivesFrom(scope.composite, owner));
  // A caller may set a CONSTANT input; the block may not.
  if (variable.constant && (isInside || section !== 'VAR_INPUT'))
    return [`'${name}' is a constant.`];
  if (isInside || owner.kind !== 'block' || section !== 'VAR_OUTPUT') return undefined;
  return [`'${name}' is an output, which only ${owner.name} itself can write.`];
}

function problemWith(scope: Scope, target: Expression): Problem | undefined {
  switch (target.kind) {
    case 'variable':
      return problemWithVariable(scope, target.variable);
    case 'member': {
      // The inputs of an instance can be set wherever the instance can be seen.
      const isPinOfInstance = target.target.type.kind === 'block';
      const own = problemWithVariable(scope, target.variable);
      return own ?? (isPinOfInstance ? undefined : problemWith(scope, target.target));
    }
    case 'element':
    case 'part':
      return target.target.type.kind === 'pointer' ? undefined : problemWith(scope, target.target);
    case 'dereference': {
      const holder = target.target;
      const variable = 'variable' in holder ? holder.variable : undefined;
      const isReadOnly = variable?.section === 'VAR_IN_OUT' && variable.constant;
      return isReadOnly ? [`'${variable.name}' is a constant.`] : undefined;
    }
    default:
      return undefined;
  }
}

export function checkWritable(scope: Scope, target: Expression, use: 'assignment' | 'in-out') {
  if (anyFailed(target)) return false;
  const place = (target.kind === 'constant' && target.place) || target;
  const notAVariable: Problem =
    use === 'in-out'
      ? ['A VAR_IN_OUT needs a variable.', 'If it is only read, declare VAR_IN_OUT CONSTANT.']
      : ['Only a variable can be assigned to.'];
  const problem = isPlace(place) ? problemWith(scope, place) : notAVariable;
  if (problem) scope.error('not-writable', target.span, ...problem);
  return !problem;
}
