// An R_EDGE or F_EDGE input holds its edge only in the body of the block that declares it.
import type { Routine } from '../model/symbols.js';
import type { Body } from '../model/typed-tree.js';
import { forEachExpression } from '../model/walk.js';

export function checkInheritedEdges({ owner, role, scope }: Routine, body: Body): void {
  if (role !== 'body' || !owner?.contents().base) return;
  forEachExpression(body, (expression) => {
    if (expression.kind !== 'member' || expression.target.kind !== 'self') return;
    const { variable, span } = expression;
    if (!variable.edge || owner.contents().variables.includes(variable)) return;
    const message = `The edge of the inherited '${variable.name}' is not supported here: this is its level.`;
    const hint = `Find the edge with an ${variable.edge.rising ? 'R_TRIG' : 'F_TRIG'}.`;
    scope.warn('inherited-edge', span, message, hint);
  });
}
