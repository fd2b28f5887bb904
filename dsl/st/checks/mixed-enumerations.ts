// Values of different enumerations do not meet. A `strict` enumeration takes no plain integer.
import type { Span } from '../../source/source-file.js';
import type { Scope } from '../model/scope.js';
import { attributeOf, type Enumeration } from '../model/symbols.js';
import { integerValue, type Expression } from '../model/typed-tree.js';
import { describe } from '../model/types.js';

export function checkEnumAssignment(scope: Scope, value: Expression, to: Enumeration): void {
  const { type, span } = value;
  if (type.kind === 'enum') {
    const message = `A value of ${describe(type)} is stored as ${to.name}.`;
    if (type.enumeration !== to) scope.warn('mixed-enumerations', span, message);
    return;
  }
  const number = integerValue(value);
  if (!attributeOf(to, 'strict') || to.values.some((each) => each.value() === number)) return;
  const message = `${to.name} is strict, so it takes no other number than those of its values.`;
  scope.error(
    'type-mismatch',
    span,
    message,
    `Write one such as ${to.name}.${to.values[0]?.name}.`,
  );
}

export function checkEnumComparison(scope: Scope, a: Expression, b: Expression, span: Span): void {
  if (a.type.kind !== 'enum' || b.type.kind !== 'enum') return;
  if (a.type.enumeration === b.type.enumeration) return;
  const message = `${describe(a.type)} is compared with ${describe(b.type)}, by their numbers.`;
  scope.warn('mixed-enumerations', span, message);
}
