import { hintForText } from '../../source/decimal-comma.js';
import { didYouMean } from '../../source/nearest.js';
import { Problem, type Range } from '../problem.js';
import type { Expression, Variable } from '../syntax/tree.js';
import { LONGEST_LINE } from '../text/nc-text.js';
import { CONSTANTS } from './constants.js';
import { FUNCTIONS, OPERATORS } from './functions.js';

export type Value = number | string;

/** What an expression can see. */
export interface Scope {
  /** Undefined if the variable has no value. */
  find(name: string, range: Range): Value | undefined;
  /** The names like `name` that do have a value, for suggestions. */
  namesLike(name: string): Iterable<string>;
  /** What the last `#WAIT MC_Status` for a job saw. */
  jobStatus(id: number, range: Range): number;
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;

export const STATUS_FUNCTIONS = ['MC_STATUS', 'MCV_WAIT_STATUS'];

export function evaluate(expression: Expression, scope: Scope): Value {
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression;
      return typeof value === 'string' ? value : finite(value, expression);
    }
    case 'variable':
      return read(expression, scope);
    case 'symbol':
      return constant(expression);
    case 'call':
      return call(expression, scope);
    case 'binary':
      return binary(expression, scope);
    case 'prefix': {
      const operand = evaluateNumber(expression.operand, scope);
      if (expression.operator === '+') return operand;
      return expression.operator === '-' ? 0 - operand : Number(operand === 0);
    }
  }
}

export function evaluateNumber(expression: Expression, scope: Scope): number {
  return asNumber(evaluate(expression, scope), expression, scope);
}

export function evaluateText(expression: Expression, scope: Scope): string {
  const value = evaluate(expression, scope);
  if (typeof value === 'string') return value;
  throw new Problem('nc-value', `Expected text in quotes, not the number ${value}.`, expression);
}

/** A variable's whole name, with its subscripts worked out: `V.G.KIN[503].PARAM[4]`. */
export function nameOf(variable: Variable, scope: Scope): string {
  let name = variable.name;
  for (const { indices, tail } of variable.subscripts) {
    const numbers = indices.map((index) => whole(evaluateNumber(index, scope), 'An index', index));
    name += `[${numbers.join(',')}]${tail}`;
  }
  return name;
}

export function whole(value: number, what: string, range: Range): number {
  if (Number.isInteger(value)) return value;
  throw new Problem('nc-value', `${what} must be a whole number, not ${value}.`, range);
}

export function within(value: number, low: number, high: number, what: string, range?: Range) {
  if (value >= low && value <= high) return value;
  throw new Problem('nc-value', `${what} must be from ${low} to ${high}, not ${value}.`, range);
}

function asNumber(value: Value, source: Expression, scope: Scope): number {
  if (typeof value === 'number') return value;
  if (source.kind !== 'literal') {
    const message = `Expected a number, not the text "${value}".`;
    throw new Problem('nc-value', message, source, hintForText(value));
  }
  const hint = didYouMean(value, scope.namesLike('"')) ?? `Define it first: "${value}" = "1".`;
  throw new Problem('nc-undefined', `The macro "${value}" is not defined.`, source, hint);
}

function finite(value: number, range: Range): number {
  if (Number.isFinite(value)) return value;
  const reason = Number.isNaN(value) ? 'has no real result' : 'is infinite or too large';
  throw new Problem('nc-value', `This value ${reason}.`, range);
}

function read(variable: Variable, scope: Scope): Value {
  const name = nameOf(variable, scope);
  const value = scope.find(name, variable);
  if (typeof value === 'string') return value;
  if (value !== undefined) return finite(value, variable);
  throw undefinedVariable(name, variable, scope);
}

export function undefinedVariable(name: string, range: Range, scope: Scope): Problem {
  if (name.startsWith('@')) {
    const hint = `Pass it in the #MC_MovePath that starts this job: ${name}=1.`;
    return new Problem('nc-undefined', `This job was started without ${name}.`, range, hint);
  }
  const near = name.startsWith('V.') ? suggestion(name, scope) : undefined;
  if (name.startsWith('V.E.')) {
    const message = `The PLC has no variable '${name.slice('V.E.'.length)}' of an elementary type.`;
    const hint =
      near ?? `Declare it in a VAR_GLOBAL. For 'sinker plan', give it a value with --set.`;
    return new Problem('nc-undefined', message, range, hint);
  }
  return new Problem(
    'nc-undefined',
    `${name} has no value.`,
    range,
    near ?? `Set it first: ${name} = 0.`,
  );
}

/** Compares without the `V.P.`, which would make any two short names look alike. */
function suggestion(name: string, scope: Scope): string | undefined {
  const family = name.slice(0, 'V.P.'.length);
  const members = [...scope.namesLike(name)]
    .filter((other) => other.startsWith(family))
    .map((other) => other.slice(family.length));
  return didYouMean(name.slice(family.length), members)?.replace("'", `'${family}`);
}

function constant(symbol: Of<'symbol'>): number {
  const value = CONSTANTS.get(symbol.name);
  if (value !== undefined) return value;
  if (FUNCTIONS.has(symbol.name)) {
    const hint = `Round brackets hold comments. Use square ones: ${symbol.name}[1].`;
    throw new Problem('nc-syntax', `${symbol.name} needs a value.`, symbol, hint);
  }
  const hint = /^[A-Z][\d.]/.test(symbol.name)
    ? 'A value is missing before this word. Round brackets hold comments, not values.'
    : didYouMean(symbol.name, [...CONSTANTS.keys(), ...FUNCTIONS.keys()]);
  throw new Problem('nc-syntax', `Expected a value, not '${symbol.name}'.`, symbol, hint);
}

function call(expression: Of<'call'>, scope: Scope): number {
  const { name, operands } = expression;
  const compute = FUNCTIONS.get(name);
  if (!compute && name !== 'EXIST' && !STATUS_FUNCTIONS.includes(name)) {
    const hint = didYouMean(name, [...FUNCTIONS.keys(), 'EXIST', ...STATUS_FUNCTIONS]);
    throw new Problem('nc-undefined', `There is no function ${name}.`, expression, hint);
  }
  const wanted = compute?.length ?? 1;
  const first = operands[0];
  const second = operands[1];
  if (!first || operands.length !== wanted) {
    const message = `${name} takes ${wanted === 1 ? 'one value' : 'two values'}.`;
    throw new Problem('nc-syntax', message, expression);
  }
  if (name === 'EXIST') {
    if (first.kind !== 'variable') throw new Problem('nc-syntax', 'EXIST takes a variable.', first);
    return Number(scope.find(nameOf(first, scope), first) !== undefined);
  }
  const x = evaluateNumber(first, scope);
  if (!compute) return scope.jobStatus(x, first);
  return finite(compute(x, second ? evaluateNumber(second, scope) : 0), expression);
}

function binary(expression: Of<'binary'>, scope: Scope): Value {
  const { operator } = expression;
  const left = evaluate(expression.left, scope);
  // So that `EXIST[P1] AND P1 > 0` can be written.
  if (left === 0 && (operator === 'AND' || operator === '&&')) return 0;
  if (left !== 0 && typeof left === 'number' && (operator === 'OR' || operator === '||')) return 1;
  const right = evaluate(expression.right, scope);
  if (typeof left === 'string' && typeof right === 'string') {
    if (operator === '==' || operator === '!=')
      return Number((left === right) === (operator === '=='));
    if (operator === '+') return joined(left, right, expression);
  }
  const a = asNumber(left, expression.left, scope);
  const b = asNumber(right, expression.right, scope);
  if (b === 0 && (operator === '/' || operator === 'MOD')) {
    throw new Problem('nc-value', 'Division by zero.', expression);
  }
  return finite(OPERATORS.get(operator)?.(a, b) ?? NaN, expression);
}

function joined(left: string, right: string, range: Range): string {
  if (left.length + right.length <= LONGEST_LINE) return left + right;
  throw new Problem('nc-limit', `This text is longer than ${LONGEST_LINE} characters.`, range);
}
