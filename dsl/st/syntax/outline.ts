// Cuts a text file into its declarations, and a POU into its members, by their keywords alone. Each
// piece is then matched by itself: that is faster, and an error in one hides none in the others.
import { error } from '../../source/diagnostic.js';
import { didYouMean } from '../../source/nearest.js';
import type { Span } from '../../source/source-file.js';
import type { Heading } from './builders/headings.js';
import * as make from './declarations.js';
import { MEMBER_CLOSERS, readMembers } from './members.js';
import type { Reader } from './reader.js';
import { cut, opensMember, opensWith, type Piece, readPieces } from './pieces.js';
import { quote } from './syntax-error.js';
import { find, isName, join, nameOf, type Token, type Tokens, wholeFile } from './token.js';
import type * as tree from './tree.js';

const POU_WORDS = ['PROGRAM', 'FUNCTION_BLOCK', 'FUNCTION', 'interface', 'class'];
const TOP_WORDS = [...POU_WORDS, 'type', 'namespace', 'configuration'];
const POU_CLOSERS = POU_WORDS.map((word) => `END_${word.toUpperCase()}`);
const MAX_NAMESPACES = 50;

interface Scope {
  readonly usings: tree.Path[];
  readonly declarations: tree.Declaration[];
}

class Outline {
  private at = 0;
  private tokens: Tokens;
  /** The rest of the file has been passed over, so no namespace can be closed. */
  private isCutShort = false;

  constructor(private readonly reader: Reader) {
    this.tokens = reader.tokens(wholeFile(reader.source));
  }

  /** Reads up to the end of the file or, inside a namespace, up to its END_NAMESPACE. */
  scope(depth: number): Scope {
    const scope: Scope = { usings: [], declarations: [] };
    for (let token = this.tokens[this.at]; token; token = this.tokens[this.at]) {
      if (token.kind === 'END_NAMESPACE' && depth > 0) break;
      if (token.kind === ';') this.at++;
      else if (token.kind === 'using') scope.usings.push(...this.using());
      else for (const each of this.declaration(token, depth)) scope.declarations.push(each);
    }
    return scope;
  }

  private declaration(token: Token, depth: number): readonly tree.Declaration[] {
    if (POU_WORDS.includes(token.kind)) return [this.pou()];
    switch (token.kind) {
      case 'type':
        return this.types();
      case 'VAR_GLOBAL':
        return [this.globals(token)];
      case 'VAR_CONFIG':
        return this.settings();
      case 'configuration':
        return [this.configuration()];
      case 'namespace':
        return this.namespace(token, depth);
      case '@EXTERNAL':
        return this.external();
      default:
        return [this.stray(token)];
    }
  }

  private startsDeclaration(at: number): boolean {
    const { kind } = this.tokens[at] as Token;
    return (
      kind === 'END_NAMESPACE' || kind === '@EXTERNAL' || opensWith(this.tokens, at, TOP_WORDS)
    );
  }

  private startsAnything({ kind }: Token, at: number): boolean {
    return kind === 'VAR_GLOBAL' || kind === 'VAR_CONFIG' || this.startsDeclaration(at);
  }

  private take(closers: readonly string[], stops = (at: number) => this.startsDeclaration(at)) {
    const piece = cut(this.reader, this.tokens, this.at, closers, stops);
    this.at += piece.whole.length;
    return piece;
  }

  private pou(): tree.Declaration {
    const [word, next] = this.tokens.slice(this.at, this.at + 2);
    const split = word?.kind === 'FUNCTION' && next?.text.toUpperCase() === 'BLOCK';
    if (split && isName(this.tokens[this.at + 2])) {
      const span = join(word.span, next.span);
      this.reader.report(error('syntax', span, 'Expected FUNCTION_BLOCK, in one word.'));
      this.tokens = this.tokens.toSpliced(this.at, 2, { ...word, kind: 'FUNCTION_BLOCK', span });
    }
    const own = `END_${this.tokens[this.at]?.kind.toUpperCase()}`;
    const piece = this.take([own, ...POU_CLOSERS]);
    const inside = readMembers(this.reader, piece.inner);
    const pieces = readPieces(this.reader, 'pouHeading', { ...piece, inner: inside.rest });
    // CODESYS exports a POU's members after its end.
    const after: tree.Member[] = [];
    while (opensMember(this.tokens, this.at)) {
      const stop = find(this.tokens, this.at + 1, (each, at) => {
        return (
          MEMBER_CLOSERS.includes(this.tokens[at - 1]?.kind ?? '') || this.startsAnything(each, at)
        );
      });
      after.push(...readMembers(this.reader, this.tokens.slice(this.at, stop)).members);
      this.at = find(this.tokens, stop, ({ kind }) => kind !== ';');
    }
    return make.pou(pieces, [...inside.members, ...after]);
  }

  /** RuSTy's mark for a POU that is implemented elsewhere. Here that can only be a library. */
  private external(): [] {
    this.at++;
    if (POU_WORDS.includes(this.tokens[this.at]?.kind ?? '')) this.pou();
    else this.reportStray(this.tokens[this.at - 1] as Token);
    return [];
  }

  private types(): readonly tree.Declaration[] {
    const { whole, span, closed } = this.take(['END_TYPE']);
    return closed ? make.types(this.reader, whole, span) : [make.brokenList(whole, span)];
  }

  private parse<T>(rule: string, { whole, end, closed }: Piece): T | undefined {
    return closed ? this.reader.parse<T>(rule, whole, end) : undefined;
  }

  private globals({ attributes = [] }: Token): tree.Declaration {
    const piece = this.take(
      ['END_VAR'],
      (at) => this.tokens[at]?.kind === 'VAR_GLOBAL' || this.startsDeclaration(at),
    );
    const section = this.parse<tree.VariableSection>('section', piece);
    if (!section) return make.brokenList(piece.whole, piece.span);
    return { kind: 'globals', attributes, sections: [section], span: piece.span };
  }

  private settings(): tree.Declaration[] {
    const { whole, span, closed } = this.take(['END_VAR']);
    return closed ? make.settings(this.reader, whole, span) : [];
  }

  private configuration(): tree.Declaration {
    const piece = this.take(
      ['END_CONFIGURATION'],
      (at) => this.tokens[at]?.kind !== 'PROGRAM' && this.startsDeclaration(at),
    );
    return this.parse('configuration', piece) ?? make.brokenList(piece.whole, piece.span);
  }

  private using(): tree.Path[] {
    const piece = this.take([';']);
    return this.parse('using', piece) ?? [];
  }

  private namespace(opener: Token, depth: number): readonly tree.Declaration[] {
    if (depth >= MAX_NAMESPACES) {
      const message = `Namespaces nest at most ${MAX_NAMESPACES} deep.`;
      this.reader.report(error('too-complex', opener.span, message));
      this.at = this.tokens.length;
      this.isCutShort = true;
      return [];
    }
    const rest = this.tokens.slice(this.at);
    const length = Math.max(1, this.reader.headingLength(rest, opener.span));
    const words = rest.slice(0, length);
    const path = this.reader.parse<Heading>('namespaceHeading', words, opener.span)?.path;
    this.at += length;
    const scope = this.scope(depth + 1);
    const closer = this.tokens[this.at++];
    if (!closer && !this.isCutShort) this.reader.reportUnclosed(opener, 'END_NAMESPACE');
    const span: Span = join(opener.span, (closer ?? opener).span);
    return path ? [{ kind: 'namespace', path, ...scope, span }] : scope.declarations;
  }

  /** Skips to the next declaration. What is skipped may be a POU whose keyword is misspelt. */
  private stray(token: Token): tree.BrokenDeclaration {
    this.reportStray(token);
    const from = this.at;
    this.at = find(this.tokens, from + 1, (each, at) => this.startsAnything(each, at));
    const second = this.tokens[from + 1];
    const names = second?.kind === '<name>' && from + 1 < this.at ? [nameOf(second)] : [];
    return { kind: 'broken', names, span: token.span };
  }

  private reportStray(token: Token): void {
    const words = [...TOP_WORDS, 'VAR_GLOBAL'].map((word) => word.toUpperCase());
    const message = `Expected PROGRAM, FUNCTION, FUNCTION_BLOCK, TYPE or VAR_GLOBAL, not ${quote(token)}.`;
    const hint =
      didYouMean(token.text, words) ?? 'Statements and variables belong inside a PROGRAM.';
    const problem = token.problem ?? { message, hint };
    this.reader.report(error('syntax', token.span, problem.message, problem.hint));
  }
}

export function readTextFile(reader: Reader): Scope {
  return new Outline(reader).scope(0);
}
