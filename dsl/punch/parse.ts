// Reads the text of a punch job into blocks of words.
import type * as Ohm from 'ohm-js';
import { DECIMAL_POINT_HINT } from '../source/decimal-comma.js';
import { error, type Location } from '../source/diagnostic.js';
import { beyondLineLimits } from '../source/line-limits.js';
import type { SourceFile } from '../source/source-file.js';
import { StoredGrammar } from '../source/stored-grammar.js';
import { plain } from '../source/typography.js';
import type { Report } from './report.js';

export const punchGrammar = new StoredGrammar('punch-grammar', 'dsl/punch/punch.ohm');

export interface Word {
  readonly letter: string;
  readonly value: number;
  /** As typed, in upper case and without spaces. */
  readonly text: string;
  readonly where: Location;
}

export interface PunchBlock {
  /** It begins with a slash. */
  readonly skippable: boolean;
  /** The number of a `*01` to `*03` line. */
  readonly data?: number;
  readonly words: readonly Word[];
  readonly where: Location;
}

export interface ParsedJob {
  readonly name?: string;
  readonly blocks: readonly PunchBlock[];
}

interface Token {
  readonly kind: 'skip' | 'data' | 'word' | 'name';
  readonly text: string;
  readonly start: number;
}

const LIMITS = { longest: 16_384, most: 500_000 };
/** A file with more wrong lines is hardly a punch job. */
const MOST_ERRORS = 20;
const NAME_LENGTH = 8;
/** A first line such as T2 is a block. One such as O1234 or P1 can only be a name. */
const BLOCK_START = /^([GNXYTMUVWFC]\s*[-+.\d]|A\s*\d+\s*G)/;

const SYNTAX_HINTS: readonly (readonly [RegExp, string])[] = [
  [/\d,\d/, DECIMAL_POINT_HINT],
  [/\([^)]*$/, 'Close the comment with ) on the same line.'],
  [/[GMTN]\d*O|[XYJKP]O/, 'This is the letter O: write the digit 0.'],
  [/[\d.]\s+[\d.]/, 'Take the space out of the number, or give the second number its letter.'],
  [/;/, 'A semicolon ends a block. Put a comment in parentheses.'],
];

let language: { grammar: Ohm.Grammar; semantics: Ohm.Semantics } | undefined;

function loadLanguage() {
  const grammar = punchGrammar.load();
  const token = (kind: Token['kind'], { source, sourceString }: Ohm.Node): Token[] => [
    { kind, text: sourceString, start: source.startIdx },
  ];
  const within = (children: Ohm.Node[]) => children.flatMap(tokensOf);
  const semantics = grammar.createSemantics().addOperation<Token[]>('tokens', {
    skip(_slash) {
      return token('skip', this);
    },
    data(_star, _gap, _digits) {
      return token('data', this);
    },
    word(_letter, _gap, _number) {
      return token('word', this);
    },
    name(_first, _gaps, _rest) {
      return token('name', this);
    },
    blank: (_blank) => [],
    _nonterminal: (...children) => within(children),
    _iter: (...children) => within(children),
    _terminal: () => [],
  });
  semantics.addOperation<Token[][]>('blocks', {
    line: (_blank, first, _ends, _blanks, rest, _end) => [first, ...rest.children].map(tokensOf),
  });
  return { grammar, semantics };
}

function tokensOf(node: Ohm.Node | Ohm.Dict): Token[] {
  return (node as unknown as { tokens(): Token[] }).tokens();
}

function blockOf(tokens: readonly Token[], line: Location): PunchBlock {
  const place = (start: number, length: number) => ({ ...line, column: start + 1, length });
  const words = tokens
    .filter(({ kind }) => kind === 'word')
    .map(({ text, start }) => {
      const bare = text.replace(/\s/g, '');
      const value = Number(bare.slice(1));
      return { letter: bare.charAt(0), value, text: bare, where: place(start, text.length) };
    });
  const data = tokens.find(({ kind }) => kind === 'data');
  const start = tokens[0]?.start ?? 0;
  const end = Math.max(...tokens.slice(-1).map((token) => token.start + token.text.length));
  return {
    skippable: tokens[0]?.kind === 'skip',
    data: data && Number(data.text.slice(1)),
    words,
    where: place(start, end - start),
  };
}

function syntaxError(text: string, offset: number, line: Location) {
  const found = offset < text.length ? `'${text.charAt(offset)}'` : 'the end of the line';
  const message = `A block is letters, each with a number. It cannot go on with ${found}.`;
  const hint = SYNTAX_HINTS.find(([pattern]) => pattern.test(text))?.[1];
  return error('punch-syntax', { ...line, column: offset + 1 }, message, hint);
}

/** Each line that is wrong gets an error, and is left out. */
export function parsePunch(source: SourceFile, report: Report): ParsedJob {
  const beyond = beyondLineLimits(source, 'punch-too-long', LIMITS);
  if (beyond) {
    report.add(beyond);
    return { blocks: [] };
  }
  const { grammar, semantics } = (language ??= loadLanguage());
  const blocks: PunchBlock[] = [];
  let name: string | undefined;
  let atTop = true;
  for (const [index, sourceLine] of source.text.split('\n').entries()) {
    if (report.diagnostics.length >= MOST_ERRORS) break;
    const line = { file: source.path, line: index + 1, column: 1, sourceLine };
    // Only ASCII, so that the columns stay as they are.
    const text = plain(sourceLine).replace(/[a-z]+/g, (letters) => letters.toUpperCase());
    const match = grammar.match(text, 'line');

    const named = atTop ? grammar.match(text, 'nameLine') : undefined;
    const title = named?.succeeded() ? tokensOf(semantics(named))[0]?.text : undefined;
    if (title !== undefined && !(match.succeeded() && BLOCK_START.test(title))) {
      name = title;
      atTop = false;
      if (title.replace(/\s/g, '').length <= NAME_LENGTH) continue;
      const message = `A program's name has at most ${NAME_LENGTH} letters and digits.`;
      report.add(error('punch-syntax', line, message, 'Put a longer title in parentheses.'));
    } else if (match.failed()) {
      atTop = false;
      report.add(syntaxError(text, match.getInterval().startIdx, line));
    } else {
      const found = (semantics(match) as unknown as { blocks(): Token[][] }).blocks();
      for (const tokens of found.filter((each) => each.some(({ kind }) => kind !== 'skip'))) {
        const block = blockOf(tokens, line);
        blocks.push(block);
        atTop &&= block.data !== undefined;
      }
    }
  }
  return { name, blocks };
}
