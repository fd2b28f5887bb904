// How statements nest, as far as their keywords show it.
import type { Token, Tokens } from './token.js';

const CLOSER_OF = new Map([
  ['IF', 'END_IF'],
  ['CASE', 'END_CASE'],
  ['FOR', 'END_FOR'],
  ['WHILE', 'END_WHILE'],
  ['REPEAT', 'END_REPEAT'],
  ['__TRY', '__ENDTRY'],
  ['{IF}', '{END_IF}'],
]);

export const BLOCK_CLOSERS: ReadonlySet<string> = new Set(CLOSER_OF.values());

export function opensBlock(kind: string): boolean {
  return CLOSER_OF.has(kind);
}

/** The innermost block that is still open after these tokens. */
export function unclosedBlock(tokens: Tokens): { opener: Token; closer: string } | undefined {
  const open: Token[] = [];
  for (const token of tokens) {
    if (opensBlock(token.kind)) open.push(token);
    else if (BLOCK_CLOSERS.has(token.kind)) open.pop();
  }
  const opener = open.at(-1);
  return opener && { opener, closer: CLOSER_OF.get(opener.kind) ?? '' };
}

/** Enough tokens to spread the cost of starting a match, and few enough to keep its memory small. */
export const BATCH_TOKENS = 400;

/** Cuts a body into runs of whole statements. */
export function* batches(tokens: Tokens, least = BATCH_TOKENS): Generator<Tokens> {
  let start = 0;
  let depth = 0;
  for (let at = 0; at < tokens.length; at++) {
    const { kind } = tokens[at] as Token;
    const closes = BLOCK_CLOSERS.has(kind);
    if (opensBlock(kind)) depth++;
    else if (closes) depth--;
    if (depth === 0 && (closes || kind === ';') && at - start >= least) {
      yield tokens.slice(start, at + 1);
      start = at + 1;
    }
  }
  if (start < tokens.length) yield tokens.slice(start);
}
