// The type in which numbers of different types meet.
import {
  BITS_BY_SIZE,
  DINT,
  fits,
  holds,
  LINT,
  LREAL,
  REAL,
  SIGNED_BY_SIZE,
  ULINT,
} from '../model/elementary.js';
import { present } from '../model/lazy.js';
import { isUntyped, type Constant, type Expression } from '../model/typed-tree.js';
import { scalarOf, type ElementaryType, type Type } from '../model/types.js';
import { cast } from './fold.js';

export function actualType(value: Expression): ElementaryType {
  return present(scalarOf(value.type), 'a scalar');
}

export function declaredType(value: Expression): ElementaryType {
  return value.declared ?? actualType(value);
}

/** Arithmetic is never done in fewer than 32 bits. */
export function promoted(type: ElementaryType): ElementaryType {
  return type.size < 4 ? DINT : type;
}

/** The narrowest type that has every value of both, if there is one. */
export function holding(a: ElementaryType, b: ElementaryType): ElementaryType | undefined {
  if (a.family === 'real' || b.family === 'real') {
    return a.name === 'LREAL' || b.name === 'LREAL' ? LREAL : REAL;
  }
  if (holds(a, b)) return a;
  if (holds(b, a)) return b;
  return Object.values(SIGNED_BY_SIZE).find((type) => holds(type, a) && holds(type, b));
}

/** As `holding`, but 32 bits never grow to 64: the wider type wins, or else the signed one. */
export function common(a: ElementaryType, b: ElementaryType): ElementaryType {
  const type = holding(a, b);
  if (type && type.size <= Math.max(4, a.size, b.size)) return type;
  if (a.size !== b.size) return a.size > b.size ? a : b;
  return a.signed ? a : b;
}

function typeForInteger(value: bigint, other: ElementaryType, asBits: boolean): ElementaryType {
  if (other.family === 'real' || fits(value, other)) return other;
  if (asBits && fits(value, { ...other, signed: !other.signed })) return other;
  const sizes = other.signed || value < 0n ? SIGNED_BY_SIZE : BITS_BY_SIZE;
  return Object.values(sizes).find((type) => fits(value, type)) ?? ULINT;
}

function adopt(literal: Constant, other: ElementaryType, expected?: Type, asBits = false) {
  const { value } = literal;
  if (typeof value === 'bigint') return cast(literal, typeForInteger(value, other, asBits));
  if (!Number.isFinite(Math.fround(Number(value)))) return cast(literal, LREAL);
  if (other.family === 'real') return cast(literal, other);
  // With only integers for company, a real is as precise as its destination asks.
  const isSingle = expected?.kind === 'elementary' && expected.name === 'REAL';
  return { ...cast(literal, isSingle ? REAL : LREAL), declared: REAL };
}

/** Gives each untyped literal the type of the typed numbers among which it stands. */
export function typeLiterals(
  operands: readonly Expression[],
  expected?: Type,
  asBits = false,
): Expression[] {
  const typed = operands.filter((operand) => !isUntyped(operand));
  if (typed.length === 0) return [...operands];
  const declared = typed.map(declaredType).reduce(common);
  const other = declared.family === 'real' ? typed.map(actualType).reduce(common) : declared;
  return operands.map((operand) => {
    if (!isUntyped(operand)) return operand;
    const adopted = adopt(operand, other, expected, asBits);
    return adopted.type === other ? { ...adopted, declared } : adopted;
  });
}

/** The type in which an operation on two typed numbers wraps. */
export function wrappingType(left: Expression, right: Expression): ElementaryType {
  const declared = common(declaredType(left), declaredType(right));
  const actual = common(actualType(left), actualType(right));
  if (actual.family === 'real') return actual;
  if (actual.size <= declared.size) return declared;
  return actual.size === 8 ? LINT : DINT;
}
