// The standard string functions, for STRING and WSTRING alike.
import { characterAsString, coerce } from '../bind/conversions.js';
import { cast, operate } from '../bind/fold.js';
import { DINT, INT } from '../model/elementary.js';
import { anyFailed, capacityOf, failed, type Operator } from '../model/typed-tree.js';
import { integerOf, stringOf } from '../model/types.js';
import {
  argumentsFrom,
  reject,
  type BuiltIn,
  type BuiltIns,
  type Invocation,
} from './invocation.js';

function bindStringFunction(call: Invocation, operator: Operator, stringCount: number) {
  const given = argumentsFrom(call, 0).map(characterAsString);
  const [first] = given;
  if (!first || anyFailed(...given)) return failed(call.span);
  if (first.type.kind !== 'string') return reject(call, first, 'a string');
  const { wide } = first.type;
  const strings = given
    .slice(0, stringCount)
    .map((text) => coerce(call.scope, text, stringOf(capacityOf(text) || 80, wide)));
  const counts = given
    .slice(stringCount)
    .map((count) =>
      integerOf(count.type) ? cast(count, DINT) : reject(call, count, 'an integer'),
    );
  const operands = [...strings, ...counts];
  if (operator === 'LEN' || operator === 'FIND') {
    return { ...operate(operator, DINT, operands, call.span), declared: INT };
  }
  const capacity = strings.reduce((sum, text) => sum + capacityOf(text), 0);
  return operate(operator, stringOf(capacity, wide), operands, call.span);
}

function stringFunction(operator: Operator, strings: string[], counts: string[] = []): BuiltIn {
  const extensible = operator === 'CONCAT';
  return {
    inputs: [...strings, ...counts],
    extensible,
    bind: (call) => bindStringFunction(call, operator, extensible ? Infinity : strings.length),
  };
}

const plain: BuiltIns = {
  LEN: stringFunction('LEN', ['IN']),
  LEFT: stringFunction('LEFT', ['IN'], ['L']),
  RIGHT: stringFunction('RIGHT', ['IN'], ['L']),
  MID: stringFunction('MID', ['IN'], ['L', 'P']),
  CONCAT: stringFunction('CONCAT', ['IN1', 'IN2']),
  INSERT: stringFunction('INSERT', ['IN1', 'IN2'], ['P']),
  DELETE: stringFunction('DELETE', ['IN'], ['L', 'P']),
  REPLACE: stringFunction('REPLACE', ['IN1', 'IN2'], ['L', 'P']),
  FIND: stringFunction('FIND', ['IN1', 'IN2']),
};

/** TwinCAT gives the functions for WSTRING names of their own: WLEN, WCONCAT. */
export const stringFunctions: BuiltIns = {
  ...plain,
  ...Object.fromEntries(Object.entries(plain).map(([name, each]) => [`W${name}`, each])),
};
