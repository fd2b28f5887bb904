// A value has the type that its place needs, or one that converts to it with no help.
import type { Span } from '../../source/source-file.js';
import type { Scope } from '../model/scope.js';
import { isUntyped, type Expression } from '../model/typed-tree.js';
import { describe, integerOf, isFamily, timeOf, type Type } from '../model/types.js';

function convertibleName(type: Type): string | undefined {
  if (type.kind === 'string') return type.wide ? 'WSTRING' : 'STRING';
  return type.kind === 'elementary' ? type.name : undefined;
}

function hintFor(value: Expression, to: Type): string | undefined {
  const from = value.declared ?? value.type;
  if (to.kind === 'pointer' && from.kind !== 'void') return 'Take an address with ADR().';
  if (from.kind === 'pointer') return 'Follow the pointer with ^.';
  if (value.kind === 'assign' && isFamily(to, 'boolean')) return 'To compare, write = and not :=.';
  if (isFamily(to, 'boolean') && integerOf(from)) return 'Compare it, as in "<> 0".';
  if (isUntyped(value) && timeOf(to)) return 'Give it a unit, as in T#100ms.';
  if (from.kind === 'string' && to.kind === 'string' && value.kind === 'constant') {
    return `Write it in ${to.wide ? 'double' : 'single'} quotes.`;
  }
  const [source, target] = [convertibleName(from), convertibleName(to)];
  if (!source || !target) return undefined;
  const cuts =
    isFamily(from, 'real') && integerOf(to) ? ', which rounds, or TRUNC(), which cuts' : '';
  return `Convert it with ${source}_TO_${target}()${cuts}.`;
}

function nameOf(value: Expression): string {
  const isText = value.kind === 'constant' && value.type.kind === 'string';
  return (isText && convertibleName(value.type)) || describe(value.declared ?? value.type);
}

export function reportMismatch(scope: Scope, value: Expression, to: Type): Expression {
  const message = `Expected ${describe(to)}, not ${nameOf(value)}.`;
  return scope.error('type-mismatch', value.span, message, hintFor(value, to));
}

export function reportOperands(
  scope: Scope,
  operator: string,
  operands: readonly Expression[],
  span: Span,
): Expression {
  const has = (test: (type: Type) => unknown) => operands.some(({ type }) => test(type));
  let hint: string | undefined;
  if (operator === '+' && has(({ kind }) => kind === 'string'))
    hint = 'Join strings with CONCAT().';
  if (operator === 'MOD' && has((type) => isFamily(type, 'real'))) hint = 'For reals, use LMOD().';
  const message = `${operator} does not apply to ${operands.map(nameOf).join(' and ')}.`;
  return scope.error('type-mismatch', span, message, hint);
}
