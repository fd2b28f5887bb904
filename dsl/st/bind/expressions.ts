// From the syntax of an expression to its typed tree.
import { bindNew } from '../builtins/pool.js';
import { reportUnknownMember } from '../checks/unknown-name.js';
import { resolveNamedType } from '../declare/resolve-type.js';
import type { Scope } from '../model/scope.js';
import {
  anyFailed,
  constant,
  failed,
  integerValue,
  isUntyped,
  type Expression,
} from '../model/typed-tree.js';
import { describe, integerOf, type Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { bindAssignment } from './assignments.js';
import { bindCall } from './calls.js';
import { bindLiteral } from './literals.js';
import { lookUp, resolve, type Meaning } from './names.js';
import { applyBinary, applyUnary } from './operators.js';
import { bindDereference, bindElement, bindLocated, bindPart, bindSelf } from './places.js';
import { readProperty } from './properties.js';

/** Insists that a name stands for a value. A property is read. */
export function valueOf(scope: Scope, meaning: Meaning): Expression {
  if (meaning.kind !== 'mention') return meaning;
  const { symbol, span } = meaning;
  if (symbol.kind === 'property') return readProperty(scope, { ...meaning, symbol });
  const what = symbol.kind === 'routine' ? symbol.role : symbol.kind;
  const hint = symbol.kind === 'routine' ? `To call it, write ${symbol.name}().` : undefined;
  return scope.error('not-a-value', span, `The ${what} '${symbol.name}' is not a value.`, hint);
}

function bindEnumLiteral(scope: Scope, { type: path, name, span }: syntax.EnumLiteral): Expression {
  const type = resolveNamedType(scope, path);
  if (type.kind === 'error') return failed(span);
  const [symbol] = type.kind === 'enum' ? type.enumeration.scope.own(name.key) : [];
  if (symbol?.kind !== 'enumValue') return reportUnknownMember(scope, type, name);
  scope.noteUse(name, symbol);
  return constant(symbol.value(), type, span);
}

function namesEnumValue(scope: Scope, expression: syntax.Expression): boolean {
  if (expression.kind !== 'name') return false;
  return lookUp(scope, expression, () => true).some(({ kind }) => kind === 'enumValue');
}

const ARITHMETIC = ['+', '-', '*', '/', 'MOD', '**'];
const BITWISE = ['AND', 'OR', 'XOR'];

function bindBinary(scope: Scope, binary: syntax.BinaryExpression, expected?: Type): Expression {
  const { operator, span } = binary;
  const isArithmetic = ARITHMETIC.includes(operator);
  const wanted = isArithmetic || BITWISE.includes(operator) ? expected : undefined;
  // Each side of a comparison says which enumeration a plain value on the other side is from.
  const bindBeside = (side: syntax.Expression, other: Expression) =>
    bindExpression(scope, side, isArithmetic || isUntyped(other) ? wanted : other.type);
  const setting = { scope, span, expected: wanted };
  if (namesEnumValue(scope, binary.left)) {
    const right = bindExpression(scope, binary.right, wanted);
    return applyBinary(setting, operator, bindBeside(binary.left, right), right);
  }
  const left = bindExpression(scope, binary.left, wanted);
  return applyBinary(setting, operator, left, bindBeside(binary.right, left));
}

/** `expected` settles what a literal or an enumeration's value leaves open. It converts nothing. */
export function bindExpression(
  scope: Scope,
  expression: syntax.Expression,
  expected?: Type,
): Expression {
  const { span } = expression;
  switch (expression.kind) {
    case 'name':
    case 'member':
      return valueOf(scope, resolve(scope, expression, 'value', expected));
    case 'enumValue':
      return bindEnumLiteral(scope, expression);
    case 'this':
    case 'super':
      return bindSelf(scope, expression);
    case 'address':
      return bindLocated(scope, expression);
    case 'part':
      return bindPart(scope, bindExpression(scope, expression.target), expression);
    case 'index':
      return bindElement(scope, expression);
    case 'dereference':
      return bindDereference(scope, expression);
    case 'call':
      return bindCall(scope, expression, expected);
    case 'new':
      return bindNew(scope, expression);
    case 'unary': {
      const operand = bindExpression(scope, expression.operand, expected);
      return applyUnary({ scope, span, expected }, expression.operator, operand);
    }
    case 'binary':
      return bindBinary(scope, expression, expected);
    case 'assignment':
      return bindAssignment(scope, expression);
    case 'type':
      return scope.error('not-a-value', span, 'A type is not a value.');
    case 'arrayInitialiser':
    case 'structInitialiser': {
      if (expected?.kind === 'error') return failed(span);
      const what = expression.kind === 'arrayInitialiser' ? 'an array' : 'a structure';
      const wanted = expected ? describe(expected) : 'a single value';
      return scope.error('type-mismatch', span, `Expected ${wanted}, not the values of ${what}.`);
    }
    default:
      return bindLiteral(scope, expression);
  }
}

export function requireConstant(scope: Scope, value: Expression): Expression {
  if (value.kind === 'constant' || anyFailed(value)) return value;
  const hint = 'Use a literal, or a variable that is declared in VAR CONSTANT.';
  return scope.error('not-constant', value.span, 'This value must be a constant.', hint);
}

/** A constant integer, or nothing after an error. */
export function bindInteger(scope: Scope, expression: syntax.Expression, expected?: Type) {
  const value = requireConstant(scope, bindExpression(scope, expression, expected));
  if (anyFailed(value)) return undefined;
  if (integerOf(value.type)) return integerValue(value);
  scope.error('type-mismatch', value.span, `Expected an integer, not ${describe(value.type)}.`);
  return undefined;
}
