// Parsing for an editor, which reads the same text again after every key. Matching is the slow part,
// so a heading, a section or a statement whose text is unchanged keeps its tree, moved to its new
// place. Whatever has an error is left to the plain reader, so the diagnostics are the same.
import type { SourceFile, Span } from '../../source/source-file.js';
import { batches } from './blocks.js';
import type { Defines } from './builders/conditions.js';
import { match } from './match.js';
import { type Parsed, parseWith } from './parse.js';
import { Reader } from './reader.js';
import type { Fragment, Tokens } from './token.js';
import type { Body } from './tree.js';

/** By rule and text: a tree, and the offset at which its text began. */
type Trees = Map<string, { readonly tree: unknown; readonly start: number }>;

/** Which tokens such a text has depends on the defines before it. */
const CONDITIONAL = /\{\s*(IF|ELSIF|ELSE|END_IF)\b/i;

/** `a, b : (On, Off)` is one type and not two, which the checker knows by the shared node. */
const SHARED_KINDS: readonly unknown[] = ['enum', 'struct', 'union'];

function moved(tree: unknown, source: SourceFile, by: number): unknown {
  let shared: Map<object, object> | undefined;
  function copy(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    const known = shared?.get(value);
    if (known) return known;
    const node: Record<string, unknown> = {};
    for (const key in value) {
      const child = (value as typeof node)[key];
      if (key !== 'span') node[key] = copy(child);
      else node[key] = source.span((child as Span).start + by, (child as Span).end + by);
    }
    if (SHARED_KINDS.includes(node.kind)) (shared ??= new Map()).set(value, node);
    return node;
  }
  return copy(tree);
}

class ReusingReader extends Reader {
  readonly trees: Trees = new Map();
  readonly fragments: Fragment[] = [];

  constructor(
    source: SourceFile,
    defines: Defines,
    private readonly earlier: Trees | undefined,
  ) {
    super(source, defines);
  }

  override tokens(fragment: Fragment): Tokens {
    this.fragments.push(fragment);
    return super.tokens(fragment);
  }

  override parse<T>(rule: string, tokens: Tokens, end: Span): T | undefined {
    return this.soundTree<T>(rule, tokens, end) ?? super.parse<T>(rule, tokens, end);
  }

  override body(tokens: Tokens, end: Span): Body {
    return Array.from(batches(tokens)).flatMap(
      (batch) => this.soundStatements(batch, end) ?? super.body(batch, end),
    );
  }

  private soundStatements(tokens: Tokens, end: Span): Body | undefined {
    const statements: Body[] = [];
    for (const statement of batches(tokens, 0)) {
      const tree = this.soundTree<Body>('body', statement, end);
      if (!tree) return undefined;
      statements.push(tree);
    }
    return statements.flat();
  }

  private soundTree<T>(rule: string, tokens: Tokens, end: Span): T | undefined {
    const [first, last] = [tokens[0], tokens.at(-1)];
    if (!first || !last) return undefined;
    const start = (first.attributes?.[0] ?? first).span.start;
    const text = this.source.text.slice(start, last.span.end);
    if (CONDITIONAL.test(text)) return undefined;

    const key = `${rule} ${first.kind} ${tokens.length} ${text}`;
    const known = this.trees.get(key) ?? this.earlier?.get(key);
    const result = known
      ? { tree: moved(known.tree, this.source, start - known.start) as T }
      : match<T>(rule, tokens, end);
    if (!('tree' in result)) return undefined;
    this.trees.set(key, { tree: result.tree, start });
    return result.tree;
  }
}

export interface ParsedFile extends Parsed {
  /** The Structured Text in the file: all of it, or the parts of TwinCAT's XML. */
  readonly fragments: readonly Fragment[];
}

export class ReusingParser {
  private readonly files = new Map<string, { parsed: ParsedFile; defines: string; trees: Trees }>();

  parse(source: SourceFile, defines: Defines): ParsedFile {
    const earlier = this.files.get(source.path);
    const defined = JSON.stringify([...defines]);
    if (earlier?.parsed.unit.source.text === source.text && earlier.defines === defined) {
      return earlier.parsed;
    }
    const reader = new ReusingReader(source, defines, earlier?.trees);
    const parsed = { ...parseWith(reader), fragments: reader.fragments };
    // A comment that is not yet closed hides the rest of the file, which will soon be back.
    const kept = parsed.diagnostics.length > 0 ? earlier?.trees : undefined;
    const trees = kept ? new Map([...kept, ...reader.trees]) : reader.trees;
    this.files.set(source.path, { parsed, defines: defined, trees });
    return parsed;
  }

  forgetAllBut(paths: ReadonlySet<string>): void {
    for (const path of this.files.keys()) if (!paths.has(path)) this.files.delete(path);
  }
}
