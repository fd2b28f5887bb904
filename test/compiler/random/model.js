// The dialect's arithmetic, written from its description and sharing nothing with the compiler.
// An integer is a bigint, a real a number.

export const INTEGERS = {
  SINT: [8, true],
  INT: [16, true],
  DINT: [32, true],
  LINT: [64, true],
  USINT: [8, false],
  UINT: [16, false],
  UDINT: [32, false],
  ULINT: [64, false],
  BYTE: [8, false],
  WORD: [16, false],
  DWORD: [32, false],
  LWORD: [64, false],
};

export class Fault extends Error {
  constructor(code) {
    super(code);
    this.code = code;
  }
}

export const bitsOf = (type) => INTEGERS[type][0];
export const isSigned = (type) => INTEGERS[type][1];
export const isReal = (type) => type === 'REAL' || type === 'LREAL';

export function limits(type) {
  const count = 2n ** BigInt(bitsOf(type));
  return isSigned(type) ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

export function cut(value, type) {
  const [least, greatest] = limits(type);
  const count = greatest - least + 1n;
  return ((((value - least) % count) + count) % count) + least;
}

/** The type that arithmetic on a type is done in. */
export const widened = (type) => (bitsOf(type) < 32 ? 'DINT' : type);

export const rounded = (value, type) => (type === 'REAL' ? Math.fround(value) : value);

/** An integer to the nearest number with so many binary digits, ties to even. */
function withDigits(value, digits) {
  if (value < 0n) return -withDigits(-value, digits);
  const unit = 2n ** BigInt(Math.max(0, value.toString(2).length - digits));
  const [whole, rest] = [value / unit, value % unit];
  const goesUp = 2n * rest > unit || (2n * rest === unit && whole % 2n === 1n);
  return Number((goesUp ? whole + 1n : whole) * unit);
}

export function convert(value, from, to) {
  if (!isReal(from))
    return isReal(to) ? withDigits(value, to === 'REAL' ? 24 : 53) : cut(value, to);
  if (isReal(to)) return rounded(value, to);
  if (Number.isNaN(value)) return 0n;
  const [least, greatest] = limits(to);
  if (!Number.isFinite(value)) return value < 0 ? least : greatest;
  const below = Math.floor(value);
  const goesUp = value - below > 0.5 || (value - below === 0.5 && below % 2 !== 0);
  const whole = BigInt(below) + (goesUp ? 1n : 0n);
  if (whole < least) return least;
  return whole > greatest ? greatest : whole;
}

function nonZero(divisor) {
  if (divisor === 0n) throw new Fault('division-by-zero');
  return divisor;
}

export const ARITHMETIC = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / nonZero(b),
  MOD: (a, b) => a % nonZero(b),
};

export const BITWISE = { AND: (a, b) => a & b, OR: (a, b) => a | b, XOR: (a, b) => a ^ b };

export const COMPARISONS = {
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** On the written-out bits, one place at a time. */
export function shift(name, value, type, count) {
  const width = bitsOf(type);
  let bits = BigInt.asUintN(width, value).toString(2).padStart(width, '0');
  for (let done = 0; done < count; done++) {
    if (name === 'SHL') bits = `${bits.slice(1)}0`;
    if (name === 'SHR') bits = (isSigned(type) ? bits[0] : '0') + bits.slice(0, -1);
    if (name === 'ROL') bits = bits.slice(1) + bits[0];
    if (name === 'ROR') bits = bits.at(-1) + bits.slice(0, -1);
  }
  return cut(BigInt(`0b${bits}`), type);
}

const head = (text, count) => text.slice(0, Math.max(0, count));
const tail = (text, skipped) => text.slice(Math.max(0, skipped));

/** Positions count from 1. */
export const STRING_FUNCTIONS = {
  LEFT: (text, _other, count) => head(text, count),
  RIGHT: (text, _other, count) => (count > 0 ? tail(text, text.length - count) : ''),
  MID: (text, _other, count, at) => head(tail(text, at - 1), count),
  CONCAT: (text, other) => text + other,
  INSERT: (text, other, at) => head(text, at) + other + tail(text, at),
  DELETE: (text, _other, count, at) => head(text, at - 1) + tail(text, at - 1 + count),
  REPLACE: (text, other, count, at) => head(text, at - 1) + other + tail(text, at - 1 + count),
};
