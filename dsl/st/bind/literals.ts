// Numbers, strings, dates and times as they are written.
import type { Span } from '../../source/source-file.js';
import {
  BOOL,
  DINT,
  ELEMENTARY,
  ELEMENTARY_BY_NAME,
  fits,
  LINT,
  LREAL,
  REAL,
  UDINT,
  ULINT,
  wrap,
} from '../model/elementary.js';
import type { Scope } from '../model/scope.js';
import { constant, type Constant, type Expression } from '../model/typed-tree.js';
import { stringOf } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';

/** An integer with no type of its own. Until it meets one, it has the first type that holds it. */
export function untypedInteger(scope: Scope, value: bigint, span: Span): Expression {
  const type = [DINT, UDINT, LINT, ULINT].find((candidate) => fits(value, candidate));
  if (!type) return scope.error('out-of-range', span, `${value} does not fit any integer type.`);
  return { ...constant(value, type, span), untyped: true };
}

export function untypedReal(value: number, span: Span): Constant {
  return { ...constant(value, LREAL, span), untyped: true };
}

function bindIntegerLiteral(scope: Scope, literal: syntax.IntegerLiteral): Expression {
  const { value, span } = literal;
  if (literal.type === undefined) return untypedInteger(scope, value, span);
  const type = ELEMENTARY_BY_NAME.get(literal.type);
  if (!type) return scope.error('unknown-type', span, `'${literal.type}' is no elementary type.`);
  // INT#16#FFFF names the bits of an INT.
  const namesBits = /#.*#/.test(span.source.text.slice(span.start, span.end));
  if (fits(value, type) || (namesBits && fits(value, { ...type, signed: false }))) {
    return constant(wrap(value, type), type, span);
  }
  return scope.error('out-of-range', span, `${value} does not fit ${type.name}.`);
}

function bindRealLiteral(scope: Scope, { value, type, span }: syntax.RealLiteral): Expression {
  const rounded = type === 'REAL' ? Math.fround(value) : value;
  if (!Number.isFinite(rounded)) {
    return scope.error('out-of-range', span, `This number does not fit ${type ?? 'LREAL'}.`);
  }
  if (!type) return untypedReal(value, span);
  return constant(rounded, type === 'REAL' ? REAL : LREAL, span);
}

function bindTimeLiteral(scope: Scope, literal: syntax.TimeLiteral): Expression {
  const { nanoseconds, span } = literal;
  const type = ELEMENTARY[literal.type];
  const unit = type.unitNs ?? 1n;
  const value = nanoseconds / unit;
  if (nanoseconds < 0n || !fits(value, type)) {
    const hint =
      nanoseconds < 0n ? 'Durations are never negative, and dates start in 1970.' : undefined;
    return scope.error('out-of-range', span, `This value does not fit ${type.name}.`, hint);
  }
  if (nanoseconds % unit !== 0n) {
    const units = unit === 1_000_000n ? 'milliseconds' : 'seconds';
    const message = `${type.name} counts whole ${units}, so the rest of this value is lost.`;
    scope.warn('narrowing', span, message, `Write it as an L${type.name}.`);
  }
  return constant(value, type, span);
}

export function bindLiteral(
  scope: Scope,
  literal: Exclude<syntax.Literal, syntax.EnumLiteral>,
): Expression {
  switch (literal.kind) {
    case 'integer':
      return bindIntegerLiteral(scope, literal);
    case 'real':
      return bindRealLiteral(scope, literal);
    case 'boolean':
      return constant(BigInt(literal.value), BOOL, literal.span);
    case 'time':
      return bindTimeLiteral(scope, literal);
    case 'string': {
      const { value, wide, span } = literal;
      if (!literal.character) return constant(value, stringOf(value.length, wide), span);
      return constant(BigInt(value.charCodeAt(0)), ELEMENTARY[wide ? 'WCHAR' : 'CHAR'], span);
    }
  }
}
