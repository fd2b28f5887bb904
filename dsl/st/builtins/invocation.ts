// What every built-in function is given, and how it reads its arguments.
import { coerce } from '../bind/conversions.js';
import { bindExpression } from '../bind/expressions.js';
import type { Setting } from '../bind/operators.js';
import { present } from '../model/lazy.js';
import { anyFailed, type Expression } from '../model/typed-tree.js';
import { describe, type Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';

export interface Invocation extends Setting {
  readonly name: string;
  /** In the order of the function's inputs. */
  readonly arguments: readonly syntax.Expression[];
}

export interface BuiltIn {
  readonly inputs: readonly string[];
  /** It takes any number more, whose names count on from the last: IN3, IN4. */
  readonly extensible?: boolean;
  bind(call: Invocation): Expression;
}

export type BuiltIns = Readonly<Record<string, BuiltIn>>;

export function argument(call: Invocation, index: number, expected?: Type): Expression {
  return bindExpression(call.scope, present(call.arguments[index]), expected);
}

export function argumentAs(call: Invocation, index: number, type: Type): Expression {
  return coerce(call.scope, argument(call, index, type), type);
}

export function argumentsFrom(call: Invocation, first: number, expected?: Type): Expression[] {
  return call.arguments.slice(first).map((each) => bindExpression(call.scope, each, expected));
}

/** Reports an argument of the wrong kind, unless it has an error already. */
export function reject(call: Invocation, value: Expression, wanted: string): Expression {
  if (anyFailed(value)) return value;
  const message = `${call.name} needs ${wanted} here, not ${describe(value.type)}.`;
  return call.scope.error('type-mismatch', value.span, message);
}
