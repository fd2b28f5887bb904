// Builds values, and simplifies each as it is built.
import type { Access, Cell, Local, Site, Value, ValueType } from './ir.js';

export const WORD_ACCESS: Access = { type: 'i32', bytes: 4, signed: true };

export function number(type: ValueType, value: number | bigint): Value {
  if (type === 'i64') return { kind: 'const', type, value: BigInt.asIntN(64, BigInt(value)) };
  if (type !== 'i32') return { kind: 'const', type, value: Number(value) };
  const bits = typeof value === 'bigint' ? Number(BigInt.asIntN(32, value)) : value | 0;
  return { kind: 'const', type, value: bits };
}

export const i32 = (value: number | bigint): Value => number('i32', value);
export const get = (local: Local): Value => ({ kind: 'get', type: local.type, local });

/** The value of a 32-bit integer constant. */
export function known(value: Value | undefined): number | undefined {
  return value?.kind === 'const' && value.type === 'i32' ? Number(value.value) : undefined;
}

const FOLDS: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: Math.imul,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b) => a << b,
  shr_s: (a, b) => a >> b,
  shr_u: (a, b) => a >>> b,
  eqz: (a) => a === 0,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt_s: (a, b) => a < b,
  le_s: (a, b) => a <= b,
  gt_s: (a, b) => a > b,
  ge_s: (a, b) => a >= b,
  lt_u: (a, b) => a >>> 0 < b >>> 0,
  le_u: (a, b) => a >>> 0 <= b >>> 0,
  gt_u: (a, b) => a >>> 0 > b >>> 0,
  ge_u: (a, b) => a >>> 0 >= b >>> 0,
  extend8_s: (a) => (a << 24) >> 24,
  extend16_s: (a) => (a << 16) >> 16,
};

function simplified(op: string, a: Value, b: Value | undefined): Value | undefined {
  const x = known(a);
  const y = known(b ?? a);
  if (x === undefined && y === undefined) return undefined;
  const name = op.slice('i32.'.length);
  const fold = FOLDS[name];
  if (fold && x !== undefined && y !== undefined) return i32(Number(fold(x, y)));
  if (!b) return undefined;
  if (name === 'add' && x !== undefined) return add(b, a);
  if (y === undefined) return undefined;
  if (name === 'sub') return add(a, i32(-y));
  if (name === 'mul' ? y === 1 : y === 0 && ['add', 'or', 'shl', 'shr_u'].includes(name)) return a;
  const [inner, first] = a.kind === 'op' && a.op === 'i32.add' ? a.args : [];
  const earlier = known(first);
  return name === 'add' && inner && earlier !== undefined
    ? add(inner, i32(earlier + y))
    : undefined;
}

/** An instruction by its full name, such as `i32.wrap_i64`. */
export function instruction(op: string, type: ValueType, args: readonly Value[]): Value {
  const { 0: a, 1: b, 2: c } = args;
  const simple = a && op.startsWith('i32.') ? simplified(op, a, b) : undefined;
  const picked = op === 'select' && known(c) !== undefined && a?.kind !== 'op' && b?.kind !== 'op';
  return simple ?? (picked ? (known(c) ? a : b) : undefined) ?? { kind: 'op', type, op, args };
}

/** An instruction whose result has the type of its first operand. */
export function op(name: string, first: Value, ...rest: Value[]): Value {
  return instruction(`${first.type}.${name}`, first.type, [first, ...rest]);
}

/** An instruction that gives 0 or 1. */
export function test(name: string, first: Value, ...rest: Value[]): Value {
  return instruction(`${first.type}.${name}`, 'i32', [first, ...rest]);
}

export const add = (a: Value, b: Value): Value => op('add', a, b);
export const not = (value: Value): Value => test('eqz', value);

/** Evaluates all three, and needs no branch. */
export function select(condition: Value, then: Value, otherwise: Value): Value {
  return instruction('select', then.type, [then, otherwise, condition]);
}

export function choice(condition: Value, then: Value, otherwise: Value): Value {
  const settled = known(condition);
  if (settled !== undefined) return settled ? then : otherwise;
  return { kind: 'choice', type: then.type, args: [condition, then, otherwise] };
}

export function index(value: Value, low: number, high: number, site: Site): Value {
  const given = known(value);
  if (given !== undefined && given >= low && given <= high) return i32(given - low);
  return { kind: 'index', type: 'i32', value, low, high, site };
}

export function guard(value: Value, least: number, site: Site): Value {
  // A pointer keeps its guard even so: its site is also the one that a stray address is traced to.
  const isSafe = least === 1 && value.kind === 'const' && Number(value.value) !== 0;
  return isSafe ? value : { kind: 'guard', type: value.type, value, least, site };
}

/**
 * Moves the constant part of an address into the offset. An offset does not wrap round as a sum
 * does, so a constant can move only from a local that is known to hold an address.
 */
export function cell(address: Value, offset: number): Cell {
  const whole = known(address);
  if (whole !== undefined && whole > 0) return { address: i32(0), offset: offset + whole };
  if (address.kind !== 'op' || address.op !== 'i32.add') return { address, offset };
  const [base, addend] = address.args;
  const part = known(addend) ?? -1;
  const isBase = base?.kind === 'get' && base.local.isAddress;
  return isBase && part >= 0 ? { address: base, offset: offset + part } : { address, offset };
}

export function addressOf({ address, offset }: Cell): Value {
  return add(address, i32(offset));
}

export function load(access: Access, { address, offset }: Cell): Value {
  const place = cell(address, offset);
  return { kind: 'load', type: access.type, access, address: place.address, offset: place.offset };
}

/** Whether a value is the same wherever it is evaluated, and costs next to nothing. */
export function isFixed(value: Value): boolean {
  if (value.kind === 'op') {
    return value.op === 'i32.add' && value.args[1]?.kind === 'const' && value.args.every(isFixed);
  }
  return value.kind === 'get'
    ? value.local.fixed
    : value.kind === 'const' || value.kind === 'frame';
}

/** Whether two fixed values are known to be equal. */
export function isSame(a: Value, b: Value): boolean {
  if (a.kind === 'const' && b.kind === 'const') return a.value === b.value;
  if (a.kind === 'get' && b.kind === 'get') return a.local === b.local && a.local.fixed;
  if (a.kind !== 'op' || b.kind !== 'op') return a.kind === 'frame' && b.kind === 'frame';
  return a.op === b.op && a.args.every((each, index) => isSame(each, b.args[index] ?? a));
}
