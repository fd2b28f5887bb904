// The variables fit the PLC's memory.
import { sizeOf } from '../model/layout.js';
import type { Variable } from '../model/symbols.js';

export const MEMORY_LIMIT = 2 ** 30;

export function reportTooLarge({ scope, span, name }: Pick<Variable, 'scope' | 'span' | 'name'>) {
  if (!scope.analysis.firstTime('size', '')) return;
  const message = `With '${name}', the variables need more than the PLC's 1 GiB of memory.`;
  scope.error('too-large', span, message, 'Check the bounds of its arrays.');
}

export function checkSize(variable: Variable): void {
  if (sizeOf(variable.type()) > MEMORY_LIMIT) reportTooLarge(variable);
}
