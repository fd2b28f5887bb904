import { join, nameOf } from '../token.js';
import type * as tree from '../tree.js';
import * as cst from './cst.js';
import { type Actions, build, deeper, LEVEL, name, type Node, span, token } from './cst.js';

/** From the loosest to the tightest. All group from the left, and a sign binds tighter still. */
const PRECEDENCE: readonly (readonly tree.BinaryOperator[])[] = [
  ['OR', 'OR_ELSE'],
  ['XOR'],
  ['AND', 'AND_THEN'],
  ['=', '<>'],
  ['<', '>', '<=', '>='],
  ['+', '-'],
  ['*', '/', 'MOD'],
  ['**'],
];
const RANK = new Map(PRECEDENCE.flatMap((row, rank) => row.map((each) => [each, rank])));
const PART_BITS = { X: 1, B: 8, W: 16, D: 32, L: 64 } as const;

export const expression = build<tree.Expression>;

function operatorOf(node: Node): tree.BinaryOperator {
  const { kind } = token(node);
  return kind === '&' ? 'AND' : (kind as tree.BinaryOperator);
}

function binary(operator: tree.BinaryOperator, left: tree.Expression, right: tree.Expression) {
  return { kind: 'binary', operator, left, right, span: join(left.span, right.span) } as const;
}

function applyPrecedence(operands: tree.Expression[], operators: tree.BinaryOperator[]) {
  let next = 0;
  const climb = (least: number): tree.Expression => {
    let left = operands[next] as tree.Expression;
    for (let operator = operators[next]; operator; operator = operators[next]) {
      const rank = RANK.get(operator) ?? 0;
      if (rank < least) break;
      next++;
      left = binary(operator, left, climb(rank + 1));
    }
    return left;
  };
  return climb(0);
}

/** `a := b := c` groups from the right. With no operator it is the first expression alone. */
export function assignments(first: Node, operators: Node, values: Node): tree.Expression {
  if (operators.numChildren === 0) return expression(first);
  return deeper(first, operators.numChildren, () =>
    [first, ...values.children].map(expression).reduceRight((value, target, index) => ({
      kind: 'assignment',
      operator: token(operators.child(index)).kind as tree.AssignmentOperator,
      target,
      value,
      span: join(target.span, value.span),
    })),
  );
}

/** A suffix builds to a function that wraps what stands before it. */
type Suffix = (target: tree.Expression) => tree.Expression;

function withSuffixes(start: tree.Expression, suffixes: Node): tree.Expression {
  if (suffixes.numChildren === 0) return start;
  return deeper(suffixes.child(0), suffixes.numChildren + LEVEL, () =>
    cst.buildAll<Suffix>(suffixes).reduce((target, suffix) => suffix(target), start),
  );
}

function unsigned(operand: Node): tree.Expression {
  if (!operand.isTerminal()) return expression(operand);
  const only = token(operand);
  return only.literal ?? { kind: 'name', name: nameOf(only), span: only.span };
}

const expressions: Actions<tree.Expression> = {
  value: assignments,
  expression(first, operators, rest) {
    if (operators.numChildren === 0) return expression(first);
    return deeper(this, operators.numChildren, () =>
      applyPrecedence(
        [first, ...rest.children].map(expression),
        operators.children.map(operatorOf),
      ),
    );
  },
  operand(signs, inner) {
    if (signs.numChildren === 0) return unsigned(inner);
    const { end } = span(this);
    return signs.children.map(token).reduceRight<tree.Expression>(
      (operand, sign) => ({
        kind: 'unary',
        operator: sign.kind as tree.UnaryExpression['operator'],
        operand,
        span: { ...sign.span, end },
      }),
      deeper(this, signs.numChildren, () => unsigned(inner)),
    );
  },
  reference: (start, _ahead, suffixes) => withSuffixes(expression(start), suffixes),
  start(inner) {
    const first = token(this);
    if (first.kind === '.') return expression(inner);
    if (first.kind === 'THIS') return { kind: 'this', span: first.span };
    if (first.kind === 'SUPER') return { kind: 'super', span: first.span };
    if (first.address) return { kind: 'address', address: first.address, span: first.span };
    return { kind: 'name', name: name(this), span: first.span };
  },
  globalName(_dot, id) {
    return { kind: 'name', name: name(id), global: true, span: span(this) };
  },
  operandName(inner) {
    const [first, ...rest] = cst.path(inner);
    return rest.reduce<tree.Expression>(
      (target, id) => ({ kind: 'member', target, name: id, span: join(first.span, id.span) }),
      { kind: 'name', name: first, span: first.span },
    );
  },
  literal(inner) {
    const { literal, kind, span } = token(inner);
    return literal ?? { kind: 'boolean', value: kind === 'TRUE', span };
  },
  compound_parentheses(_open, inner, _close, suffixes) {
    const value = deeper(this, LEVEL, () => expression(inner));
    return withSuffixes({ ...value, span: join(token(this).span, token(_close).span) }, suffixes);
  },
  compound_operator(operator, _open, first, _commas, rest, _close) {
    const whole = deeper(this, LEVEL + rest.numChildren, () =>
      [first, ...rest.children]
        .map(expression)
        .reduce((left, right) => binary(operatorOf(operator), left, right)),
    );
    return { ...whole, span: span(this) };
  },
  compound_new(_new, _open, type, initArguments, _comma, count, _close) {
    return deeper(this, LEVEL, () => ({
      kind: 'new',
      type: build(type),
      arguments: cst.buildOptional(initArguments) ?? [],
      count: cst.buildOptional(count),
      span: span(this),
    }));
  },
};

function suffixOf(node: Node, make: (target: tree.Expression) => object): Suffix {
  const last = span(node);
  return (target) => ({ ...make(target), span: join(target.span, last) }) as tree.Expression;
}

const suffixes: Actions<Suffix> = {
  suffix_member(_dot, id) {
    return suffixOf(this, (target) => ({ kind: 'member', target, name: name(id) }));
  },
  suffix_call(list) {
    return suffixOf(this, (callee) => ({ kind: 'call', callee, arguments: build(list) }));
  },
  suffix_index(_open, list, _close) {
    return suffixOf(this, (target) => ({ kind: 'index', target, indices: cst.buildList(list) }));
  },
  suffix_dereference(_caret) {
    return suffixOf(this, (target) => ({ kind: 'dereference', target }));
  },
  suffix_part(_dot, part) {
    const [, size = 'X', index] = /^(?:%(.))?(\d+)$/.exec(token(part).text.toUpperCase()) ?? [];
    const bits = PART_BITS[size as keyof typeof PART_BITS];
    return suffixOf(this, (target) => ({ kind: 'part', target, bits, index: Number(index) }));
  },
};

/** An argument reaches from its first token to the end of its value, without the comma. */
function argument(node: Node, id?: tree.Name, value?: tree.Expression): tree.Argument {
  const first = token(node).span;
  return { name: id, output: false, value, span: join(first, value?.span ?? first) };
}

const calls: Actions<tree.Argument | tree.Argument[]> = {
  arguments: (_open, list, _close) => cst.buildAll<tree.Argument>(list),
  initArguments: (_open, list, _close) => cst.buildAll<tree.Argument>(list),
  initArgument(id, _assign, value, _end) {
    return argument(this, cst.optionalName(id), expression(value));
  },
  argument_input(id, _assign, value, _end) {
    return argument(this, name(id), cst.buildOptional(value));
  },
  argument_output(not, id, _arrow, value, _end) {
    const plain = argument(this, name(id), cst.buildOptional(value));
    return { ...plain, output: true, ...(cst.present(not) && { negated: true }) };
  },
  argument_positional(value, _end) {
    return argument(this, undefined, expression(value));
  },
  argument_type(type, _end) {
    return argument(this, undefined, { kind: 'type', type: build(type), span: span(type) });
  },
};

export const expressionActions = { ...expressions, ...suffixes, ...calls };
