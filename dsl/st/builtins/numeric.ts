// Mathematics, shifts, and the function forms of the operators.
import { initialise } from '../bind/assignments.js';
import { cast, operate } from '../bind/fold.js';
import { applyBinary, applySigned, realFunction } from '../bind/operators.js';
import { BOOL, fits, LREAL } from '../model/elementary.js';
import { present } from '../model/lazy.js';
import {
  anyFailed,
  evaluate,
  integerValue,
  isUntyped,
  subjectOf,
  type Expression,
  type RealFunction,
  type Shift,
} from '../model/typed-tree.js';
import { integerOf } from '../model/types.js';
import { hasEffects } from '../model/walk.js';
import type { BinaryOperator } from '../syntax/tree.js';
import {
  argument,
  argumentAs,
  argumentsFrom,
  reject,
  type BuiltIn,
  type BuiltIns,
  type Invocation,
} from './invocation.js';
import { unify } from './selection.js';

function real(operator: RealFunction, inputs = ['IN']): BuiltIn {
  return {
    inputs,
    bind: (call) => realFunction(call, operator, argumentsFrom(call, 0, call.expected)),
  };
}

function double(operator: RealFunction, inputs = ['IN']): BuiltIn {
  const bind = (call: Invocation) => {
    const operands = inputs.map((_, index) => argumentAs(call, index, LREAL));
    return operate(operator, LREAL, operands, call.span);
  };
  return { inputs, bind };
}

/** A literal has no width to keep, so it takes that of the result's destination. */
function shifted(call: Invocation, operator: Shift, value: Expression): Expression {
  const wanted = call.expected && integerOf(call.expected);
  const literal = isUntyped(value) ? integerValue(value) : undefined;
  if (!wanted || literal === undefined || !fits(literal, wanted)) return value;
  const rotates = operator === 'ROL' || operator === 'ROR';
  return rotates || wanted.size >= 4 ? cast(value, wanted) : { ...value, declared: wanted };
}

function shift(operator: Shift): BuiltIn {
  const bind = (call: Invocation) => {
    const value = shifted(call, operator, argument(call, 0, call.expected));
    const count = argument(call, 1);
    const type = integerOf(value.type);
    if (!type) return reject(call, value, 'an integer');
    if (!integerOf(count.type)) return reject(call, count, 'an integer');
    return { ...operate(operator, type, [value, count], call.span), declared: value.declared };
  };
  return { inputs: ['IN', 'N'], bind };
}

function chain(operator: BinaryOperator, extensible = false): BuiltIn {
  const bind = (call: Invocation) =>
    argumentsFrom(call, 0, call.expected).reduce((a, b) => applyBinary(call, operator, a, b));
  return { inputs: ['IN1', 'IN2'], extensible, bind };
}

/** `GT(a, b, c)` is `a > b AND b > c`. */
function comparison(operator: BinaryOperator): BuiltIn {
  const inPairs = (call: Invocation, lefts: Expression[], rights: Expression[]) =>
    rights
      .map((right, index) => applyBinary(call, operator, present(lefts[index]), right))
      .reduce((a, b) => applyBinary(call, 'AND', a, b));

  const bind = (call: Invocation): Expression => {
    const { scope, span } = call;
    const all = argumentsFrom(call, 0);
    const plain = inPairs(call, all, all.slice(1));
    if (all.length === 2 || anyFailed(plain) || !all.some(hasEffects)) return plain;
    // Each operand is evaluated once, into a temporary that the next comparison reads too.
    const { type, values } = unify({ ...call, expected: undefined }, all);
    const latest = subjectOf(type, span);
    const stored = values.map((value) => initialise(scope, latest, value));
    const value = inPairs(
      call,
      all.map(() => latest),
      stored.slice(1),
    );
    const steps = [evaluate(present(stored[0]))];
    return { kind: 'with', target: { kind: 'fresh', type, span }, steps, value, type: BOOL, span };
  };
  return { inputs: ['IN1', 'IN2'], extensible: operator !== '<>', bind };
}

const TIME_FORMS = [
  ['+', 'ADD_TIME', 'ADD_TOD_TIME', 'ADD_DT_TIME'],
  ['-', 'SUB_TIME', 'SUB_DATE_DATE', 'SUB_TOD_TIME', 'SUB_TOD_TOD', 'SUB_DT_TIME', 'SUB_DT_DT'],
  ['*', 'MUL_TIME'],
  ['/', 'DIV_TIME'],
] as const;

/** Each also has a long form: ADD_LTOD_LTIME. */
function timeFunctions([operator, ...names]: (typeof TIME_FORMS)[number]): [string, BuiltIn][] {
  const all = names.flatMap((name) => [name, name.replaceAll('_', '_L')]);
  return all.map((name) => [name, chain(operator)]);
}

export const numericFunctions: BuiltIns = {
  ABS: {
    inputs: ['IN'],
    bind(call) {
      const value = argument(call, 0, call.expected);
      return applySigned(call, 'ABS', value) ?? reject(call, value, 'a number');
    },
  },
  SQRT: real('sqrt'),
  LN: real('log'),
  LOG: real('log10'),
  EXP: real('exp'),
  SIN: real('sin'),
  COS: real('cos'),
  TAN: real('tan'),
  ASIN: real('asin'),
  ACOS: real('acos'),
  ATAN: real('atan'),
  ATAN2: real('atan2', ['Y', 'X']),
  EXPT: real('pow', ['IN1', 'IN2']),
  __ATAN2: double('atan2', ['Y', 'X']),
  __FMOD: double('fmod', ['X', 'Y']),
  __FLOOR: double('floor'),
  __CEIL: double('ceil'),
  SHL: shift('SHL'),
  SHR: shift('SHR'),
  ROL: shift('ROL'),
  ROR: shift('ROR'),
  ADD: chain('+', true),
  MUL: chain('*', true),
  SUB: chain('-'),
  DIV: chain('/'),
  GT: comparison('>'),
  GE: comparison('>='),
  EQ: comparison('='),
  LE: comparison('<='),
  LT: comparison('<'),
  NE: comparison('<>'),
  MOVE: { inputs: ['IN'], bind: (call) => argument(call, 0, call.expected) },
  ...Object.fromEntries(TIME_FORMS.flatMap(timeFunctions)),
};
