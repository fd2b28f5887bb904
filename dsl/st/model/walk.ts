// Visits the nodes of the typed tree.
import type { Body, Expression, Statement } from './typed-tree.js';

/** The lists of statements directly inside a statement. */
export function bodiesOf(statement: Statement): Body[] {
  if ('branches' in statement) {
    return [...statement.branches.map(({ body }) => body), statement.otherwise];
  }
  return 'body' in statement ? [statement.body] : [];
}

type Visit = (expression: Expression) => void;

function visitExpression(expression: Expression, visit: Visit): void {
  visit(expression);
  switch (expression.kind) {
    case 'operation':
      for (const operand of expression.operands) visitExpression(operand, visit);
      return;
    case 'call':
      if (expression.receiver) visitExpression(expression.receiver, visit);
      for (const { value } of expression.inputs) visitExpression(value, visit);
      for (const { store } of expression.outputs) visitExpression(store, visit);
      return;
    case 'element':
      visitExpression(expression.target, visit);
      for (const index of expression.indices) visitExpression(index, visit);
      return;
    case 'assign':
    case 'with':
      visitExpression(expression.target, visit);
      visitExpression(expression.value, visit);
      if (expression.kind === 'with') forEachExpression(expression.steps, visit);
      return;
    case 'new':
      visitExpression(expression.count, visit);
      return forEachExpression(expression.initial, visit);
    case 'member':
    case 'part':
    case 'dereference':
    case 'address':
      return visitExpression(expression.target, visit);
    default:
      return;
  }
}

function expressionsOf(statement: Statement): readonly Expression[] {
  switch (statement.kind) {
    case 'evaluate':
      return [statement.expression];
    case 'if':
      return statement.branches.map(({ condition }) => condition);
    case 'case':
      return [statement.selector];
    case 'for':
      return [statement.counter, statement.from, statement.to, statement.step];
    case 'while':
    case 'repeat':
      return [statement.condition];
    case 'elements':
      return [statement.array];
    default:
      return [];
  }
}

export function forEachStatement(body: Body, visit: (statement: Statement) => void): void {
  for (const statement of body) {
    visit(statement);
    for (const inner of bodiesOf(statement)) forEachStatement(inner, visit);
  }
}

export function forEachExpression(body: Body, visit: Visit): void {
  forEachStatement(body, (statement) => {
    for (const expression of expressionsOf(statement)) visitExpression(expression, visit);
  });
}

/** Whether evaluating it may change a variable. */
export function hasEffects(expression: Expression): boolean {
  let has = false;
  visitExpression(expression, ({ kind }) => (has ||= kind === 'call' || kind === 'assign'));
  return has;
}
