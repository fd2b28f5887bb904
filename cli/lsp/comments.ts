// The comment that goes with a declaration, and the unit that it names.
import { attributeOf, type NamedSymbol } from '../../dsl/st/model/symbols.js';

/** Code, with its strings, up to a comment that ends the line. */
const TRAILING = /^(?:'[^']*'|"[^"]*"|[^'"])*?(?:\/\/+<?(.*)|\(\*+<?(.*?)\*+\)|\/\*+(.*?)\*+\/)/;
const LINE_COMMENT = /^\s*\/\/+ ?(.*)/;
const PRAGMA = /^\s*\{.*\}\s*$/;
/** In TwinCAT's files the first and the last line of the ST share theirs with the XML. */
const XML = /^.*<!\[CDATA\[|\]\]>.*$/g;
/** What may stand before the name that a comment above the line is about. */
const HEADING =
  /^\s*((PROGRAM|FUNCTION\w*|INTERFACE|CLASS|TYPE|METHOD|PROPERTY\w*|ACTION)\s[\w\s]*|[\w\s,]*)$/i;

function blockAbove(lineAt: (line: number) => string, last: number): string[] {
  const lines: string[] = [];
  for (let line = last; line > 0; line--) {
    const text = lineAt(line);
    lines.unshift(text.replace(/^\s*[(/]\*+|\*+[)/]\s*$|^\s*\* /g, '').trim());
    // A comment that follows code belongs to that code.
    if (/[(/]\*/.test(text)) return /^\s*[(/]\*/.test(text) ? lines : [];
  }
  return [];
}

function commentAbove(lineAt: (line: number) => string, declared: number): string {
  let line = declared - 1;
  while (line > 0 && PRAGMA.test(lineAt(line))) line--;
  const lines = line > 0 && /\*[)/]\s*$/.test(lineAt(line)) ? blockAbove(lineAt, line) : [];
  for (; line > 0 && LINE_COMMENT.test(lineAt(line)); line--) {
    lines.unshift(lineAt(line).replace(LINE_COMMENT, '$1'));
  }
  return lines.join('\n').trim();
}

/** The comment at the end of the declaration's line or, if there is none, right above it. */
export function commentOf({ span: { source, start, end } }: NamedSymbol): string {
  const { line, column } = source.position(start);
  const text = source.lineText(line);
  const trailing = TRAILING.exec(text.slice(column - 1 + end - start).replace(XML, ''));
  if (trailing) return (trailing[1] ?? trailing[2] ?? trailing[3] ?? '').trim();
  if (!HEADING.test(text.slice(0, column - 1).replace(XML, ''))) return '';
  return commentAbove((at) => source.lineText(at).replace(XML, ''), line);
}

const BASE = String.raw`(?:[numµμk]?(?:m|s|V|A|Hz|J|W|l)|min|h|rpm|bar|deg(?:rees)?|°C?|%)(?:\^?[23]|[²³])?`;
const UNIT = String.raw`(?:[\d.]+ ?)?${BASE}(?:/${BASE})*`;
/** 'A ramp' has no unit, so a single letter counts only where no word follows it. */
const UNIT_FORMS = [
  new RegExp(String.raw`^(${UNIT})(?:[,;:.]|$)`),
  new RegExp(String.raw`^(?![A-Za-z] |min )(${UNIT}) `),
  new RegExp(String.raw`[[(](${UNIT})[\])]`),
  new RegExp(String.raw`\bin (${UNIT}|seconds)(?:[,;:. ]|$)`),
];

/** From `{attribute 'unit' := 'mm'}`, or else from the comment. */
export function unitOf(symbol: NamedSymbol): string | undefined {
  const stated = attributeOf(symbol, 'unit')?.value;
  if (stated !== undefined || (symbol.kind !== 'variable' && symbol.kind !== 'property'))
    return stated;
  const comment = commentOf(symbol);
  return UNIT_FORMS.map((form) => form.exec(comment)?.[1]).find(Boolean);
}
