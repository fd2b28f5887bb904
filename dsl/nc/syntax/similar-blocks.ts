// Blocks that differ from one already parsed only in their numbers, as in `N7 X[P1 + 0.25]`, get a
// copy of its tree with their own numbers. That is some thirty times as fast as matching them.
import { BoundedCache } from '../bounded-cache.js';
import { PREFIX } from '../text/block-reader.js';
import type { Expression, Item, ParsedBlock } from './tree.js';

interface Pattern {
  readonly code: string;
  readonly block: ParsedBlock;
  readonly items: readonly Item[];
  /** For each character, whether another digit there leaves the form of the tree as it is. */
  readonly free: Uint8Array;
}

const LABELS = new RegExp(PREFIX, 'i');
/** The digits after G, P and PL are part of what a block means, so they stay in the key. */
const DIGITS = /([GPL]?)\d+/gi;

function keyOf(code: string): string {
  return code.replace(DIGITS, (text, letter) => (letter ? text : '0'.repeat(text.length)));
}

type Literal = Extract<Expression, { kind: 'literal' }>;

function mapNumbers(node: Expression, map: (literal: Literal) => Literal): Expression {
  switch (node.kind) {
    case 'literal':
      return typeof node.value === 'number' ? map(node) : node;
    case 'prefix':
      return { ...node, operand: mapNumbers(node.operand, map) };
    case 'binary':
      return { ...node, left: mapNumbers(node.left, map), right: mapNumbers(node.right, map) };
    case 'call':
      return { ...node, operands: node.operands.map((operand) => mapNumbers(operand, map)) };
    default:
      return node;
  }
}

function mapItems(items: readonly Item[], map: (literal: Literal) => Literal): Item[] {
  return items.map((item) =>
    'value' in item ? { ...item, value: mapNumbers(item.value, map) } : item,
  );
}

export class SimilarBlocks {
  private readonly patterns = new BoundedCache<Pattern>(1024);

  add(code: string, block: ParsedBlock): void {
    if (block.statement.kind !== 'items') return;
    const { items } = block.statement;
    const free = new Uint8Array(code.length).fill(1, 0, LABELS.exec(code)?.[0].length ?? 0);
    mapItems(items, (literal) => {
      free.fill(1, literal.start, literal.end);
      return literal;
    });
    this.patterns.set(keyOf(code), { code, block, items, free });
  }

  parse(code: string): ParsedBlock | undefined {
    const pattern = this.patterns.get(keyOf(code));
    if (!pattern?.free.every((free, index) => free || code[index] === pattern.code[index])) {
      return undefined;
    }
    const items = mapItems(pattern.items, (literal) => {
      // A number in brackets has them in its range.
      const digits = code.slice(literal.start, literal.end).replace(/[^\d.]/g, '');
      return { ...literal, value: Number(digits) };
    });
    return { ...pattern.block, statement: { kind: 'items', items } };
  }
}
