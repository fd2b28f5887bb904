import { describe, expect, it } from 'vitest';
import { decodeText } from '../../dsl/source/decode.js';
import { error } from '../../dsl/source/diagnostic.js';
import { nearest } from '../../dsl/source/nearest.js';
import { SourceFile } from '../../dsl/source/source-file.js';

describe('decoding', () => {
  const text = 'gap 30 µm\nZ-2\n';
  const utf16 = Buffer.from(text, 'utf16le');
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16 with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 with no mark', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['an end-of-file character', Buffer.from(`${text}\x1A`)],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });
});

it('places a diagnostic by line and column', () => {
  const source = new SourceFile('a.st', 'one\ntwo three\n');
  expect(error('1', source.span(8, 13), 'wrong')).toMatchObject({
    file: 'a.st',
    line: 2,
    column: 5,
    length: 5,
    sourceLine: 'two three',
  });
});

it('offers a near name and no far one', () => {
  expect(nearest('VELOCTY', ['jerk', 'velocity'])).toBe('velocity');
  expect(nearest('colour', ['jerk', 'velocity'])).toBeUndefined();
});
