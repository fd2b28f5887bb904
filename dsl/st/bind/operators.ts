// Arithmetic, logic and comparison.
import type { Span } from '../../source/source-file.js';
import { checkDivisor } from '../checks/constant-divisor.js';
import { checkEnumComparison } from '../checks/mixed-enumerations.js';
import { checkMixedSigns } from '../checks/mixed-signs.js';
import { checkRealEquality } from '../checks/real-equality.js';
import { reportOperands } from '../checks/type-mismatch.js';
import { BOOL, DWORD, fits, LINT, LREAL, REAL, UDINT, ULINT } from '../model/elementary.js';
import type { Scope } from '../model/scope.js';
import {
  anyFailed,
  failed,
  integerValue,
  isUntyped,
  type Arithmetic,
  type Comparison,
  type Expression,
  type Operator,
} from '../model/typed-tree.js';
import { integerOf, isFamily, numberOf, timeOf, type Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { characterAsString, coerce, convertTime, isNull } from './conversions.js';
import { cast, INTEGER_OPERATIONS, operate } from './fold.js';
import { untypedInteger, untypedReal } from './literals.js';
import {
  actualType,
  common,
  declaredType,
  holding,
  promoted,
  typeLiterals,
  wrappingType,
} from './numbers.js';
import { addressOf } from './references.js';
import { bindTimeArithmetic } from './time-arithmetic.js';

/** Where an operation stands, and the type that its result is wanted in. */
export interface Setting {
  readonly scope: Scope;
  readonly span: Span;
  readonly expected?: Type;
}

type Pair = readonly [Expression, Expression];

function withTypedLiterals(pair: Pair, expected?: Type, asBits = false): Pair {
  const [left = pair[0], right = pair[1]] = typeLiterals(pair, expected, asBits);
  return [left, right];
}

/** Literals among themselves compute exactly, and the result is as untyped as they are. */
export function amongLiterals({ scope, span }: Setting, operator: Operator, all: Expression[]) {
  if (!all.every(isUntyped)) return undefined;
  const integers = all.flatMap((operand) => integerValue(operand) ?? []);
  if (integers.length === all.length) {
    const [a = 0n, b = a] = integers;
    const exact = INTEGER_OPERATIONS[operator]?.(a, b);
    return exact === undefined ? undefined : untypedInteger(scope, exact, span);
  }
  const reals = all.map((operand) => cast(operand, LREAL));
  const result = operate(operator, LREAL, reals, span);
  return result.kind === 'constant' ? untypedReal(Number(result.value), span) : undefined;
}

function numberArithmetic(setting: Setting, operator: Arithmetic, pair: Pair) {
  const { scope, span } = setting;
  const isReal = pair.some(({ type }) => isFamily(type, 'real'));
  const divides = operator === '/' || operator === 'MOD';
  if (isReal && operator === 'MOD') return undefined;
  if (divides && !isReal && !checkDivisor(scope, pair[1])) return failed(span);
  const exact = amongLiterals(setting, operator, [...pair]);
  if (exact) return exact;

  const [left, right] = withTypedLiterals(pair, setting.expected);
  checkMixedSigns(scope, left, right, span);
  const type = promoted(wrappingType(left, right));
  // A quotient depends on the operands' values, and not only on their bits.
  const within = divides ? promoted(holding(actualType(left), actualType(right)) ?? type) : type;
  const result = operate(operator, within, [cast(left, within), cast(right, within)], span);
  const declared = common(declaredType(left), declaredType(right));
  return { ...(within === type ? result : cast(result, type)), declared };
}

/** An address moves by bytes, whatever it points to. */
function pointerArithmetic({ span }: Setting, operator: Arithmetic, [left, right]: Pair) {
  const pointers = [left, right].filter(({ type }) => type.kind === 'pointer');
  if (![left, right].every(({ type }) => type.kind === 'pointer' || integerOf(type))) return;
  const result = operate(operator, UDINT, [cast(left, UDINT), cast(right, UDINT)], span);
  const moves = pointers.length === 1 && (operator === '+' || operator === '-');
  return cast(result, (moves && pointers[0]?.type) || DWORD);
}

function arithmetic(setting: Setting, operator: Arithmetic, pair: Pair) {
  if (pair.every(({ type }) => numberOf(type))) return numberArithmetic(setting, operator, pair);
  if (pair.some(({ type }) => type.kind === 'pointer')) {
    return pointerArithmetic(setting, operator, pair);
  }
  return bindTimeArithmetic(operator, ...pair, setting.span);
}

function isBoolean(value: Expression): boolean {
  const isBit = isUntyped(value) && (value.value === 0n || value.value === 1n);
  return isBit || isFamily(value.type, 'boolean');
}

function logic(setting: Setting, operator: Operator, pair: Pair) {
  const { span } = setting;
  const shortCircuits = operator === 'AND_THEN' || operator === 'OR_ELSE';
  if (pair.every(isBoolean) && (shortCircuits || !pair.every(isUntyped))) {
    return operate(operator, BOOL, [cast(pair[0], BOOL), cast(pair[1], BOOL)], span);
  }
  const asBits = (value: Expression) =>
    value.type.kind === 'pointer' ? cast(value, DWORD) : value;
  const bits: Pair = [asBits(pair[0]), asBits(pair[1])];
  if (shortCircuits || !bits.every(({ type }) => integerOf(type))) return undefined;
  const exact = amongLiterals(setting, operator, [...bits]);
  if (exact) return exact;
  const [left, right] = withTypedLiterals(bits, undefined, true);
  const type = wrappingType(left, right);
  const declared = common(declaredType(left), declaredType(right));
  return { ...operate(operator, type, [cast(left, type), cast(right, type)], span), declared };
}

function comparableNumbers({ scope, span }: Setting, operator: Comparison, pair: Pair): Pair {
  checkEnumComparison(scope, ...pair, span);
  const [left, right] = withTypedLiterals(pair);
  checkMixedSigns(scope, left, right, span);
  checkRealEquality(scope, operator, left, right, span);
  const type = holding(actualType(left), actualType(right));
  const widen = (value: Expression) =>
    cast(value, type ?? (actualType(value).signed ? LINT : ULINT));
  return [widen(left), widen(right)];
}

/** The operands of a comparison in one type, if they have one. */
function comparable(setting: Setting, operator: Comparison, pair: Pair): Pair | undefined {
  const [left, right] = pair;
  const both = (convert: (value: Expression) => Expression): Pair => [
    convert(left),
    convert(right),
  ];
  if (pair.every(({ type }) => numberOf(type))) return comparableNumbers(setting, operator, pair);
  if (pair.every(isBoolean)) return both((value) => cast(value, BOOL));
  if (pair.every(({ type }) => type.kind === 'pointer' || integerOf(type))) {
    return both((value) => cast(value, pair.some(isLong) ? LINT : UDINT));
  }
  if (pair.some(({ type }) => type.kind === 'interface')) {
    const isInstance = (value: Expression) => ['interface', 'block'].includes(value.type.kind);
    if (!pair.every((value) => isInstance(value) || isNull(value))) return undefined;
    return both((value) =>
      cast(value.type.kind === 'block' ? addressOf(setting.scope, value) : value, UDINT),
    );
  }
  const [a, b] = [timeOf(left.type), timeOf(right.type)];
  if (a && a.family === b?.family) {
    return both((value) => convertTime(value, a.size >= b.size ? a : b));
  }
  const [x, y] = both(characterAsString);
  const areStrings = x.type.kind === 'string' && y.type.kind === 'string';
  return areStrings && x.type.wide === y.type.wide ? [x, y] : undefined;
}

function isLong({ type }: Expression): boolean {
  return integerOf(type)?.size === 8;
}

/** The real type that a function of some numbers is computed in, with each of them in it. */
export function realFunction(setting: Setting, operator: Operator, operands: Expression[]) {
  const { scope, span, expected } = setting;
  const reals = operands.filter((value) => isFamily(value.type, 'real') && !isUntyped(value));
  const wanted = expected?.kind === 'elementary' && expected.name === 'REAL' ? REAL : LREAL;
  const type = reals.length > 0 ? reals.map(actualType).reduce(common) : wanted;
  const converted = operands.map((value) =>
    numberOf(value.type) ? cast(value, type) : coerce(scope, value, type),
  );
  const result = operate(operator, type, converted, span);
  return { ...result, declared: reals.map(declaredType).reduce(common, REAL) };
}

function binary(setting: Setting, operator: syntax.BinaryOperator, pair: Pair) {
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case 'MOD':
      return arithmetic(setting, operator, pair);
    case '**':
      return realFunction(setting, 'pow', [...pair]);
    case 'AND':
    case 'OR':
    case 'XOR':
    case 'AND_THEN':
    case 'OR_ELSE':
      return logic(setting, operator, pair);
    default: {
      const operands = comparable(setting, operator, pair);
      return operands && operate(operator, BOOL, operands, setting.span);
    }
  }
}

export function applyBinary(
  setting: Setting,
  operator: syntax.BinaryOperator,
  left: Expression,
  right: Expression,
): Expression {
  const { scope, span } = setting;
  if (anyFailed(left, right)) return failed(span);
  const result = binary(setting, operator, [left, right]);
  return result ? { ...result, span } : reportOperands(scope, operator, [left, right], span);
}

function not(setting: Setting, operand: Expression): Expression | undefined {
  const { span, expected } = setting;
  const wanted = expected && (isFamily(expected, 'boolean') ? BOOL : integerOf(expected));
  const literal = isUntyped(operand) ? integerValue(operand) : undefined;
  if (literal !== undefined && wanted && fits(literal, wanted)) {
    return operate('NOT', wanted, [cast(operand, wanted)], span);
  }
  if (literal !== undefined) return amongLiterals(setting, 'NOT', [operand]);
  const type = isFamily(operand.type, 'boolean') ? BOOL : integerOf(operand.type);
  return type && { ...operate('NOT', type, [operand], span), declared: operand.declared };
}

/** `-x` and `ABS(x)`, which compute in 32 bits or more. */
export function applySigned(setting: Setting, operator: 'negate' | 'ABS', operand: Expression) {
  const number = numberOf(operand.type);
  if (!number) return undefined;
  const type = promoted(number);
  return (
    amongLiterals(setting, operator, [operand]) ?? {
      ...operate(operator, type, [cast(operand, type)], setting.span),
      declared: declaredType(operand),
    }
  );
}

export function applyUnary(
  setting: Setting,
  operator: syntax.UnaryExpression['operator'],
  operand: Expression,
): Expression {
  const { scope, span } = setting;
  if (anyFailed(operand)) return operand;
  if (operator === '+' && numberOf(operand.type)) return operand;
  const result =
    operator === 'NOT' ? not(setting, operand) : applySigned(setting, 'negate', operand);
  return result ?? reportOperands(scope, operator, [operand], span);
}
