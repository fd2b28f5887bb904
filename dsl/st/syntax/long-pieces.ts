// Takes a long statement or section apart by its keywords, so that its parts can be matched one by one.
import { BLOCK_CLOSERS, opensBlock } from './blocks.js';
import { join, type Token, type Tokens } from './token.js';
import type { Body, Statement } from './tree.js';

/** The words of a statement that a list of statements follows, and those that end such a list. */
const BEFORE_BODY: ReadonlySet<string> = new Set(['THEN', 'ELSE', 'DO', 'REPEAT']);
const AFTER_BODY: ReadonlySet<string> = new Set(['ELSIF', 'ELSE', 'UNTIL', ...BLOCK_CLOSERS]);

export interface Shell {
  /** The statement, with one `<broken>` token in place of each list of statements that is not empty. */
  readonly shell: Tokens;
  readonly bodies: readonly Tokens[];
}

/** Undefined for all but an IF, a CASE and a loop. */
export function shellOf(tokens: Tokens): Shell | undefined {
  const opener = tokens[0]?.kind ?? '';
  if (!['IF', 'CASE', 'FOR', 'WHILE', 'REPEAT'].includes(opener)) return undefined;
  const shell: Token[] = [];
  const bodies: Tokens[] = [];
  let [depth, copied] = [0, 0];
  /** Where the open list begins, and where its last whole statement ends. */
  let start: number | undefined;
  let whole = 0;
  const close = (end: number) => {
    if (start === undefined || end <= start) return;
    const body = tokens.slice(start, end);
    const span = join((body[0] as Token).span, (body.at(-1) as Token).span);
    for (const token of tokens.slice(copied, start)) shell.push(token);
    shell.push({ kind: '<broken>', text: '', span });
    bodies.push(body);
    copied = end;
  };
  tokens.forEach(({ kind }, at) => {
    if (opensBlock(kind)) depth++;
    const isLabel = kind === ':' && opener === 'CASE';
    if (depth === 1 && (isLabel || AFTER_BODY.has(kind))) {
      close(isLabel ? whole : at);
      start = undefined;
    }
    if (depth === 1 && (isLabel || BEFORE_BODY.has(kind))) start = at + 1;
    if (BLOCK_CLOSERS.has(kind)) depth--;
    if (depth === 1 && (kind === ';' || BLOCK_CLOSERS.has(kind))) whole = at + 1;
  });
  return { shell: [...shell, ...tokens.slice(copied)], bodies };
}

/** Puts the lists of statements into the tree of their shell. Undefined unless each has its place. */
export function withBodies([statement, more]: Body, bodies: readonly Body[]): Body | undefined {
  let used = 0;
  const filled = (body: Body) =>
    body.flatMap((each) => (each.kind === 'broken' ? (bodies[used++] ?? []) : each));
  const inBranch = <T extends { readonly body: Body }>(branch: T): T => ({
    ...branch,
    body: filled(branch.body),
  });
  const inBranches = <T extends Statement & { readonly kind: 'if' | 'case' }>(outer: T): T => ({
    ...outer,
    branches: outer.branches.map(inBranch),
    otherwise: outer.otherwise && filled(outer.otherwise),
  });
  if (!statement || more) return undefined;
  const isBranching = statement.kind === 'if' || statement.kind === 'case';
  const whole = isBranching ? inBranches(statement) : 'body' in statement && inBranch(statement);
  return whole && used === bodies.length ? [whole] : undefined;
}

/** A section with only its first variable, and the other variables. */
export function inParts(tokens: Tokens): { shell: Tokens; variables: Tokens[] } | undefined {
  const variables: Tokens[] = [];
  let start = 0;
  for (let at = 0; at < tokens.length; at++) {
    const { kind } = tokens[at] as Token;
    if (kind === 'STRUCT' || kind === 'union') return undefined;
    if (kind === ';') variables.push(tokens.slice(start, (start = at + 1)));
  }
  const [first, rest] = [variables.shift(), tokens.slice(start)];
  return first && rest.length === 1 ? { shell: [...first, ...rest], variables } : undefined;
}
