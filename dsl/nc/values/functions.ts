// The operators and functions of expressions. Angles are degrees, and truth is 1 or 0.
import { angleOf, cosine, RADIANS_PER_DEGREE, sine } from '../geometry/degrees.js';

type Arithmetic = (a: number, b: number) => number;

const and: Arithmetic = (a, b) => Number(a !== 0 && b !== 0);
const or: Arithmetic = (a, b) => Number(a !== 0 || b !== 0);

export const OPERATORS: ReadonlyMap<string, Arithmetic> = new Map<string, Arithmetic>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['MOD', (a, b) => a % b],
  ['**', (a, b) => a ** b],
  ['==', (a, b) => Number(a === b)],
  ['!=', (a, b) => Number(a !== b)],
  ['<', (a, b) => Number(a < b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>', (a, b) => Number(a > b)],
  ['>=', (a, b) => Number(a >= b)],
  ['&', (a, b) => (a & b) >>> 0],
  ['|', (a, b) => (a | b) >>> 0],
  ['^', (a, b) => (a ^ b) >>> 0],
  ['AND', and],
  ['&&', and],
  ['OR', or],
  ['||', or],
  ['XOR', (a, b) => Number((a !== 0) !== (b !== 0))],
]);

/** Each takes as many operands as its `length` says. */
export const FUNCTIONS: ReadonlyMap<string, Arithmetic> = new Map<string, Arithmetic>([
  ['ABS', Math.abs],
  ['SIGN', Math.sign],
  ['SQR', (x) => x * x],
  ['SQRT', Math.sqrt],
  ['EXP', Math.exp],
  ['LN', Math.log],
  ['DEXP', (x) => 10 ** x],
  ['LOG', Math.log10],
  ['SIN', sine],
  ['COS', cosine],
  ['TAN', (x) => sine(x) / cosine(x)],
  ['COT', (x) => cosine(x) / sine(x)],
  ['ASIN', (x) => Math.asin(x) / RADIANS_PER_DEGREE],
  ['ACOS', (x) => Math.acos(x) / RADIANS_PER_DEGREE],
  ['ATAN', (x) => angleOf(x, 1)],
  ['ACOT', (x) => angleOf(1, x)],
  ['ATAN2', angleOf],
  ['INT', Math.trunc],
  ['FRACT', (x) => x - Math.trunc(x)],
  ['ROUND', (x) => Math.sign(x) * Math.round(Math.abs(x))],
  ['CEIL', Math.ceil],
  ['FLOOR', Math.floor],
  ['MIN', Math.min],
  ['MAX', Math.max],
]);
