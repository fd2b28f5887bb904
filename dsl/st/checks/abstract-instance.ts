// An ABSTRACT function block has no instances.
import type { Span } from '../../source/source-file.js';
import type { Scope } from '../model/scope.js';
import { innermost, type Type } from '../model/types.js';

export function checkInstantiable(scope: Scope, type: Type, span: Span): void {
  const held = innermost(type);
  if (held.kind !== 'block' || !held.composite.abstract) return;
  const { name } = held.composite;
  const hint = `Use a function block that extends it, or a REFERENCE TO ${name}.`;
  scope.error('abstract-instance', span, `'${name}' is ABSTRACT, so it has no instances.`, hint);
}
