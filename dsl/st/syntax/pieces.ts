// Finds where a declaration of a text file ends.
import { error } from '../../source/diagnostic.js';
import { nearest } from '../../source/nearest.js';
import type { Span } from '../../source/source-file.js';
import type { Pieces } from './declarations.js';
import type { Reader } from './reader.js';
import { quote } from './syntax-error.js';
import { find, isName, join, type Token, type Tokens } from './token.js';

const MEMBER_WORDS = ['method', 'property', 'PROPERTY_GET', 'PROPERTY_SET', 'action'];
/** After one of these, a word such as `Action` is a name, whatever follows it. */
const BEFORE_NAME =
  /^(:=?|,|PROGRAM|FUNCTION\w*|class|interface|method|action|extends|implements)$/;

export interface Piece {
  /** With the word that closes it. */
  readonly whole: Tokens;
  /** Without that word. */
  readonly inner: Tokens;
  readonly closed: boolean;
  readonly span: Span;
  /** Its last token. */
  readonly end: Span;
}

/**
 * Whether a declaration starts here with one of the words. METHOD, TYPE and their like are not
 * reserved, but no statement or variable has a second name right after its first.
 */
export function opensWith(tokens: Tokens, at: number, words: readonly string[]): boolean {
  const kind = tokens[at]?.kind ?? '';
  if (!words.includes(kind)) return false;
  const next = tokens[at + 1];
  if (/^[A-Z]/.test(kind)) return !/^(:|:=|,|;|\))$/.test(next?.kind ?? '');
  const located = tokens[at + 2]?.address !== undefined;
  return isName(next) && !located && !BEFORE_NAME.test(tokens[at - 1]?.kind ?? '');
}

export function opensMember(tokens: Tokens, at: number): boolean {
  return opensWith(tokens, at, MEMBER_WORDS);
}

/**
 * Takes the tokens from `from` through the first closer. The first of `closers` is the right one;
 * any other, or a token that `stops` the piece, is reported.
 */
export function cut(
  reader: Reader,
  tokens: Tokens,
  from: number,
  closers: readonly string[],
  stops: (at: number) => boolean,
): Piece {
  const opener = tokens[from] as Token;
  const wanted = closers[0] ?? '';
  const stop = find(tokens, from + 1, ({ kind }, at) => closers.includes(kind) || stops(at));
  const closed = closers.includes(tokens[stop]?.kind ?? '');
  const whole = tokens.slice(from, closed ? stop + 1 : stop);
  const last = whole.at(-1) as Token;
  const misspelt = !closed && whole.length > 1 && nearest(last.text, [wanted]) !== undefined;
  if (misspelt || (closed && last.kind !== wanted)) {
    reader.report(error('syntax', last.span, `Expected ${wanted}, not ${quote(last)}.`));
  } else if (!closed) {
    reader.reportUnclosed(opener, wanted === ';' ? "';'" : wanted);
  }
  const inner = closed || misspelt ? whole.slice(0, -1) : whole;
  return { whole, inner, closed, span: join(opener.span, last.span), end: last.span };
}

/** Reads a heading, its sections and its body. */
export function readPieces(reader: Reader, rule: string, { inner, span, end }: Piece): Pieces {
  const signature = reader.signature(rule, inner, end);
  return { ...signature, tokens: inner, body: reader.body(signature.rest, end), span };
}
