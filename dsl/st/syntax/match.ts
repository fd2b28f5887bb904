// Matches tokens against one rule of the grammar and builds their tree.
import type { FailedMatchResult, Grammar, Semantics } from 'ohm-js';
import { type Diagnostic, DiagnosticError, error } from '../../source/diagnostic.js';
import type { Span } from '../../source/source-file.js';
import { conditionActions } from './builders/conditions.js';
import { configurationActions } from './builders/configurations.js';
import { buildFrom, TokenText, tooDeep } from './builders/cst.js';
import { expressionActions } from './builders/expressions.js';
import { headingActions } from './builders/headings.js';
import { statementActions } from './builders/statements.js';
import { typeActions } from './builders/types.js';
import { variableActions } from './builders/variables.js';
import { stGrammar } from './grammar.js';
import { describeFailure } from './syntax-error.js';
import type { Token, Tokens } from './token.js';

/** Ohm keeps some kilobytes for each token of a match. */
export const MAX_TOKENS = 200_000;

export interface Failure {
  readonly diagnostic: Diagnostic;
  /** The index of the token that the grammar could not take, if that is what went wrong. */
  readonly at?: number;
}

/** Ohm documents this method of a failed match, but its types omit it. */
interface Failed {
  getRightmostFailures(): { getText(): string }[];
}

let parser: { grammar: Grammar; semantics: Semantics } | undefined;

function makeParser() {
  const grammar = stGrammar.load();
  const semantics = grammar.createSemantics().addOperation<unknown>('build', {
    ...headingActions,
    ...variableActions,
    ...typeActions,
    ...configurationActions,
    ...statementActions,
    ...expressionActions,
    ...conditionActions,
  });
  return { grammar, semantics };
}

function failureOf(result: FailedMatchResult, text: TokenText, end: Span): Failure {
  const at = text.indexAt(result.getRightmostFailurePosition());
  const failures = (result as unknown as Failed).getRightmostFailures();
  const expected = new Set(failures.map((each) => each.getText().trim()));
  return { diagnostic: describeFailure({ tokens: text.tokens, at, expected, end }), at };
}

/** `end` is the place to blame if the tokens stop too soon. They lie inside `level` statements. */
export function match<T>(
  rule: string,
  tokens: Tokens,
  end: Span,
  level = 0,
): { tree: T } | Failure {
  const start = (tokens[0] as Token | undefined)?.span ?? end;
  if (tokens.length > MAX_TOKENS) {
    const message = `This has more than ${MAX_TOKENS} words and symbols in one piece.`;
    return { diagnostic: error('too-complex', start, message, 'Split it into smaller ones.') };
  }
  parser ??= makeParser();
  const text = new TokenText(tokens);
  try {
    const result = parser.grammar.match(text.text, rule);
    if (result.failed()) return failureOf(result, text, end);
    return { tree: buildFrom<T>(text, parser.semantics(result), level) };
  } catch (thrown) {
    // Ohm recurses, and runs out of stack only far beyond the depth that the builders allow.
    if (thrown instanceof RangeError) return { diagnostic: tooDeep(start).diagnostic };
    if (thrown instanceof DiagnosticError) return { diagnostic: thrown.diagnostic };
    throw thrown;
  }
}
