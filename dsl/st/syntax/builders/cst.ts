// What the builders of the tree share: the way from a node of Ohm's match back to its tokens.
import type { ActionDict, Node } from 'ohm-js';
import { DiagnosticError, error } from '../../../source/diagnostic.js';
import type { Span } from '../../../source/source-file.js';
import { join, nameOf, type Token, type Tokens } from '../token.js';
import type { Name, Path } from '../tree.js';

export type { Node };
export type Actions<T> = ActionDict<T>;

/** The text that Ohm matches for some tokens. */
export class TokenText {
  readonly text: string;
  private readonly indices: Int32Array;

  constructor(readonly tokens: Tokens) {
    this.text = tokens.map(({ kind }) => `${kind} `).join('');
    this.indices = new Int32Array(this.text.length + 1).fill(tokens.length, -1);
    let offset = 0;
    tokens.forEach(({ kind }, index) => {
      this.indices.fill(index, offset, (offset += kind.length + 1));
    });
  }

  indexAt(offset: number): number {
    return this.indices[offset] ?? this.tokens.length;
  }
}

// Ohm's actions take no context of their own. Building is synchronous, so one at a time is enough.
let current = new TokenText([]);
let depth = 0;

export function buildFrom<T>(text: TokenText, root: Pick<Node, string>, level: number): T {
  current = text;
  depth = level * LEVEL;
  return build(root);
}

export function build<T>(node: Pick<Node, string>): T {
  return node.build() as T;
}

export function buildAll<T>(iteration: Node): T[] {
  return iteration.children.map((child) => build<T>(child));
}

export function buildOptional<T>(option: Node): T | undefined {
  return option.numChildren === 0 ? undefined : build<T>(option.child(0));
}

/** The items of a `nonemptyListOf`. */
export function items(list: Node): Node[] {
  return [list.child(0), ...list.child(2).children];
}

export function buildList<T>(list: Node): T[] {
  return items(list).map((item) => build<T>(item));
}

export function present(option: Node): boolean {
  return option.numChildren > 0;
}

/** How many tokens come before the end of the node. */
export function tokensThrough(node: Node): number {
  return current.indexAt(node.source.endIdx);
}

/** The node's first token. */
export function token(node: Node): Token {
  return current.tokens[current.indexAt(node.source.startIdx)] as Token;
}

export function span(node: Node): Span {
  return join(token(node).span, (current.tokens[tokensThrough(node) - 1] as Token).span);
}

export function name(node: Node): Name {
  return nameOf(token(node));
}

export function optionalName(option: Node): Name | undefined {
  return present(option) ? name(option.child(0)) : undefined;
}

export function path(node: Node): Path {
  return [name(node.child(0)), ...node.child(2).children.map(name)];
}

/** Later passes recurse over the tree, so its depth is limited: 100 levels, or 1,000 operators. */
const MAX_DEPTH = 1050;
export const LEVEL = 10;

export function tooDeep(where: Span): DiagnosticError {
  const hint = 'Move a part of it into a variable or a function.';
  return new DiagnosticError(
    error(
      'too-complex',
      where,
      'This nests more than 100 deep, or has more than 1,000 operators.',
      hint,
    ),
  );
}

/** Builds something whose parts lie `cost` deeper in the tree. */
export function deeper<T>(node: Node, cost: number, make: () => T): T {
  depth += cost;
  if (depth > MAX_DEPTH) throw tooDeep(token(node).span);
  const made = make();
  depth -= cost;
  return made;
}

/** A syntax error that the grammar lets through, to be thrown. */
export function refuse(where: Span, message: string, hint?: string): DiagnosticError {
  return new DiagnosticError(error('syntax', where, message, hint));
}
