// Values of different enumerations do not meet. A `strict` enumeration takes only its own values.
import type { Span } from '../../source/source-file.js';
import type { Scope } from '../model/scope.js';
import { attributeOf, type Enumeration } from '../model/symbols.js';
import { integerValue, type Expression } from '../model/typed-tree.js';
import { describe } from '../model/types.js';

export function checkEnumAssignment(scope: Scope, value: Expression, to: Enumeration): void {
  const { type, span } = value;
  if (type.kind === 'enum' && type.enumeration === to) return;
  const number = type.kind === 'enum' ? undefined : integerValue(value);
  if (to.values.some((each) => each.value() === number)) return;
  if (attributeOf(to, 'strict')) {
    const message = `${to.name} is strict, so it takes only its own values.`;
    scope.error(
      'type-mismatch',
      span,
      message,
      `Write one such as ${to.name}.${to.values[0]?.name}.`,
    );
  } else if (type.kind === 'enum') {
    scope.warn('mixed-enumerations', span, `A value of ${describe(type)} is stored as ${to.name}.`);
  }
}

export function checkEnumComparison(scope: Scope, a: Expression, b: Expression, span: Span): void {
  if (a.type.kind !== 'enum' || b.type.kind !== 'enum') return;
  if (a.type.enumeration === b.type.enumeration) return;
  const message = `${describe(a.type)} is compared with ${describe(b.type)}, by their numbers.`;
  scope.warn('mixed-enumerations', span, message);
}
