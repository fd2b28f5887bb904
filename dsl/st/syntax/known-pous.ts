// Passes over the POUs of a text file that an earlier reading has stored, without even lexing them.
// The reader is given an empty POU in place of each, and its tree is then exchanged for the stored one.
import { memo } from '../../source/memo.js';
import type { SourceFile } from '../../source/source-file.js';
import { endOf } from './extent.js';
import { tokenise } from './lexer.js';
import { opensMember } from './pieces.js';
import { restore, type StoredTree } from './stored-tree.js';
import { find, type Token } from './token.js';
import type { Declaration } from './tree.js';

export interface StoredPou {
  /** From its first attribute to the end of its last member. */
  readonly text: string;
  /** The kind of its first token. */
  readonly opener: string;
  readonly tree: StoredTree;
}

/** Each lexes again what lies before it. */
const MOST_IN_COMMENTS = 8;

const firstLineOf = (text: string) => text.split('\n', 1).join('');

export class KnownPous {
  /** Those that have been passed over, by the offset at which they begin. */
  readonly found = new Map<number, StoredPou>();
  /** Those that the text around them turns out to be part of. */
  readonly misfits = new Set<StoredPou>();
  private readonly byFirstLine = new Map<string, StoredPou[]>();

  constructor(
    private readonly source: SourceFile,
    stored: readonly StoredPou[],
  ) {
    for (const pou of stored) memo(this.byFirstLine, firstLineOf(pou.text), () => []).push(pou);
  }

  /** The tokens of the file. */
  lex(): Token[] {
    const { text } = this.source;
    const runs: Token[][] = [];
    const lines = /\S[^\n]*/g;
    let from = 0;
    let inComments = 0;
    for (let line; inComments < MOST_IN_COMMENTS && (line = lines.exec(text));) {
      const start = line.index;
      const pou = this.byFirstLine.get(line[0])?.find((each) => this.standsAt(each, start));
      if (!pou) continue;
      const before = this.tokensIn(from, start);
      if (before.at(-1)?.kind === '<unclosed>') {
        inComments++;
        continue;
      }
      runs.push(before, this.standIn(pou, start));
      this.found.set(start, pou);
      from = start + pou.text.length;
      lines.lastIndex = text.indexOf('\n', from) + 1 || text.length;
    }
    runs.push(this.tokensIn(from, text.length));
    // Several times as fast as `flat`.
    const tokens: Token[] = [];
    for (const run of runs) run.forEach((token) => tokens.push(token));
    return tokens;
  }

  opensStandIn(token: Token | undefined): boolean {
    return token !== undefined && this.found.has(token.span.start);
  }

  /** A member that follows would belong to the POU. */
  checkFollowers(tokens: readonly Token[]): void {
    for (let at = 0; at < tokens.length; at++) {
      const pou = this.found.get(tokens[at]?.span.start ?? -1);
      const next = pou && find(tokens, at + 3, ({ kind }) => kind !== ';');
      if (next !== undefined && pou && opensMember(tokens, next)) this.misfits.add(pou);
    }
  }

  /** The declarations with the stored trees in their places. They hold only if there is no misfit. */
  exchange(declarations: readonly Declaration[]): Declaration[] {
    const missing = new Map(this.found);
    const exchanged = (declaration: Declaration): Declaration => {
      if (declaration.kind === 'namespace') {
        return { ...declaration, declarations: declaration.declarations.map(exchanged) };
      }
      const { start } = declaration.span;
      const pou = missing.get(start);
      const isBare = 'members' in declaration && declaration.attributes.length === 0;
      if (!pou || !isBare || endOf(declaration) !== start + pou.text.length) return declaration;
      missing.delete(start);
      return restore(pou.tree, this.source, start);
    };
    const result = declarations.map(exchanged);
    for (const pou of missing.values()) this.misfits.add(pou);
    return result;
  }

  private standsAt(pou: StoredPou, start: number): boolean {
    const { text } = this.source;
    const end = start + pou.text.length;
    return /[\s;]/.test(text[end] ?? ' ') && text.slice(start, end) === pou.text;
  }

  private tokensIn(from: number, to: number): Token[] {
    const { source } = this;
    return tokenise({ source, text: source.text.slice(from, to), offsetOf: (at) => from + at });
  }

  private standIn({ text, opener }: StoredPou, start: number): Token[] {
    const token = (kind: string, at: number): Token => ({
      kind,
      text: kind,
      span: this.source.span(at, at + 1),
    });
    const closer = `END_${opener.toUpperCase()}`;
    return [
      token(opener, start),
      token('<name>', start + 1),
      token(closer, start + text.length - 1),
    ];
  }
}
