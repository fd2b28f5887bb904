// Reads a file that has been read before. Matching is the slow part, so a POU, a heading, a section,
// a variable or a statement whose text is unchanged keeps its tree, moved to its new place. Whatever has an
// error is left to the plain reader, so the diagnostics are the same.
import type { SourceFile, Span } from '../../source/source-file.js';
import { BATCH_TOKENS, batches } from './blocks.js';
import type { Defines } from './builders/conditions.js';
import type { KnownPous } from './known-pous.js';
import { inParts, type Shell, shellOf, withBodies } from './long-pieces.js';
import { match, MAX_TOKENS } from './match.js';
import { Reader } from './reader.js';
import { restore, type StoredTree } from './stored-tree.js';
import { type Fragment, nameOf, type Token, type Tokens } from './token.js';
import type { Body, Node, Statement, VariableDeclaration, VariableSection } from './tree.js';

/** Which tokens such a text has depends on the defines before it, or it changes them. */
export const CONDITIONAL = /\{\s*(IF|ELSIF|ELSE|END_IF|DEFINE|UNDEFINE)\b/i;

/** A statement or a section of more tokens is kept in parts, so that an edit costs only its own. */
const LONG = 200;
/** Each level goes over all the tokens inside it. */
const DEEPEST = 8;

const isLong = ({ length }: Tokens) => length > LONG && length <= MAX_TOKENS;

/** Some tokens that match by themselves. */
export interface Piece {
  /** The rule and the text. */
  readonly key: string;
  readonly start: number;
  tree?: unknown;
  stored?: StoredTree;
}

export class ReusingReader extends Reader {
  readonly pieces: Piece[] = [];
  readonly fragments: Fragment[] = [];
  /** The kind of the first token of each POU that has been read, by its offset. */
  readonly openers = new Map<number, string>();

  constructor(
    source: SourceFile,
    defines: Defines,
    private readonly earlier: ReadonlyMap<string, StoredTree>,
    private readonly known: KnownPous | undefined,
  ) {
    super(source, defines);
  }

  override tokens(fragment: Fragment): Tokens {
    this.fragments.push(fragment);
    const tokens = super.tokens(fragment);
    this.known?.checkFollowers(tokens);
    return tokens;
  }

  protected override lex(fragment: Fragment): Tokens {
    return this.known?.lex() ?? super.lex(fragment);
  }

  override signature(rule: string, tokens: Tokens, end: Span) {
    const [first] = tokens;
    if (first && this.known?.opensStandIn(first)) {
      const heading = { path: [nameOf(first)] as const, abstract: false, final: false };
      return { heading, sections: [], rest: [] };
    }
    if (first && rule === 'pouHeading') this.openers.set(first.span.start, first.kind);
    return super.signature(rule, tokens, end);
  }

  override parse<T>(rule: string, tokens: Tokens, end: Span): T | undefined {
    const section = rule === 'section' && isLong(tokens) && this.longSection(tokens, end);
    if (section) return section as T;
    const piece = this.pieceOf(rule, tokens);
    if (!piece) return super.parse<T>(rule, tokens, end);
    if (piece.tree === undefined) {
      const result = match<T>(rule, tokens, end);
      if (!('tree' in result)) return super.parse<T>(rule, tokens, end);
      piece.tree = result.tree;
    }
    this.pieces.push(piece);
    return piece.tree as T;
  }

  override body(tokens: Tokens, end: Span): Body {
    return Array.from(batches(tokens)).flatMap(
      (batch) => this.statements(batch, end, 0) ?? super.body(batch, end),
    );
  }

  /** Each of these gives undefined unless the tokens are sound. */
  private statements(tokens: Tokens, end: Span, level: number): Body | undefined {
    if (this.hasGivenUp || tokens.length > MAX_TOKENS) return undefined;
    const trees: Body[] = [];
    let short: Tokens[] = [];
    for (const statement of [...batches(tokens, 0), undefined]) {
      const parts = statement && isLong(statement) && level < DEEPEST && shellOf(statement);
      if (statement && !parts) {
        short.push(statement);
        continue;
      }
      const before = this.list<Statement>('body', short, end, level);
      const long = before && (parts ? this.longStatement(parts, end, level) : []);
      if (!before || !long) return undefined;
      trees.push(before, long);
      short = [];
    }
    return trees.flat();
  }

  private longStatement({ shell, bodies }: Shell, end: Span, level: number): Body | undefined {
    const outer = match<Body>('body', shell, end, level);
    if (!('tree' in outer)) return undefined;
    const inner = bodies.map((tokens) => this.statements(tokens, end, level + 1));
    return inner.every((body) => body !== undefined) ? withBodies(outer.tree, inner) : undefined;
  }

  private longSection(tokens: Tokens, end: Span): VariableSection | undefined {
    const parts = inParts(tokens);
    const rest = parts && this.list<VariableDeclaration>('variables', parts.variables, end, 0);
    const result = rest && match<VariableSection>('section', parts.shell, end);
    if (!result || !('tree' in result)) return undefined;
    return { ...result.tree, variables: [...result.tree.variables, ...rest] };
  }

  /** The items that are new are matched in runs, which is faster than one by one. */
  private list<T extends Node>(rule: string, items: Tokens[], end: Span, level: number) {
    const pieces = items.map((each) => this.pieceOf(`${rule} ${level}`, each));
    if (!pieces.every((piece) => piece !== undefined)) return undefined;
    for (let from = 0; from < pieces.length;) {
      let to = from;
      for (let size = 0; size < BATCH_TOKENS && to < pieces.length && !pieces[to]?.tree; to++) {
        size += items[to]?.length ?? 0;
      }
      if (to > from) {
        const result = match<T[]>(rule, items.slice(from, to).flat(), end, level);
        if (!('tree' in result)) return undefined;
        shareOut(result.tree, pieces.slice(from, to));
      }
      from = Math.max(to, from + 1);
    }
    for (const piece of pieces) this.pieces.push(piece);
    return pieces.flatMap(({ tree }) => tree as T[]);
  }

  /** It has a tree if its text is known. */
  private pieceOf(rule: string, tokens: Tokens): Piece | undefined {
    const first = tokens[0];
    const last = tokens.at(-1);
    if (!first || !last) return undefined;
    const start = (first.attributes?.[0] ?? first).span.start;
    const text = this.source.text.slice(start, last.span.end);
    if (CONDITIONAL.test(text)) return undefined;

    // In XML the same text can be other tokens, inside CDATA and outside it.
    const letters = tokens.reduce((sum: number, token: Token) => sum + token.text.length, 0);
    const key = `${rule} ${first.kind} ${tokens.length} ${letters} ${text}`;
    const stored = this.earlier.get(key);
    return { key, start, stored, tree: stored && restore(stored, this.source, start) };
  }
}

/** Gives each piece the nodes that begin in it. */
function shareOut(nodes: readonly Node[], pieces: readonly Piece[]): void {
  let from = 0;
  for (const [index, piece] of pieces.entries()) {
    const limit = pieces[index + 1]?.start ?? Infinity;
    let to = from;
    while ((nodes[to]?.span.start ?? Infinity) < limit) to++;
    piece.tree = nodes.slice(from, to);
    from = to;
  }
}
