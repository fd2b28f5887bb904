// Every statement can be reached.
import type { Scope } from '../model/scope.js';
import type { Body, Statement } from '../model/typed-tree.js';
import { bodiesOf } from '../model/walk.js';

function neverFallsThrough(statement: Statement): boolean {
  if (['return', 'exit', 'continue', 'jump'].includes(statement.kind)) return true;
  if (statement.kind !== 'if' && statement.kind !== 'case') return false;
  return bodiesOf(statement).every((body) => {
    const lastLabel = body.findLastIndex(({ kind }) => kind === 'label');
    return body.slice(lastLabel + 1).some(neverFallsThrough);
  });
}

/** `IF FALSE THEN`. A named constant is a switch that the user may well turn. */
function bodyBehindFalse(statement: Statement): Body | undefined {
  const guarded = statement.kind === 'while' ? [statement] : [];
  return (statement.kind === 'if' ? statement.branches : guarded).find(({ condition }) => {
    const { source, start, end } = condition.span;
    return source.text.slice(start, end).toUpperCase() === 'FALSE';
  })?.body;
}

function report(scope: Scope, statement: Statement | undefined, hint: string): void {
  if (!statement || statement.kind === 'label' || statement.kind === 'broken') return;
  scope.warn('unreachable-code', statement.span, 'This statement can never run.', hint);
}

export function checkReachability(scope: Scope, body: Body): void {
  let reachable = true;
  for (const [index, statement] of body.entries()) {
    reachable ||= statement.kind === 'label';
    if (!reachable) continue;
    for (const inner of bodiesOf(statement)) checkReachability(scope, inner);
    report(scope, bodyBehindFalse(statement)?.[0], 'Remove it, or change the FALSE before it.');
    reachable = !neverFallsThrough(statement);
    if (!reachable)
      report(scope, body[index + 1], 'Remove it, or make the way out before it depend on an IF.');
  }
}
