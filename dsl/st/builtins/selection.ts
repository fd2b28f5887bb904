// MIN, MAX, LIMIT, SEL and MUX.
import { coerce } from '../bind/conversions.js';
import { cast, operate } from '../bind/fold.js';
import { actualType, common, declaredType, holding, typeLiterals } from '../bind/numbers.js';
import { amongLiterals } from '../bind/operators.js';
import { BOOL, fits } from '../model/elementary.js';
import { sizeOf } from '../model/layout.js';
import { present } from '../model/lazy.js';
import {
  anyFailed,
  failed,
  isUntyped,
  type Constant,
  type Expression,
} from '../model/typed-tree.js';
import { integerOf, numberOf, sameType, type ElementaryType, type Type } from '../model/types.js';
import {
  argument,
  argumentAs,
  argumentsFrom,
  reject,
  type BuiltIns,
  type Invocation,
} from './invocation.js';

interface Unified {
  readonly type: Type;
  readonly declared?: ElementaryType;
  readonly values: Expression[];
}

function suits({ value }: Constant, type: ElementaryType): boolean {
  return type.family === 'real' || (typeof value === 'bigint' && fits(value, type));
}

function unifyNumbers({ expected }: Invocation, given: Expression[]): Unified {
  const wanted = expected && numberOf(expected);
  if (wanted && given.every((value) => isUntyped(value) && suits(value, wanted))) {
    return { type: wanted, values: given.map((value) => cast(value, wanted)) };
  }
  const typed = typeLiterals(given, expected);
  const type = typed.map(actualType).reduce((a, b) => holding(a, b) ?? common(a, b));
  const declared = typed.map(declaredType).reduce(common);
  return { type, declared, values: typed.map((value) => cast(value, type)) };
}

/** The values in the one type that has room for them all. */
export function unify(call: Invocation, given: Expression[]): Unified {
  const typed = given.filter((value) => !isUntyped(value));
  const first = present(typed[0] ?? given[0]).type;
  const oneEnum = first.kind === 'enum' && given.every(({ type }) => sameType(type, first));
  if (!oneEnum && given.every(({ type }) => numberOf(type))) return unifyNumbers(call, given);
  const type = typed.map((value) => value.type).reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
  return { type, values: given.map((value) => coerce(call.scope, value, type)) };
}

function extreme(call: Invocation, operator: 'MIN' | 'MAX', given: Expression[]): Expression {
  if (anyFailed(...given)) return failed(call.span);
  const unordered = given.find(({ type }) => !['elementary', 'enum', 'string'].includes(type.kind));
  if (unordered) return reject(call, unordered, 'a value that has an order');
  const exact = given.length === 2 ? amongLiterals(call, operator, given) : undefined;
  if (exact) return exact;
  const { type, declared, values } = unify(call, given);
  return { ...values.reduce((a, b) => operate(operator, type, [a, b], call.span)), declared };
}

function choice(call: Invocation, selector: Expression): Expression {
  const given = argumentsFrom(call, 1, call.expected);
  if (anyFailed(selector, ...given)) return failed(call.span);
  const empty = given.find(({ type }) => type.kind === 'void');
  if (empty) return reject(call, empty, 'a value');
  const { type, declared, values } = unify(call, given);
  return { ...operate('choose', type, [selector, ...values], call.span), declared };
}

export const selectionFunctions: BuiltIns = {
  MIN: {
    inputs: ['IN1', 'IN2'],
    extensible: true,
    bind: (call) => extreme(call, 'MIN', argumentsFrom(call, 0, call.expected)),
  },
  MAX: {
    inputs: ['IN1', 'IN2'],
    extensible: true,
    bind: (call) => extreme(call, 'MAX', argumentsFrom(call, 0, call.expected)),
  },
  LIMIT: {
    inputs: ['MN', 'IN', 'MX'],
    bind(call) {
      const raised = [0, 1].map((index) => argument(call, index, call.expected));
      return extreme(call, 'MIN', [extreme(call, 'MAX', raised), argument(call, 2, call.expected)]);
    },
  },
  SEL: { inputs: ['G', 'IN0', 'IN1'], bind: (call) => choice(call, argumentAs(call, 0, BOOL)) },
  MUX: {
    inputs: ['K', 'IN0'],
    extensible: true,
    bind(call) {
      const selector = argument(call, 0);
      return choice(
        call,
        integerOf(selector.type) ? selector : reject(call, selector, 'an integer'),
      );
    },
  },
};
