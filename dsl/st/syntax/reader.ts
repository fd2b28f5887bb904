// Reads the pieces that every file format is made of: headings, sections and bodies.
import { type Diagnostic, error, warning } from '../../source/diagnostic.js';
import type { SourceFile, Span } from '../../source/source-file.js';
import { batches } from './blocks.js';
import type { Defines } from './builders/conditions.js';
import type { Heading } from './builders/headings.js';
import { tokenise } from './lexer.js';
import { lostCharacter } from './literals.js';
import { match } from './match.js';
import { applyPragmas, initialDefines } from './pragmas.js';
import { repair } from './recovery.js';
import { intendedWord, misspelling } from './syntax-error.js';
import { find, type Fragment, join, type Token, type Tokens } from './token.js';
import type { Body, VariableSection } from './tree.js';

/** Each repair matches its piece again, and a file with more errors is hardly Structured Text. */
const MAX_ERRORS_IN_PIECE = 10;
const MAX_ERRORS_IN_FILE = 100;
/** More than any heading needs. */
const HEADING_TOKENS = 300;

/** A heading with its variables. Either is absent if it has a syntax error. */
export interface Signature {
  readonly heading?: Heading;
  readonly sections?: readonly VariableSection[];
  /** The tokens after the last section. */
  readonly rest: Tokens;
}

const SECTION_WORDS = ['VAR_INPUT', 'VAR_OUTPUT', 'VAR_IN_OUT', 'VAR_TEMP', 'VAR_INST', 'END_VAR'];

/** No name stands alone between two declarations, as the keyword of a section does. */
function standsAlone(tokens: Tokens, at: number): boolean {
  const previous = tokens[at - 1]?.kind;
  const leads = previous === ';' || previous === 'END_VAR' || (at === 2 && previous === '<name>');
  return leads && /^(<name>|[A-Z_]+|constant)$/.test(tokens[at + 1]?.kind ?? 'END');
}

export function opensSection({ kind }: Token): boolean {
  return kind.startsWith('VAR');
}

export class Reader {
  readonly diagnostics: Diagnostic[] = [];
  private readonly defines: Map<string, string>;
  private errors = 0;
  private errorLine = 0;
  /** Where a comment that never ends begins. All that seems to be missing may lie inside it. */
  private unclosed: Token | undefined;

  constructor(
    readonly source: SourceFile,
    defines: Defines,
  ) {
    this.defines = initialDefines(defines);
  }

  tokens(fragment: Fragment): Tokens {
    const tokens = applyPragmas(this.lex(fragment), this.defines, this.diagnostics);
    for (const { literal, text, span } of tokens) {
      const lost = literal?.kind === 'string' && !literal.wide && lostCharacter(text);
      if (!lost) continue;
      const message = `A STRING cannot hold '${lost}', which becomes '?'.`;
      const hint = 'Use a WSTRING, written between double quotes.';
      this.diagnostics.push(warning('lost-character', span, message, hint));
    }
    this.unclosed = tokens.at(-1)?.kind === '<unclosed>' ? tokens.at(-1) : undefined;
    if (this.unclosed?.problem) {
      const { code = 'syntax', message, hint } = this.unclosed.problem;
      this.report(error(code, this.unclosed.span, message, hint));
    }
    return tokens;
  }

  protected lex(fragment: Fragment): Tokens {
    return tokenise(fragment);
  }

  /** No further error would be reported. */
  get hasGivenUp(): boolean {
    return this.errors >= MAX_ERRORS_IN_FILE;
  }

  /** Keeps the first error of each line: a second one there nearly always follows from it. */
  report(diagnostic: Diagnostic): void {
    const { line, message } = diagnostic;
    const repeated = this.errors > 0 && message === this.unclosed?.problem?.message;
    if (line === this.errorLine && this.source.lineText(line).length < 500) return;
    if (repeated && this.diagnostics.some((each) => each.message === message)) return;
    this.errorLine = line;
    if (++this.errors <= MAX_ERRORS_IN_FILE) this.diagnostics.push(diagnostic);
  }

  /** Reports that `opener` lacks its closing word. */
  reportUnclosed(opener: Token, closer: string, hint?: string): void {
    if (this.unclosed) return;
    const message = `This ${opener.kind.toUpperCase()} has no ${closer}.`;
    this.report(error('syntax', opener.span, message, hint ?? `End it with ${closer}.`));
  }

  /** The tree of tokens that have no error. Every error that can be told apart is reported. */
  parse<T>(rule: string, tokens: Tokens, end: Span): T | undefined {
    const { tree, sound } = this.parseAround<T>(rule, tokens, end);
    return sound ? tree : undefined;
  }

  /** The tree of the tokens, with the pieces that have errors set aside where that can be done. */
  private parseAround<T>(rule: string, tokens: Tokens, end: Span): { tree?: T; sound: boolean } {
    let invented = false;
    for (let errors = 0; errors < MAX_ERRORS_IN_PIECE; errors++) {
      const result = match<T>(rule, tokens, end);
      if ('tree' in result)
        return { tree: invented ? undefined : result.tree, sound: errors === 0 };
      // A block that seems open after a repair was most likely closed by what was set aside.
      const follows = errors > 0 && /^Expected (END_|a statement)/.test(result.diagnostic.message);
      if (follows) break;
      this.report(result.diagnostic);
      const mendable = /^(body|section|typeBlock)$/.test(rule) && this.errors < MAX_ERRORS_IN_FILE;
      const mended = mendable && result.at !== undefined && repair(tokens, result.at);
      if (!mended) break;
      tokens = mended.tokens;
      invented ||= mended.invented;
    }
    return { sound: false };
  }

  body(tokens: Tokens, end: Span): Body {
    return Array.from(batches(tokens)).flatMap((batch): Body => {
      const span = join((batch[0] as Token).span, (batch.at(-1) as Token).span);
      const tree = this.hasGivenUp ? undefined : this.parseAround<Body>('body', batch, end).tree;
      return tree ?? [{ kind: 'broken', span }];
    });
  }

  /** How many of the tokens make the heading that they start with. */
  headingLength(tokens: Tokens, end: Span): number {
    const result = match<number>('leadingHeading', tokens.slice(0, HEADING_TOKENS), end);
    return 'tree' in result ? result.tree : 0;
  }

  signature(rule: string, tokens: Tokens, end: Span): Signature {
    tokens = this.respelt(tokens);
    let length = find(tokens, 0, opensSection);
    const before = tokens.slice(0, length);
    // A statement before the first section is not part of the heading, whatever else it is.
    if (length === tokens.length || before.some(({ kind }) => kind === ':=')) {
      length = this.headingLength(tokens, end);
      const [next = '', after] = [tokens[length]?.kind, tokens[length + 1]?.kind];
      const unfinished = /^(:|,|\(|\[|extends|implements)$/.test(next) && after !== ':=';
      if ((length === 0 || unfinished) && rule !== 'accessorHeading') {
        this.parse(rule, before, end);
        return { rest: [] };
      }
    }
    const heading = this.parse<Heading>(rule, tokens.slice(0, length), end);
    return { heading, ...this.sections(tokens.slice(length), end) };
  }

  /** Mends the misspelt keyword of a section, without which its variables would read as statements. */
  private respelt(tokens: Tokens): Tokens {
    return tokens.map((token, at) => {
      const suspect = standsAlone(tokens, at) && /^(VAR|END)/i.test(token.text);
      const problem = suspect && misspelling(token, SECTION_WORDS);
      if (!problem) return token;
      this.report(problem);
      return { ...token, kind: intendedWord(token, SECTION_WORDS) ?? token.kind };
    });
  }

  /** Reads the sections that the tokens start with. */
  sections(tokens: Tokens, end: Span): Omit<Signature, 'heading'> {
    const sections: (VariableSection | undefined)[] = [];
    let at = 0;
    for (let opener = tokens[at]; opener && opensSection(opener); opener = tokens[at]) {
      const stop = find(tokens, at + 1, (each) => each.kind === 'END_VAR' || opensSection(each));
      if (tokens[stop]?.kind === 'END_VAR') {
        sections.push(this.parse('section', tokens.slice(at, stop + 1), end));
        at = find(tokens, stop + 1, ({ kind }) => kind !== ';');
      } else {
        this.reportUnclosed(opener, 'END_VAR');
        sections.push(undefined);
        at = stop;
      }
    }
    const sound = sections.every((section) => section !== undefined);
    return { sections: sound ? sections : undefined, rest: tokens.slice(at) };
  }
}
