// From a file's bytes to its text, and back. Every format that Sinker reads comes through here.
import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type iconv from 'iconv-lite';
import { FileRefusal } from './file-error.js';

/** `bytes` is UTF-8 or Windows-1252: each line shows which. */
export type Layout = 'bytes' | 'utf16le' | 'utf16be';

/** How many of a file's first bytes `layoutOf` looks at. */
export const HEAD_BYTES = 256;

/** How the files begin that people take for text. */
const NOT_TEXT: readonly (readonly [start: string, what: string])[] = [
  ['PK\x03\x04', 'a workbook, a document or a ZIP archive'],
  ['\xD0\xCF\x11\xE0', 'a workbook or a document'],
  ['%PDF-', 'a PDF document'],
  ['{\\rtf', 'rich text (RTF)'],
  ['\xFF\xFE\0\0', 'UTF-32'],
  ['\0\0\xFE\xFF', 'UTF-32'],
];

const UTF8_MARKS = /^(?:\xEF\xBB\xBF)+/;
/** Editors write Windows-1252 under the names of ASCII and Latin-1. */
const DECLARATION =
  /^<\?xml[^>]*encoding=["'](?!utf|ucs|unicode|(?:us-)?ascii|latin-?1\b|iso-8859-1\b)([\w-]+)/i;
const MARKS = /^\uFEFF+/gm;
/** DOS programs end a file with Ctrl-Z, and some fill its last block with more, or with NULs. */
const PADDING = '\x1A\0';

/** Tells the layout from a file's first bytes. Throws a FileRefusal if it is not text. */
export function layoutOf(bytes: Buffer): Layout {
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  const what = NOT_TEXT.find(([start]) => head.startsWith(start))?.[1];
  if (what) throw new FileRefusal(`it is ${what}`, 'Save it as plain text or CSV, in UTF-8.');
  if (head.startsWith('\xFF\xFE')) return 'utf16le';
  if (head.startsWith('\xFE\xFF')) return 'utf16be';
  // With no byte-order mark, UTF-16 shows in the zero half of its first ASCII character.
  if (/^[^\0]\0/.test(head)) return 'utf16le';
  return /^\0[^\0]/.test(head) ? 'utf16be' : layoutByZeros(head);
}

/** For a file that begins in another script. NULs that pad a file come in both halves of a pair. */
function layoutByZeros(head: string): Layout {
  const pairs = head.match(/[^]{2}/g) ?? [];
  const count = (pattern: RegExp) => pairs.filter((pair) => pattern.test(pair)).length;
  const lead = count(/[^\0]\0/) - count(/\0[^\0]/);
  if (Math.abs(lead) < 3) return 'bytes';
  return lead > 0 ? 'utf16le' : 'utf16be';
}

/** iconv-lite is loaded on first use: most files are UTF-8 and never need it. */
export function loadIconv(): typeof iconv {
  return createRequire(import.meta.url)('iconv-lite') as typeof iconv;
}

/** One character for each code unit, so that an offset in the text gives one in the file. */
export function unitsOf(bytes: Buffer, layout: Layout): string {
  if (layout === 'bytes') return bytes.toString('latin1');
  const pairs = bytes.subarray(0, bytes.length & ~1);
  return (layout === 'utf16be' ? Buffer.from(pairs).swap16() : pairs).toString('utf16le');
}

/** Line by line, since a file that two editors have saved can hold both encodings. */
function fromBytes(units: string): string {
  const bytes = Buffer.from(units.replace(UTF8_MARKS, ''), 'latin1');
  return isUtf8(bytes) ? bytes.toString() : loadIconv().decode(bytes, 'windows1252');
}

/** Where the end-of-file character and its padding begin, or the length if there is none. */
function paddingStart(text: string): number {
  let start = text.length;
  for (let at = text.length - 1; at >= 0; at--) {
    const character = text.charAt(at);
    if (PADDING.includes(character)) start = at;
    else if (character.trim() !== '') break;
  }
  return start;
}

function withoutMarks(text: string): string {
  const bare = text.includes('\uFEFF') ? text.replace(MARKS, '') : text;
  return bare.slice(0, paddingStart(bare));
}

/** One line of `unitsOf` as text, for a file that is read in pieces. */
export function decodeLine(units: string, layout: Layout): string {
  return withoutMarks(layout === 'bytes' ? fromBytes(units) : units);
}

/** The code page that XML names. An editor that saves it in another seldom changes a UTF there. */
function declaredCodePage(bytes: Buffer): string | undefined {
  const name = DECLARATION.exec(bytes.toString('latin1', 0, HEAD_BYTES))?.[1];
  return name !== undefined && loadIconv().encodingExists(name) ? name : undefined;
}

function charactersOf(bytes: Buffer, layout: Layout): string {
  if (layout !== 'bytes') return unitsOf(bytes, layout);
  if (isUtf8(bytes)) return bytes.toString();
  const declared = declaredCodePage(bytes);
  if (declared) return loadIconv().decode(bytes, declared);
  return unitsOf(bytes, layout).replace(/[^\r\n]+/g, fromBytes);
}

/** With `\n` line ends, no byte-order mark and no end-of-file character. */
export function tidyText(text: string): string {
  return withoutMarks(text.replace(/\r\n?/g, '\n'));
}

export function decodeText(bytes: Buffer): string {
  return tidyText(charactersOf(bytes, layoutOf(bytes)));
}

/** Whether an editor can tell how to read the file: it is UTF-8, or UTF-16 with its mark. */
export function showsItsEncoding(bytes: Buffer): boolean {
  const layout = layoutOf(bytes);
  return layout === 'bytes' ? isUtf8(bytes) : unitsOf(bytes, layout).startsWith('\uFEFF');
}

/**
 * The bytes for a new text of a file, with its encoding, byte-order mark, line ends and end-of-file
 * character. Throws a FileRefusal if the encoding lacks one of the characters.
 */
export function encodeLike(original: Buffer, text: string): Buffer {
  const layout = layoutOf(original);
  const before = charactersOf(original, layout);
  const units = unitsOf(original, layout);
  const marked = UTF8_MARKS.test(units) || units.startsWith('\uFEFF');
  const lines = text.replaceAll('\n', /\r\n?|\n/.exec(before)?.[0] ?? '\n');
  const whole = (marked ? '\uFEFF' : '') + lines + before.slice(paddingStart(before));
  if (layout !== 'bytes') return loadIconv().encode(whole, layout);
  if (marked || isUtf8(original)) return Buffer.from(whole);

  const codePage = declaredCodePage(original) ?? 'Windows-1252';
  const bytes = loadIconv().encode(whole, codePage);
  const kept = loadIconv().decode(bytes, codePage);
  if (kept === whole) return bytes;
  const lost = Array.from(whole).find((character) => !kept.includes(character));
  throw new FileRefusal(`it is stored as ${codePage}, which lacks the character '${lost}'`);
}
