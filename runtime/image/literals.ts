// ST literals as a user types them on the command line. Other text gives undefined.
import { SourceFile } from '../../dsl/source/source-file.js';
import { readTime } from '../../dsl/st/syntax/time-literals.js';
import type { TimeTypeName } from '../../dsl/st/syntax/tree.js';

const TYPE_PREFIX = /^[a-z]+#/i;
const RADIX_PREFIX: Readonly<Record<string, string>> = { 2: '0b', 8: '0o', 16: '0x' };

function bare(text: string): string {
  return text.trim().replace(TYPE_PREFIX, '').replaceAll('_', '');
}

export function parseBool(text: string): boolean | undefined {
  const word = bare(text).toUpperCase();
  if (word === 'TRUE' || word === '1') return true;
  return word === 'FALSE' || word === '0' ? false : undefined;
}

export function parseInteger(text: string): bigint | undefined {
  const match = /^([-+]?)(?:(\d+)|(2)#([01]+)|(8)#([0-7]+)|(16)#([\da-f]+))$/i.exec(bare(text));
  if (!match) return undefined;
  const [radix = '', digits] = match.slice(2).filter(Boolean);
  const magnitude = BigInt(digits === undefined ? radix : `${RADIX_PREFIX[radix]}${digits}`);
  return match[1] === '-' ? -magnitude : magnitude;
}

export function parseReal(text: string): number | undefined {
  const number = bare(text);
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(number) ? Number(number) : undefined;
}

/** Nanoseconds, or else a hint at the right form. A prefix such as `T#` may be left out. */
export function parseTimeNs(type: TimeTypeName, text: string): bigint | { hint?: string } {
  const literal = readTime(type, text.trim().replace(/^\w+#/, ''), new SourceFile('', '').span(0));
  return 'nanoseconds' in literal ? literal.nanoseconds : literal;
}
