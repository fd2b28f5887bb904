// From the syntax of statements to their typed tree.
import { didYouMean } from '../../source/nearest.js';
import { checkCaseLabels } from '../checks/duplicate-case.js';
import { checkEnumComparison } from '../checks/mixed-enumerations.js';
import { checkEffect } from '../checks/no-effect.js';
import { checkWritable } from '../checks/writable.js';
import { BOOL, fits, LINT } from '../model/elementary.js';
import type { Scope } from '../model/scope.js';
import {
  anyFailed,
  constant,
  evaluate,
  failed,
  integerValue,
  type CaseBranch,
  type Expression,
  type Statement,
} from '../model/typed-tree.js';
import { describe, integerOf, isFamily, scalarOf } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { coerce } from './conversions.js';
import { bindExpression, requireConstant } from './expressions.js';
import { cast } from './fold.js';
import { holdsNow } from './pragmas.js';

interface Surroundings {
  readonly scope: Scope;
  readonly inLoop: boolean;
  /** The labels that a JMP can reach: those of this list of statements and of the enclosing ones. */
  readonly labels: readonly syntax.Name[];
}

function bindCondition(scope: Scope, condition: syntax.Expression): Expression {
  return coerce(scope, bindExpression(scope, condition, BOOL), BOOL);
}

function requireInteger(scope: Scope, value: Expression, what: string): Expression {
  if (anyFailed(value) || integerOf(value.type)) return value;
  const message = `${what} must be an integer, not ${describe(value.type)}.`;
  return scope.error('type-mismatch', value.span, message);
}

function bindLabel(scope: Scope, label: syntax.Expression, selector: Expression) {
  const value = requireConstant(scope, bindExpression(scope, label, selector.type));
  const type = scalarOf(selector.type);
  if (!type || anyFailed(value)) return undefined;
  if (type.family !== 'integer') return integerValue(coerce(scope, value, type));
  checkEnumComparison(scope, selector, value, label.span);
  const number = integerValue(requireInteger(scope, value, 'A CASE label'));
  if (number === undefined || fits(number, type)) return number;
  scope.error('out-of-range', label.span, `${number} does not fit ${type.name}.`);
  return undefined;
}

function bindCase(around: Surroundings, statement: syntax.CaseStatement): Statement {
  const { scope } = around;
  const value = bindExpression(scope, statement.selector);
  const isDiscrete = isFamily(value.type, 'character') || isFamily(value.type, 'boolean');
  const selector = isDiscrete ? value : requireInteger(scope, value, 'The selector of a CASE');
  const branches = statement.branches.map(({ labels, body }): CaseBranch => {
    const ranges = labels.flatMap((label) => {
      const low = bindLabel(scope, label.kind === 'range' ? label.low : label, selector);
      const high = label.kind === 'range' ? bindLabel(scope, label.high, selector) : low;
      return low === undefined || high === undefined ? [] : { low, high, span: label.span };
    });
    return { ranges, body: bindList(around, body) };
  });
  checkCaseLabels(scope, branches);
  const otherwise = bindList(around, statement.otherwise ?? []);
  return { kind: 'case', selector, branches, otherwise, span: statement.span };
}

function bindFor(around: Surroundings, loop: syntax.ForStatement): Statement {
  const { scope } = around;
  const { span } = loop;
  const variable = bindExpression(scope, loop.counter);
  const counted = requireInteger(scope, variable, 'The counter of a FOR loop');
  const counter = checkWritable(scope, counted, 'assignment') ? counted : failed(span);
  const bound = (value: syntax.Expression, what: string) =>
    requireInteger(scope, bindExpression(scope, value, counter.type), what);
  const from = coerce(scope, bound(loop.from, 'The start of a FOR loop'), counter.type);
  // The end and the step keep their own values, which the counter's type may not have.
  const to = bound(loop.to, 'The end of a FOR loop');
  const step = loop.step ? bound(loop.step, 'The step of a FOR loop') : constant(1n, LINT, span);
  if (integerValue(step) === 0n) {
    scope.error('out-of-range', step.span, 'A FOR loop with a step of 0 never ends.');
  }
  const body = bindList({ ...around, inLoop: true }, loop.body);
  return { kind: 'for', counter, from, to, step: cast(step, LINT), body, span };
}

function bindJump({ scope, labels }: Surroundings, jump: syntax.JumpStatement): Statement {
  const { kind, label, span } = jump;
  const matches = labels.filter(({ key }) => key === label.key);
  if (matches.length === 0) {
    const names = labels.map(({ text }) => text);
    const hint = didYouMean(label.text, names) ?? 'A JMP cannot lead into an IF, a CASE or a loop.';
    scope.error('unknown-name', label.span, `There is no label '${label.text}' in reach.`, hint);
  } else if (kind === 'label' && matches[0] !== label) {
    scope.error('duplicate-name', label.span, `There is already a label '${label.text}'.`);
  }
  return { kind, label: label.key, span };
}

function bindStatement(around: Surroundings, statement: syntax.Statement): Statement {
  const { scope } = around;
  const { span } = statement;
  switch (statement.kind) {
    case 'assignment':
      return { ...evaluate(bindExpression(scope, statement)), span };
    case 'expression': {
      const expression = bindExpression(scope, statement.expression);
      checkEffect(scope, statement.expression, expression);
      return { kind: 'evaluate', expression, span };
    }
    case 'if': {
      const branches = statement.branches.map(({ condition, body }) => ({
        condition: bindCondition(scope, condition),
        body: bindList(around, body),
      }));
      return { kind: 'if', branches, otherwise: bindList(around, statement.otherwise ?? []), span };
    }
    case 'case':
      return bindCase(around, statement);
    case 'for':
      return bindFor(around, statement);
    case 'while':
    case 'repeat': {
      const condition = bindCondition(scope, statement.condition);
      const body = bindList({ ...around, inLoop: true }, statement.body);
      return { kind: statement.kind, condition, body, span };
    }
    case 'exit':
    case 'continue':
      if (around.inLoop) return { kind: statement.kind, span };
      scope.error('misplaced', span, `${statement.kind.toUpperCase()} can only be used in a loop.`);
      return { kind: 'broken', span };
    case 'jump':
    case 'label':
      return bindJump(around, statement);
    case 'try': {
      const hint = 'A fault always stops the PLC. Test for its cause before the statement.';
      const keyword = { ...span, end: span.start + '__TRY'.length };
      scope.error('st-not-supported', keyword, '__TRY is not supported.', hint);
      return { kind: 'broken', span };
    }
    default:
      return { kind: statement.kind === 'return' ? 'return' : 'broken', span };
  }
}

/** Puts the chosen branch of each conditional pragma in its place. */
function chosen(scope: Scope, body: syntax.Body): syntax.Statement[] {
  return body.flatMap((statement) => {
    if (statement.kind !== 'conditional') return statement;
    const branch = statement.branches.find(({ condition }) => holdsNow(scope, condition));
    return chosen(scope, branch?.body ?? statement.otherwise ?? []);
  });
}

function bindList(outer: Surroundings, body: syntax.Body): Statement[] {
  const statements = chosen(outer.scope, body);
  const labels = statements.flatMap((each) => (each.kind === 'label' ? each.label : []));
  const around = labels.length > 0 ? { ...outer, labels: [...outer.labels, ...labels] } : outer;
  return statements.map((statement) => bindStatement(around, statement));
}

export function bindBody(scope: Scope, body: syntax.Body): Statement[] {
  return bindList({ scope, inLoop: false, labels: [] }, body);
}
