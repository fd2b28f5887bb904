// A syntax tree as JSON. A span is its two offsets, and a bigint an object with its digits.
import type { SourceFile, Span } from '../../source/source-file.js';

export type Stored = string | number | boolean | Stored[] | { [key: string]: Stored };

export function store(tree: object): Stored {
  const text = JSON.stringify(tree, (key, value: unknown) => {
    if (key === 'span') return [(value as Span).start, (value as Span).end];
    return typeof value === 'bigint' ? { bigint: String(value) } : value;
  });
  return JSON.parse(text) as Stored;
}

/** Turns what was stored back into a tree, in place. */
export function restore(stored: Stored, source: SourceFile): unknown {
  if (typeof stored !== 'object') return stored;
  if (Array.isArray(stored)) {
    for (const item of stored) restore(item, source);
    return stored;
  }
  if (typeof stored.bigint === 'string') return BigInt(stored.bigint);
  const node: Record<string, unknown> = stored;
  for (const key in stored) {
    const value = stored[key] as Stored;
    if (key === 'span') node[key] = source.span(...(value as [number, number]));
    else if (typeof value === 'object') node[key] = restore(value, source);
  }
  return node;
}
