// A statement does something.
import type { Scope } from '../model/scope.js';
import { anyFailed, type Expression } from '../model/typed-tree.js';
import type * as syntax from '../syntax/tree.js';

export function checkEffect(scope: Scope, written: syntax.Expression, bound: Expression): void {
  if (written.kind === 'call' || written.kind === 'assignment' || anyFailed(bound)) return;
  let hint: string | undefined;
  if (written.kind === 'binary' && written.operator === '=')
    hint = 'To assign, write := and not =.';
  if (bound.type.kind === 'block') hint = 'To call the instance, add ().';
  scope.warn('no-effect', written.span, 'This statement has no effect.', hint);
}
