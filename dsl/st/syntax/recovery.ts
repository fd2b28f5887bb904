// After a syntax error, the statement or variable that holds it is set aside and the rest is matched
// again. One run then reports each mistake, and the checker still sees the statements that are sound.
import { BLOCK_CLOSERS, opensBlock } from './blocks.js';
import { find, join, type Token, type Tokens } from './token.js';

/** A statement or a variable starts after each of these. */
const BOUNDARY = /^(;|THEN|ELSE|DO|REPEAT|STRUCT|union|END_\w+|VAR\w*|__[A-Z]+|\{\w+\}|<broken>)$/;
/** Setting one of these aside would unbalance what is left. */
const STRUCTURE = /^(THEN|ELSIF|ELSE|DO|UNTIL|STRUCT|type|INITIAL_STEP|END_\w+|VAR\w*|\{\w+\})$/;
/** The word that ends each kind of condition. */
const CONDITIONS = new Map([
  ['IF', 'THEN'],
  ['ELSIF', 'THEN'],
  ['WHILE', 'DO'],
  ['CASE', 'OF'],
]);

function isStructure({ kind }: Token): boolean {
  return STRUCTURE.test(kind) || opensBlock(kind) || BLOCK_CLOSERS.has(kind);
}

function replaced(tokens: Tokens, from: number, to: number, kind: string): Tokens | undefined {
  const [first, last] = [tokens[from], tokens[to - 1]];
  if (!first || !last || to <= from) return undefined;
  return tokens.toSpliced(from, to - from, { kind, text: '', span: join(first.span, last.span) });
}

export interface Repair {
  readonly tokens: Tokens;
  /** The result only serves to find further errors: its tree would mislead the checker. */
  readonly invented: boolean;
}

/** The tokens without the mistake at index `at`, or nothing if its extent is in doubt. */
export function repair(tokens: Tokens, at: number): Repair | undefined {
  let from = at;
  while (from > 0 && !BOUNDARY.test(tokens[from - 1]?.kind ?? '')) from--;
  const piece = tokens.slice(from, at);

  const keyword = piece.findLastIndex(isStructure);
  if (keyword >= 0) {
    const to = find(tokens, at, (token) => token.kind === ';' || /^(THEN|DO|OF)$/.test(token.kind));
    const closer = CONDITIONS.get(piece[keyword]?.kind ?? '');
    if (closer === undefined || tokens[to]?.kind !== closer) return undefined;
    const start = from + keyword + 1;
    if (tokens.slice(start, to).some(isStructure)) return undefined;
    const mended = replaced(tokens, start, to, 'TRUE');
    return mended && { tokens: mended, invented: true };
  }

  const stop = find(tokens, at, (token) => token.kind === ';' || isStructure(token));
  const next = tokens[stop]?.kind ?? '';
  if (next === 'THEN' || next === 'DO') return undefined;
  const mended = replaced(tokens, from, next === ';' ? stop + 1 : stop, '<broken>');
  return mended && { tokens: mended, invented: false };
}
