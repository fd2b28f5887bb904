// Cuts text into tokens. Characters that make no token become an `<invalid>` one, which is reported
// only if the parser reaches it: the branch of a conditional pragma that is not taken may hold anything.
import { figure } from '../../source/figures.js';
import type { Span } from '../../source/source-file.js';
import { plain } from '../../source/typography.js';
import { keywords } from './grammar.js';
import { readAddress, readLiteral } from './literals.js';
import { type Fragment, isName, type Problem, type Token } from './token.js';

export const MOST_TOKENS = 1_000_000;
const LONGEST_WORD = 1000;
/** A search for the end of a string keeps a note of each escape in it. */
const LONGEST_LINE = 1_000_000;

const BLANK = /\s+|\/\/[^\n]*/y;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/uy;
/** Nine tokens in ten: a word that begins no literal and no operator, or a mark that begins nothing. */
const COMMON =
  /[ \t\n]*(?:([A-Za-z_]\w{0,99})(?![\w#\u0080-\uFFFF]|[ \t]*=)|(:=|[;,)[\]]|\((?!\*)))/y;
const PART = /\d+|%[XBWDL]\d+/iy;
const ADDRESS = /%[A-Z]+(?:\*|\d+(?:\.\d+)*)/iy;
const SYMBOL = /:=|=>|<=|>=|<>|\*\*|\.\.|==|!=|&&|\|\||[-+*/]=|[-+*/=<>&^.,:;()[\]]/y;
const STRING = String.raw`'[^'$\n]*(?:\$.[^'$\n]*)*'|"[^"$\n]*(?:\$.[^"$\n]*)*"`;
const NUMBER = String.raw`\d[\d_]*(?:#\w*|(?:\.(?!\.)[\d_]*)?(?:E[-+]?\d+)?\w*)`;
const CLOCK = String.raw`\d+:\d+(?::\d+(?:\.\d+)?)?`;
const PLAIN_LITERAL = new RegExp(`${NUMBER}|${STRING}`, 'iy');
/** The extent of a literal with a prefix. It is generous, so that a wrong one is one token. */
const TYPED_LITERAL = new RegExp(
  [
    String.raw`L?(?:DT|DATE_AND_TIME)#\d+-\d+-\d+-${CLOCK}`,
    String.raw`L?(?:D|DATE)#\d+-\d+-\d+`,
    String.raw`L?(?:TOD|TIME_OF_DAY)#${CLOCK}`,
    String.raw`L?(?:T|TIME)#[-+]?\d(?:\w|\.\d)*`,
    String.raw`\w+#(?:[-+]?${NUMBER}|${STRING}|\w*)`,
  ].join('|'),
  'iy',
);
const SET_OR_RESET = /(?:S|R|REF)[ \t]*=(?![>=])/iy;
const ENDS_OPERAND = new Set([']', ')', '^', '<part>', '<address>']);

/** Keywords of the standard or of TwinCAT whose feature Sinker does not have. */
const UNSUPPORTED = new Map([
  ['VAR_ACCESS', 'VAR_ACCESS is not supported.'],
  ['VAR_GENERIC', 'VAR_GENERIC is not supported.'],
  ['INITIAL_STEP', 'A sequential function chart (SFC) is not supported.'],
]);

class Lexer {
  private readonly tokens: Token[] = [];
  /** With plain spaces and minus signs. Strings and pragmas are taken from the text as written. */
  private readonly text: string;
  private at = 0;

  constructor(private readonly fragment: Fragment) {
    this.text = plain(fragment.text);
  }

  run(): Token[] {
    const long = longLine(this.text);
    if (long !== undefined) {
      this.at = long;
      return this.giveUp(`A line can have ${figure(LONGEST_LINE)} characters at most.`);
    }
    while (this.at < this.text.length) {
      if (this.tokens.length > MOST_TOKENS) {
        return this.giveUp(`A file can have ${figure(MOST_TOKENS)} words and symbols at most.`);
      }
      if (this.commonToken()) continue;
      const blank = this.match(BLANK);
      if (blank) this.at += blank.length;
      else if (this.text.startsWith('(*', this.at)) this.nestedComment();
      else if (this.text.startsWith('/*', this.at)) this.flatComment();
      else if (this.text[this.at] === '{') this.pragma();
      else this.token();
    }
    return this.tokens;
  }

  /** Nothing of the text is parsed. */
  private giveUp(message: string): Token[] {
    this.tokens.length = 0;
    const problem = { code: 'too-complex', message, hint: 'Split it into smaller ones.' } as const;
    this.push('<unclosed>', this.text.charAt(this.at), { problem });
    return this.tokens;
  }

  /** A short way for what `token` would find too. */
  private commonToken(): boolean {
    COMMON.lastIndex = this.at;
    const found = COMMON.exec(this.text);
    const text = found?.[1] ?? found?.[2];
    if (text === undefined) return false;
    const key = text.toUpperCase();
    if (UNSUPPORTED.has(key)) return false;
    this.at = COMMON.lastIndex - text.length;
    const kind = found?.[2] ?? ((!this.followsDot() && keywords.get(key)) || '<name>');
    this.push(kind, text);
    return true;
  }

  private followsDot(): boolean {
    return this.text[this.at - 1] === '.' && this.tokens.at(-1)?.kind === '.';
  }

  private token(): void {
    const afterDot = this.followsDot();
    let text: string | undefined;
    if (afterDot && (text = this.match(PART))) this.push('<part>', text);
    else if ((text = this.match(WORD))) this.word(text, afterDot);
    else if ((text = this.match(SYMBOL))) this.push(text, text);
    else if ((text = this.match(PLAIN_LITERAL))) this.literal(text);
    else if ((text = this.match(ADDRESS))) this.address(text);
    else if ((text = this.match(/@EXTERNAL\b/iy))) this.push('@EXTERNAL', text);
    else this.stray();
  }

  private word(text: string, afterDot: boolean): void {
    const key = text.toUpperCase();
    const prefix = this.text[this.at + text.length] === '#';
    const literal = prefix && this.match(TYPED_LITERAL);
    const operator = key.length <= 3 && this.followsOperand() && this.match(SET_OR_RESET);
    const unsupported = UNSUPPORTED.get(key);
    if (literal) {
      this.literal(literal);
    } else if (operator) {
      this.push(`${key}=`, operator);
    } else if (unsupported !== undefined) {
      this.push(key, text, { problem: { message: unsupported } });
    } else if (text.length > LONGEST_WORD) {
      this.invalid(text, {
        message: `A name can have ${figure(LONGEST_WORD)} characters at most.`,
      });
    } else if (/\W/.test(text)) {
      const hint = 'A name is made of the letters A to Z, digits and underscores.';
      this.invalid(text, { message: `'${text}' is not a valid name.`, hint });
    } else {
      this.push((!afterDot && keywords.get(key)) || '<name>', text);
    }
  }

  /** Tells `lamp S= on` from the comparison in `IF S=1`. */
  private followsOperand(): boolean {
    const previous = this.tokens.at(-1);
    return ENDS_OPERAND.has(previous?.kind ?? '') || isName(previous);
  }

  private literal(matched: string): void {
    const text = /['"]$/.test(matched) ? this.written(this.at + matched.length) : matched;
    const literal = readLiteral(text, this.span(text));
    if ('message' in literal) this.invalid(text, literal);
    else this.push('<literal>', text, { literal });
  }

  private address(text: string): void {
    const address = readAddress(text, this.span(text));
    if ('message' in address) this.invalid(text, address);
    else this.push('<address>', text, { address });
  }

  private stray(): void {
    const character = String.fromCodePoint(this.text.codePointAt(this.at) ?? 0);
    if (character === "'" || character === '"') {
      const hint = `End it with ${character} on the same line. A dollar sign is written $$.`;
      this.invalid(this.match(/.*/y) ?? character, { message: 'This string does not end.', hint });
      return;
    }
    const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    const shown = /\p{C}/u.test(character) ? `U+${code}` : `'${character}'`;
    const message = `The character ${shown} has no meaning here.`;
    this.invalid(character, { message, hint: strayHint(character) });
  }

  private nestedComment(): void {
    const marks = /\(\*|\*\)/g;
    marks.lastIndex = this.at;
    let depth = 0;
    for (let mark = marks.exec(this.text); mark; mark = marks.exec(this.text)) {
      depth += mark[0] === '(*' ? 1 : -1;
      if (depth === 0) {
        this.at = marks.lastIndex;
        return;
      }
    }
    this.unclosed('(*', 'comment', "Close it with '*)'. Each '(*' inside it needs one too.");
  }

  private flatComment(): void {
    const end = this.text.indexOf('*/', this.at + 2);
    if (end < 0) this.unclosed('/*', 'comment', "Close it with '*/'.");
    else this.at = end + 2;
  }

  /** A brace between quotes does not end a pragma. */
  private pragma(): void {
    const marks = /'[^'\n]*'|\}/g;
    marks.lastIndex = this.at;
    let mark = marks.exec(this.text);
    while (mark && mark[0] !== '}') mark = marks.exec(this.text);
    if (mark) this.push('<pragma>', this.written(marks.lastIndex));
    else this.unclosed('{', 'pragma', "Close it with '}'.");
  }

  private unclosed(opener: string, what: string, hint: string): void {
    this.push('<unclosed>', opener, { problem: { message: `This ${what} does not end.`, hint } });
    this.at = this.text.length;
  }

  private invalid(text: string, problem: Problem): void {
    this.push('<invalid>', text, { problem });
  }

  private push(kind: string, text: string, more?: Partial<Token>): void {
    const span = this.span(text);
    this.tokens.push(more ? { kind, text, span, ...more } : { kind, text, span });
    this.at += text.length;
  }

  private written(end: number): string {
    return this.fragment.text.slice(this.at, end);
  }

  private span(text: string): Span {
    const { fragment, at } = this;
    return fragment.source.span(fragment.offsetOf(at), fragment.offsetOf(at + text.length - 1) + 1);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }
}

/** Where the first line that is too long begins. */
function longLine(text: string): number | undefined {
  for (let start = 0; start + LONGEST_LINE < text.length;) {
    const next = text.lastIndexOf('\n', start + LONGEST_LINE) + 1;
    if (next <= start) return start;
    start = next;
  }
  return undefined;
}

function strayHint(character: string): string | undefined {
  if (/[‘’“”´`]/.test(character)) return "Write a string between plain quotes: 'text'.";
  if (character === '!') return 'Write NOT.';
  if (character === '|') return 'Write OR.';
  if (character === '%') return 'Write MOD for a remainder, or an address such as %IX0.0.';
  if (character === '#') return "A comment starts with '//'.";
  return undefined;
}

export function tokenise(fragment: Fragment): Token[] {
  return new Lexer(fragment).run();
}
