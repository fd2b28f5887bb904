// A short cut past the grammar for blocks that hold only letters with numbers, as CAM output does.
// Ohm matches a few thousand blocks a second, too few for such jobs. A test holds the two to the
// same result.
import type { ParsedBlock, Word } from './tree.js';

const WORD = /\s*([A-Za-z])\s*([+-]?(?:\d+\.?\d*|\.\d+))/y;
const LABELS = /\s*(\/?)(?:\s*[Nn]\d+(?![\d.:]))*/y;

/** Undefined if the block needs the grammar. */
export function parsePlainWords(code: string): ParsedBlock | undefined {
  LABELS.lastIndex = 0;
  const skippable = LABELS.exec(code)?.[1] === '/';
  const length = code.trimEnd().length;
  const items: Word[] = [];
  for (let offset = LABELS.lastIndex; offset < length; offset = WORD.lastIndex) {
    WORD.lastIndex = offset;
    const match = WORD.exec(code);
    if (!match) return undefined;
    const [text, written = '', digits = ''] = match;
    const letter = written.toUpperCase();
    if (items.length === 0 && (letter === 'L' || letter === 'N')) return undefined;
    const end = offset + text.length;
    const value = {
      kind: 'literal',
      value: Number(digits),
      start: end - digits.length,
      end,
    } as const;
    items.push({ kind: 'word', letter, value, start: offset + text.indexOf(written), end });
  }
  return { statement: { kind: 'items', items }, skippable, live: false };
}
