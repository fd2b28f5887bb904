// A signed operand does not meet an unsigned one of 32 or 64 bits.
import type { Span } from '../../source/source-file.js';
import { declaredType } from '../bind/numbers.js';
import type { Scope } from '../model/scope.js';
import { integerValue, type Expression } from '../model/typed-tree.js';

export function checkMixedSigns(scope: Scope, a: Expression, b: Expression, span: Span): void {
  const [signed, unsigned] = declaredType(a).signed ? [a, b] : [b, a];
  const [s, u] = [declaredType(signed), declaredType(unsigned)];
  if (s.family !== 'integer' || !s.signed || u.signed || u.size < 4) return;
  if ((integerValue(signed) ?? -1n) >= 0n) return;
  const message = `The signed ${s.name} meets the unsigned ${u.name} here.`;
  scope.warn(
    'mixed-signs',
    span,
    message,
    `Convert one of them, as with ${s.name}_TO_${u.name}().`,
  );
}
