import { expect } from 'vitest';
import { SourceFile } from '../../dsl/source/source-file.js';
import { parseSource } from '../../dsl/st/syntax/parse.js';

export const parse = (text, path = 'a.st') => parseSource(new SourceFile(path, text));

/** The declarations of a text that must have no diagnostic. */
export function declarationsOf(text, path) {
  const { unit, diagnostics } = parse(text, path);
  expect(diagnostics.map(({ line, message }) => `${line}: ${message}`)).toEqual([]);
  return unit.declarations;
}

/** The variable section starts on line 2 and the statements on line 5. */
export const program = (statements, variables = 'x : INT;') =>
  `PROGRAM main\nVAR\n${variables}\nEND_VAR\n${statements}\nEND_PROGRAM\n`;

export const bodyOf = (statements) => declarationsOf(program(statements))[0].body;
export const expressionOf = (text) => bodyOf(`x := ${text};`)[0].value;
export const variablesOf = (text) => declarationsOf(program('', text))[0].sections[0].variables;
export const textOf = ({ span }) => span.source.text.slice(span.start, span.end);

/** An expression with every operation in parentheses. */
export function grouped(node) {
  if (node.kind === 'unary') return `(${node.operator} ${grouped(node.operand)})`;
  if (node.kind === 'binary')
    return `(${grouped(node.left)} ${node.operator} ${grouped(node.right)})`;
  if (node.kind !== 'assignment') return textOf(node);
  return `(${grouped(node.target)} ${node.operator} ${grouped(node.value)})`;
}
