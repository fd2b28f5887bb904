import type * as tree from '../tree.js';
import { type Actions, build, buildAll, buildList, buildOptional, deeper, LEVEL } from './cst.js';
import { name, type Node, span, token } from './cst.js';
import { assignments, expression } from './expressions.js';

const body = build<tree.Body>;

function statementsOf(iteration: Node): tree.Body {
  if (iteration.numChildren === 0) return [];
  return deeper(iteration.child(0), LEVEL, () =>
    buildAll<tree.Statement | undefined>(iteration).filter((each) => each !== undefined),
  );
}

function guarded(
  condition: tree.Expression | undefined,
  statement: tree.Statement,
): tree.Statement {
  if (!condition) return statement;
  return { kind: 'if', branches: [{ condition, body: [statement] }], span: statement.span };
}

const statements: Actions<tree.Statement | undefined> = {
  statement_empty: (_semicolon) => undefined,
  statement_broken(_broken) {
    return { kind: 'broken', span: span(this) };
  },
  statement_label(id, _colon) {
    return { kind: 'label', label: name(id), span: span(this) };
  },
  statement_simple(first, operators, values, _semicolon) {
    const whole = assignments(first, operators, values);
    if (whole.kind === 'assignment') return whole;
    return { kind: 'expression', expression: whole, span: whole.span };
  },
  statement_if(_if, test, _then, first, _elsif, tests, _thens, rest, otherwise, _end) {
    const bodies = [first, ...rest.children];
    const branches = [test, ...tests.children].map((condition, index) => ({
      condition: expression(condition),
      body: body(bodies[index] as Node),
    }));
    return { kind: 'if', branches, otherwise: buildOptional(otherwise), span: span(this) };
  },
  statement_case(_case, selector, _of, branches, otherwise, _end) {
    return {
      kind: 'case',
      selector: expression(selector),
      branches: buildAll(branches),
      otherwise: buildOptional(otherwise),
      span: span(this),
    };
  },
  statement_for(_for, counter, _assign, from, _to, to, _by, step, _do, inner, _end) {
    return {
      kind: 'for',
      counter: expression(counter),
      from: expression(from),
      to: expression(to),
      step: buildOptional(step),
      body: body(inner),
      span: span(this),
    };
  },
  statement_while(_while, test, _do, inner, _end) {
    return { kind: 'while', condition: expression(test), body: body(inner), span: span(this) };
  },
  statement_repeat(_repeat, inner, _until, test, _semicolon, _end) {
    return { kind: 'repeat', condition: expression(test), body: body(inner), span: span(this) };
  },
  statement_leave(word, _semicolon) {
    const kind = token(word).kind.toLowerCase() as tree.LeaveStatement['kind'];
    return { kind, span: span(word) };
  },
  statement_returnIf(_return, _open, test, _close, _semicolon) {
    return guarded(expression(test), { kind: 'return', span: span(this) });
  },
  statement_jump(_jump, _open, test, _close, id, _semicolon) {
    return guarded(buildOptional(test), { kind: 'jump', label: name(id), span: span(this) });
  },
  statement_try(_try, inner, handler, _finally, cleanup, _end) {
    return {
      kind: 'try',
      body: body(inner),
      ...buildOptional<Handler>(handler),
      cleanup: buildOptional(cleanup),
      span: span(this),
    };
  },
  statement_conditional(pragma, first, pragmas, rest, _else, otherwise, _end) {
    const bodies = [first, ...rest.children];
    const branches = [pragma, ...pragmas.children].map((each, index) => ({
      condition: token(each).condition as tree.PragmaCondition,
      body: body(bodies[index] as Node),
    }));
    return { kind: 'conditional', branches, otherwise: buildOptional(otherwise), span: span(this) };
  },
};

type Handler = Pick<tree.TryStatement, 'exception' | 'handler'>;
type CaseBranch = tree.CaseStatement['branches'][number];

const parts: Actions<tree.Body | Handler | CaseBranch> = {
  body: statementsOf,
  otherwise: (_else, inner) => body(inner),
  caseBranch: (labels, inner) => ({
    labels: buildList(labels.child(0)),
    body: statementsOf(inner),
  }),
  handler: (_catch, _open, exception, _close, inner) => ({
    exception: buildOptional(exception),
    handler: body(inner),
  }),
};

export const statementActions = { ...statements, ...parts };
