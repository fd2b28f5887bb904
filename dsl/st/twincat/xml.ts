import { createRequire } from 'node:module';
import type * as ParseXml from '@rgrove/parse-xml';
import { type Diagnostic, error } from '../../source/diagnostic.js';
import { figure } from '../../source/figures.js';
import type { SourceFile, Span } from '../../source/source-file.js';
import { plain } from '../../source/typography.js';
import type { Fragment } from '../syntax/token.js';

export type Element = ParseXml.XmlElement;

/** The library is loaded on first use: most projects hold no XML. */
function library(): typeof ParseXml {
  return createRequire(import.meta.url)('@rgrove/parse-xml') as typeof ParseXml;
}

const DEEPEST = 500;
const MOST_TAGS = 500_000;
const MARKUP = /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<[^<>]*>?/g;
const MARKUP_OR_MARGIN = new RegExp(`${MARKUP.source}|^[^<]+|(?<=>)\\s+(?=<|$)`, 'g');

/** The parser recurses, and keeps every node. */
function beyondLimits(source: SourceFile): Diagnostic | undefined {
  let depth = 0;
  let tags = 0;
  for (const { 0: tag, index } of source.text.matchAll(MARKUP)) {
    if (tag.startsWith('</')) depth--;
    else if (!/^<[!?]/.test(tag) && !tag.endsWith('/>')) depth++;
    if (++tags <= MOST_TAGS && depth <= DEEPEST) continue;
    const limit =
      depth > DEEPEST
        ? `nests more than ${DEEPEST} deep`
        : `has more than ${figure(MOST_TAGS)} tags`;
    return error('twincat-file', source.span(index), `This XML ${limit}.`);
  }
  return undefined;
}

/** With plain spaces in and around its tags, and no declaration after a blank. No character moves. */
function strictXml(text: string): string {
  const strict = (tag: string) => (tag.startsWith('<![CDATA[') ? tag : plain(tag));
  const spaced = plain(text) === text ? text : text.replace(MARKUP_OR_MARGIN, strict);
  return spaced.replace(/^\s+<\?xml\s[^<>]*>/, (declaration) => ' '.repeat(declaration.length));
}

/** The file's root element, which must be `root`, or else why it cannot be read. */
export function parseXml(source: SourceFile, root: string): Element | Diagnostic {
  const beyond = beyondLimits(source);
  if (beyond) return beyond;
  const { parseXml: parse, XmlError } = library();
  const hint = 'Save it again from TwinCAT, or restore it from version control.';
  try {
    const found = parse(strictXml(source.text), { includeOffsets: true, preserveCdata: true }).root;
    if (found?.name === root) return found;
    const message = `Expected a <${root}> element, as TwinCAT writes it.`;
    return error('twincat-file', source.span(found?.start ?? 0), message, hint);
  } catch (thrown) {
    if (!(thrown instanceof XmlError)) throw thrown;
    const reason = thrown.message.replace(/ \(line \d+[^]*$/, '');
    const where = source.span(Math.min(thrown.pos, source.text.length));
    return error('twincat-file', where, `This is not well-formed XML: ${reason}.`, hint);
  }
}

export function children(parent: Element | undefined, name?: string): Element[] {
  const elements = (parent?.children ?? []).filter((each): each is Element => 'attributes' in each);
  return name === undefined ? elements : elements.filter((each) => each.name === name);
}

export function child(parent: Element | undefined, name: string): Element | undefined {
  return children(parent, name)[0];
}

export function childText(parent: Element | undefined, name: string): string | undefined {
  return child(parent, name)?.text.trim() || undefined;
}

/** The element's name in its start tag. */
export function tagSpan(source: SourceFile, { start, name }: Element): Span {
  return source.span(start + 1, start + 1 + name.length);
}

/** Where `text` is written within the element, or else the element's tag. */
export function spanWithin(source: SourceFile, element: Element, text: string): Span {
  const from = element.start + 1 + element.name.length;
  const at = source.text.slice(from, element.end).indexOf(text);
  return at < 0 ? tagSpan(source, element) : source.span(from + at, from + at + text.length);
}

const CDATA_OPENER = '<![CDATA['.length;

/** For each character of a node, where it is written: an entity takes several for one. */
function* offsetsIn(source: SourceFile, { type, text, start, end }: ParseXml.XmlText) {
  if (type === 'cdata') {
    for (let index = 0; index < text.length; index++) yield start + CDATA_OPENER + index;
    return;
  }
  for (let at = start; at < end; at++) {
    yield at;
    if (source.text[at] !== '&') continue;
    const entity = source.text.slice(at, source.text.indexOf(';', at));
    // A character beyond 16 bits is two in a string.
    if (entity[1] === '#' && Number(entity.slice(2).replace('x', '0x')) > 0xffff) yield at;
    at += entity.length;
  }
}

/** The Structured Text inside an element. */
export function fragmentOf(source: SourceFile, element: Element): Fragment {
  const parts = element.children.filter((each): each is ParseXml.XmlText => {
    return each.type === 'text' || each.type === 'cdata';
  });
  const [only] = parts;
  if (parts.length === 1 && only?.type === 'cdata') {
    return { source, text: only.text, offsetOf: (index) => only.start + CDATA_OPENER + index };
  }
  const text = parts.map((part) => part.text).join('');
  const offsets = new Int32Array(text.length);
  let count = 0;
  for (const part of parts) for (const offset of offsetsIn(source, part)) offsets[count++] = offset;
  return { source, text, offsetOf: (index) => offsets[index] ?? element.end };
}
