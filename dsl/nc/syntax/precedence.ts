// Turns the grammar's flat run of operands and operators into a tree.
import type { Expression } from './tree.js';

export interface Operand {
  readonly prefixes: readonly { readonly operator: string; readonly start: number }[];
  readonly primary: Expression;
}

/** From the loosest to the tightest. Prefixes bind tighter than all of these but `**`. */
const LEVELS = [
  ['OR', '||'],
  ['XOR'],
  ['AND', '&&'],
  ['==', '!=', '<', '<=', '>', '>='],
  ['|'],
  ['^'],
  ['&'],
  ['+', '-'],
  ['*', '/', 'MOD'],
];

function binary(operator: string, left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, left, right, start: left.start, end: right.end };
}

/** `operators[i]` stands between `operands[i]` and `operands[i + 1]`. */
export function applyPrecedence(operands: Operand[], operators: string[]): Expression {
  let next = 0;

  function power(): Expression {
    const { prefixes, primary } = operands[next] as Operand;
    let result = primary;
    if (operators[next] === '**') {
      next++;
      result = binary('**', primary, power());
    }
    for (const { operator, start } of prefixes.toReversed()) {
      result = { kind: 'prefix', operator, operand: result, start, end: result.end };
    }
    return result;
  }

  function level(index: number): Expression {
    const own = LEVELS[index];
    if (!own) return power();
    let result = level(index + 1);
    for (let operator = operators[next]; operator && own.includes(operator);) {
      next++;
      result = binary(operator, result, level(index + 1));
      operator = operators[next];
    }
    return result;
  }

  return level(0);
}
