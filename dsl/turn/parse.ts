// From a job's text to its statements, one match of the grammar for each.
import type { Grammar, Node, Semantics } from 'ohm-js';
import { type Diagnostic, error } from '../source/diagnostic.js';
import { figure } from '../source/figures.js';
import { beyondLineLimits } from '../source/line-limits.js';
import type { SourceFile, Span } from '../source/source-file.js';
import { StoredGrammar } from '../source/stored-grammar.js';
import { plain } from '../source/typography.js';

export const turnGrammar = new StoredGrammar('turn-grammar', 'dsl/turn/turn.ohm');

export interface Value {
  /** A word is in capitals. */
  readonly value: number | string;
  readonly span: Span;
}

export interface Statement {
  /** In capitals. */
  readonly name: string;
  /** Of the name. */
  readonly span: Span;
  readonly values: readonly Value[];
  readonly text: string | undefined;
  /** Gathers the warnings about its commas while its values are read. */
  readonly doubts: Diagnostic[];
}

const LIMITS = { longest: 100_000, most: 200_000 };
/** A file with more wrong statements is hardly a turning job. */
export const MOST_ERRORS = 100;

/** The count of a comment's open brackets keeps the search from going on to the end at each comma. */
const CONTINUED = /^[^"“”$]*[,，]\s*((?:\([^()]*){1,9}\)\s*|\$\$.*)?$/;
const COMMENT_ONLY = /^\s*(\$\$.*)?$/;
const NEW_STATEMENT = /^\s*(!|[a-z]+\s*\/)/i;

/** Each statement's place. After a comma, one goes on in the next line. */
function* statementSpans(source: SourceFile): Generator<Span> {
  let open: Span | undefined;
  let start = 0;
  for (const line of plain(source.text).split('\n')) {
    const end = start + line.length;
    if (!COMMENT_ONLY.test(line)) {
      if (open && NEW_STATEMENT.test(line)) {
        yield open;
        open = undefined;
      }
      open = source.span(open?.start ?? start, end);
      if (!CONTINUED.test(line)) {
        yield open;
        open = undefined;
      }
    }
    start = end + 1;
  }
  if (open) yield open;
}

let parser: { grammar: Grammar; semantics: Semantics } | undefined;

function loadParser(): { grammar: Grammar; semantics: Semantics } {
  const grammar = turnGrammar.load();
  const semantics = grammar.createSemantics().addOperation<Node[] | undefined>('parts', {
    Line: (_label, statement, _end) => statement.children[0]?.children,
  });
  return { grammar, semantics };
}

function statementOf([name, , list, , text]: Node[], whole: Span): Statement | undefined {
  if (!name || !list) return undefined;
  const spanOf = ({ source }: Node) =>
    whole.source.span(whole.start + source.startIdx, whole.start + source.endIdx);
  const values = list.asIteration().children.map((node) => {
    const written = node.sourceString;
    const value = /^[a-z]/i.test(written) ? written.toUpperCase() : Number(written);
    return { value, span: spanOf(node) };
  });
  const quoted = text?.children[0] && spanOf(text.children[0]);
  return {
    name: name.sourceString.toUpperCase(),
    span: spanOf(name),
    values,
    text: quoted && whole.source.text.slice(quoted.start + 1, quoted.end - 1).trim(),
    doubts: [],
  };
}

export function parseTurn(source: SourceFile): {
  statements: Statement[];
  diagnostics: Diagnostic[];
} {
  const beyond = beyondLineLimits(source, 'turn-syntax', LIMITS);
  if (beyond) return { statements: [], diagnostics: [beyond] };
  parser ??= loadParser();
  const statements: Statement[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const span of statementSpans(source)) {
    if (diagnostics.length === MOST_ERRORS) break;
    if (span.end - span.start > LIMITS.longest) {
      const message = `A statement can have ${figure(LIMITS.longest)} characters at most.`;
      diagnostics.push(error('turn-syntax', source.span(span.start), message));
      continue;
    }
    const match = parser.grammar.match(plain(source.text.slice(span.start, span.end)));
    if (match.failed()) {
      const at = source.span(span.start + match.getInterval().startIdx);
      const hint = 'Write NAME/ and then numbers with commas between them, or a text in quotes.';
      diagnostics.push(error('turn-syntax', at, 'This statement cannot be read.', hint));
      continue;
    }
    const parts = (parser.semantics(match) as { parts(): Node[] | undefined }).parts();
    const statement = parts && statementOf(parts, span);
    if (statement) statements.push(statement);
  }
  return { statements, diagnostics };
}
