import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type iconv from 'iconv-lite';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'windows1252';

/** Tells a file's encoding from its first bytes, and from whether it is valid UTF-8. */
export function detectEncoding(head: Uint8Array, validUtf8: () => boolean): Encoding {
  const [first, second] = head;
  if (first === 0xff && second === 0xfe) return 'utf16le';
  if (first === 0xfe && second === 0xff) return 'utf16be';
  // With no byte-order mark, UTF-16 shows in the zero half of its first ASCII character.
  if (first !== 0 && second === 0) return 'utf16le';
  if (first === 0 && second !== 0) return 'utf16be';
  return validUtf8() ? 'utf8' : 'windows1252';
}

/** iconv-lite is loaded on first use: most files are UTF-8 and never need it. */
export function loadIconv(): typeof iconv {
  return createRequire(import.meta.url)('iconv-lite') as typeof iconv;
}

/**
 * Turns a file's bytes into text with `\n` line ends, no byte-order mark and no end-of-file
 * character. Every format that Sinker reads comes through here.
 */
export function decodeText(bytes: Buffer): string {
  const encoding = detectEncoding(bytes, () => isUtf8(bytes));
  const text = encoding === 'utf8' ? bytes.toString() : loadIconv().decode(bytes, encoding);
  return (
    text
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n')
      // eslint-disable-next-line no-control-regex -- Ctrl-Z, which DOS editors put last
      .replace(/\x1A\s*$/, '')
  );
}
