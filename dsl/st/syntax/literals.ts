import { loadIconv } from '../../source/decode.js';
import type { Span } from '../../source/source-file.js';
import { readTime, timeTypeOf } from './time-literals.js';
import { makeName, type Problem } from './token.js';
import type { DirectAddress, Literal } from './tree.js';

const INTEGER_TYPE = /^(U?[SDL]?INT|BYTE|[DL]?WORD|__U?XINT|__XWORD)$/;
const BASES: Readonly<Record<string, string>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };
const ESCAPES: Readonly<Record<string, string>> = {
  L: '\n',
  N: '\n',
  P: '\f',
  R: '\r',
  T: '\t',
  $: '$',
  "'": "'",
  '"': '"',
};

/** The value of a literal token, or what is wrong with it. */
export function readLiteral(text: string, span: Span): Literal | Problem {
  const [, prefix = '', rest = text] = /^([A-Z_]\w*)#(.*)$/is.exec(text) ?? [];
  const type = prefix.toUpperCase();
  const timeType = timeTypeOf(type);
  if (timeType) return readTime(timeType, rest, span);
  if (/^['"]/.test(rest)) return readString(type, rest, span);
  if (type === 'BOOL' || type === 'BIT') return readBoolean(rest, span);
  if (type === '' || type === 'REAL' || type === 'LREAL' || INTEGER_TYPE.test(type)) {
    return readNumber(type, rest, span);
  }
  if (/^W?CHAR$/.test(type)) return readCharacterCode(type === 'WCHAR', rest, span);
  if (!/^[A-Z_]\w*$/i.test(rest)) return { message: `'${text}' is not a valid literal.` };
  const typeName = makeName(prefix, span.source.span(span.start, span.start + prefix.length));
  const name = makeName(rest, span.source.span(span.end - rest.length, span.end));
  return { kind: 'enumValue', type: [typeName], name, span };
}

function readBoolean(text: string, span: Span): Literal | Problem {
  if (!/^(0|1|TRUE|FALSE)$/i.test(text)) return { message: 'A BOOL is TRUE, FALSE, 1 or 0.' };
  return { kind: 'boolean', value: /^[1T]/i.test(text), span };
}

function readInteger(text: string): bigint | undefined {
  const [, sign, base = '10', digits] = /^([-+]?)(?:(\d+)#)?([\dA-F]+)$/i.exec(text) ?? [];
  const radix = BASES[base];
  if (digits === undefined || radix === undefined) return undefined;
  if (Array.from(digits).some((digit) => parseInt(digit, 16) >= Number(base))) return undefined;
  const size = BigInt(radix + digits);
  return sign === '-' ? -size : size;
}

function readNumber(type: string, written: string, span: Span): Literal | Problem {
  const text = written.replaceAll('_', '');
  const realType = type === 'REAL' || type === 'LREAL' ? type : undefined;
  const integer = readInteger(text);
  if (integer !== undefined && !realType) {
    if (integer >= 2n ** 64n) return { message: 'This number does not fit in 64 bits.' };
    return { kind: 'integer', value: integer, ...(type && { type }), span };
  }
  if (integer === undefined && !/^[-+]?\d+(\.\d*)?(E[-+]?\d+)?$/i.test(text)) {
    const hint = /^0x/i.test(text)
      ? `Write 16#${written.slice(2)}.`
      : 'Numbers look like 42, 1.5E3, 2#1010 or 16#FF, and durations like T#500ms.';
    return { message: `'${written}' is not a valid number.`, hint };
  }
  if (type && !realType) return { message: `A literal of type ${type} is a whole number.` };
  const value = Number(integer ?? text);
  if (!Number.isFinite(value)) return { message: 'This number is too large for an LREAL.' };
  return { kind: 'real', value, ...(realType && { type: realType }), span };
}

function readCharacterCode(wide: boolean, text: string, span: Span): Literal | Problem {
  const code = Number(readInteger(text) ?? -1);
  if (code < 0 || code > (wide ? 0xffff : 0xff)) return { message: 'This is no character code.' };
  return { kind: 'string', wide, value: String.fromCharCode(code), character: true, span };
}

/** One char for each Windows-1252 byte. A character outside that code page becomes `?`. */
function toWindows1252(text: string): string {
  if (!/[^\0-\x7f\xa0-\xff]/.test(text)) return text;
  return loadIconv().encode(text, 'windows1252').toString('latin1');
}

/** The first character of a narrow string literal that Windows-1252 cannot hold. */
export function lostCharacter(text: string): string | undefined {
  return text.match(/[^\0-\x7f]/gu)?.find((character) => toWindows1252(character).includes('?'));
}

function readString(type: string, quoted: string, span: Span): Literal | Problem {
  if (!/^(W?(STRING|CHAR))?$/.test(type))
    return { message: `${type}# before a string is not supported.` };
  const wide = type ? type.startsWith('W') : quoted.startsWith('"');
  const inner = quoted.slice(1, -1);
  const escape = wide ? /\$([\dA-F]{4}|.)/gi : /\$([\dA-F]{2}|.)/gi;
  let wrong: string | undefined;
  const value = (wide ? inner : toWindows1252(inner)).replace(escape, (whole, code: string) => {
    if (code.length > 1) return String.fromCharCode(parseInt(code, 16));
    return ESCAPES[code.toUpperCase()] ?? (wrong ??= whole);
  });
  if (wrong !== undefined) {
    const hint = `Write $$ for a dollar sign, or $ and ${wide ? 'four' : 'two'} hexadecimal digits.`;
    return { message: `'${wrong}' is not an escape that a string can hold.`, hint };
  }
  if (!type.endsWith('CHAR')) return { kind: 'string', wide, value, span };
  if (value.length !== 1) return { message: `A ${type} holds exactly one character.` };
  return { kind: 'string', wide, value, character: true, span };
}

export function readAddress(text: string, span: Span): DirectAddress | Problem {
  const [, area, size, place] = /^%([IQM])([XBWDL]?)(\*|[\d.]+)$/.exec(text.toUpperCase()) ?? [];
  if (place === undefined) {
    const hint = 'Addresses look like %IX0.3, %QW4, %MD10 or %I*.';
    return { message: `'${text}' is not a valid address.`, hint };
  }
  return {
    area: area as DirectAddress['area'],
    size: (size || 'X') as DirectAddress['size'],
    indices: place === '*' ? [] : place.split('.').map(Number),
    span,
  };
}
