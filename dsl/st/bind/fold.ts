// Builds operations, and evaluates those whose operands are constant, exactly as the PLC would.
import type { Span } from '../../source/source-file.js';
import { limitsOf, wrap } from '../model/elementary.js';
import {
  anyFailed,
  constant,
  failed,
  type Constant,
  type ConstantValue,
  type Expression,
  type Operator,
} from '../model/typed-tree.js';
import { scalarOf, type ElementaryType, type Type } from '../model/types.js';

type Table<T> = Partial<Record<Operator, (a: T, b: T) => T | undefined>>;

/** With no limit on size: the caller wraps the result. */
export const INTEGER_OPERATIONS: Table<bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  MOD: (a, b) => (b === 0n ? undefined : a % b),
  AND: (a, b) => a & b,
  OR: (a, b) => a | b,
  XOR: (a, b) => a ^ b,
  AND_THEN: (a, b) => a & b,
  OR_ELSE: (a, b) => a | b,
  NOT: (a) => ~a,
  negate: (a) => -a,
  ABS: (a) => (a < 0n ? -a : a),
  MIN: (a, b) => (a < b ? a : b),
  MAX: (a, b) => (a > b ? a : b),
};

const REAL_OPERATIONS: Table<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  negate: (a) => -a,
  ABS: Math.abs,
  MIN: Math.min,
  MAX: Math.max,
  sqrt: Math.sqrt,
  pow: Math.pow,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
};

const COMPARISONS: Partial<Record<Operator, (a: ConstantValue, b: ConstantValue) => boolean>> = {
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

function shift(operator: Operator, value: bigint, count: bigint, type: ElementaryType) {
  const width = BigInt(type.size * 8);
  const bits = BigInt.asUintN(type.size * 8, value);
  const limited = count < 0n || count > width ? width : count;
  const turn = count & (width - 1n);
  switch (operator) {
    case 'SHL':
      return value << limited;
    case 'SHR':
      return value >> limited;
    case 'ROL':
      return (bits << turn) | (bits >> (width - turn));
    case 'ROR':
      return (bits >> turn) | (bits << (width - turn));
    default:
      return undefined;
  }
}

/** To the nearest integer, ties to even, held within the type's range. NaN gives 0. */
function roundInto(value: number, type: ElementaryType): bigint {
  const [least, greatest] = limitsOf(type);
  if (Number.isNaN(value)) return 0n;
  if (value <= least) return least;
  if (value >= greatest) return greatest;
  const isTie = Math.abs(value % 1) === 0.5;
  return BigInt(isTie ? 2 * Math.round(value / 2) : Math.round(value));
}

/** Rounding twice, through a double, can differ from rounding once: keep a trace of the lost bits. */
function toSingle(value: bigint): number {
  const size = value < 0n ? -value : value;
  if (size < 1n << 53n) return Math.fround(Number(value));
  const kept = (size & ~0xfffn) | (size & 0xfffn ? 0x800n : 0n);
  return Math.fround(Number(value < 0n ? -kept : kept));
}

function convert(value: bigint | number, type: ElementaryType): ConstantValue {
  if (type.family === 'boolean') return Number(value) === 0 ? 0n : 1n;
  if (type.name === 'LREAL') return Number(value);
  if (type.name === 'REAL') return typeof value === 'bigint' ? toSingle(value) : Math.fround(value);
  return typeof value === 'bigint' ? wrap(value, type) : roundInto(value, type);
}

function compute(operator: Operator, type: Type, values: ConstantValue[]) {
  const [a, b = a] = values;
  if (a === undefined || b === undefined) return undefined;
  if (operator === 'CONCAT') return values.join('');
  if (operator === 'choose') return values.slice(1)[Number(a)];
  const compare = COMPARISONS[operator];
  if (compare) return BigInt(compare(a, b));

  const scalar = scalarOf(type);
  if (!scalar) return undefined;
  if (typeof a === 'string') return operator === 'LEN' ? BigInt(a.length) : undefined;
  if (operator === 'convert') return convert(a, scalar);
  if (typeof a === 'bigint' && typeof b === 'bigint') {
    const exact = INTEGER_OPERATIONS[operator]?.(a, b) ?? shift(operator, a, b, scalar);
    return exact === undefined ? undefined : wrap(exact, scalar);
  }
  const result = REAL_OPERATIONS[operator]?.(Number(a), Number(b));
  return result === undefined ? undefined : convert(result, scalar);
}

const isConstant = (operand: Expression) => operand.kind === 'constant';

/** In memory, a text ends at its first NUL. */
function asStored({ value }: Constant): ConstantValue {
  return typeof value === 'string' ? value.replace(/\0.*/s, '') : value;
}

export function operate(
  operator: Operator,
  type: Type,
  operands: readonly Expression[],
  span: Span,
): Expression {
  if (anyFailed(...operands)) return failed(span);
  const value = operands.every(isConstant)
    ? compute(operator, type, operands.map(asStored))
    : undefined;
  if (value !== undefined) return constant(value, type, span);
  return { kind: 'operation', operator, operands, type, span };
}

/** The same number in another scalar type, wrapped, rounded or saturated as need be. */
export function cast(value: Expression, type: Type): Expression {
  const unchanged = value.type === type && value.kind !== 'constant' && !value.declared;
  return unchanged ? value : operate('convert', type, [value], value.span);
}
