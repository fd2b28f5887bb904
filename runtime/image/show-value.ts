// Values as Structured Text would write them.
import { ELEMENTARY } from '../../dsl/st/model/elementary.js';
import type { ElementaryName } from '../../dsl/st/program.js';
import { formatTime, shortestSingle } from '../plc/text-formats.js';

export type Shown = string | number | bigint | boolean;

const BIT_STRING_DIGITS: Readonly<Record<string, number>> = {
  BYTE: 2,
  WORD: 4,
  DWORD: 8,
  LWORD: 16,
};
const ESCAPES: Readonly<Record<string, string>> = { '\n': '$N', '\r': '$R', '\t': '$T' };

function quoted(text: string, quote: string): string {
  const escaped = text.replace(new RegExp(`[$\n\r\t${quote}]`, 'g'), (c) => ESCAPES[c] ?? `$${c}`);
  return quote + escaped + quote;
}

function isTime(type: string): type is ElementaryName {
  return type in ELEMENTARY && ELEMENTARY[type as ElementaryName].unitNs !== undefined;
}

export function showValue(type: string, value: Shown): string {
  const digits = BIT_STRING_DIGITS[type];
  if (digits) return `16#${BigInt(value).toString(16).toUpperCase().padStart(digits, '0')}`;
  if (isTime(type)) return formatTime(BigInt(value), type).replace(/#0[mn]s$/, '#0s');
  switch (type) {
    case 'BOOL':
      return value ? 'TRUE' : 'FALSE';
    case 'REAL':
      return String(shortestSingle(Number(value)));
    case 'STRING':
      return quoted(String(value), "'");
    case 'WSTRING':
      return quoted(String(value), '"');
    default:
      return String(value);
  }
}
