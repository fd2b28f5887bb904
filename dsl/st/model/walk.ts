// Visits the nodes of the typed tree.
import type { Body, Expression, Statement } from './typed-tree.js';

/** The lists of statements directly inside a statement. */
export function bodiesOf(statement: Statement): Body[] {
  if ('branches' in statement) {
    return [...statement.branches.map(({ body }) => body), statement.otherwise];
  }
  return 'body' in statement ? [statement.body] : [];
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

function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'operation':
      return expression.operands;
    case 'call':
      return [
        ...(expression.receiver ? [expression.receiver] : []),
        ...expression.inputs.map(({ value }) => value),
        ...expression.outputs.map(({ store }) => store),
      ];
    case 'element':
      return [expression.target, ...expression.indices];
    case 'assign':
    case 'with':
      return [expression.target, expression.value];
    case 'new':
      return [expression.count];
    default:
      return 'target' in expression ? [expression.target] : [];
  }
}

type Visit = (expression: Expression) => void;

function visitExpression(expression: Expression, visit: Visit): void {
  visit(expression);
  for (const child of childrenOf(expression)) visitExpression(child, visit);
  if (expression.kind === 'with') forEachExpression(expression.steps, visit);
  if (expression.kind === 'new') forEachExpression(expression.initial, visit);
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
