// Turns all that the grammar would have taken at some token into a few words and a likely fix.
import { distance } from 'fastest-levenshtein';
import { DECIMAL_POINT_HINT, withPointHint } from '../../source/decimal-comma.js';
import { type Diagnostic, error } from '../../source/diagnostic.js';
import type { Span } from '../../source/source-file.js';
import { BLOCK_CLOSERS, unclosedBlock } from './blocks.js';
import { keywords } from './grammar.js';
import { isName, type Token, type Tokens } from './token.js';

export interface Mismatch {
  readonly tokens: Tokens;
  readonly at: number;
  /** Terminals of the grammar, and `a name`. */
  readonly expected: ReadonlySet<string>;
  readonly end: Span;
}

/** What people bring from other languages. */
const FOREIGN: Readonly<Record<string, string>> = {
  '==': "Compare with '='.",
  '!=': "Write '<>' for 'not equal'.",
  '&&': 'Write AND.',
  '||': 'Write OR.',
  '+=': 'Write it out: x := x + 1.',
  '-=': 'Write it out: x := x - 1.',
  '*=': 'Write it out: x := x * 2.',
  '/=': 'Write it out: x := x / 2.',
};

/** Where several tokens would do, the first of these is the one most likely to be missing. */
const LIKELY = ['THEN', 'DO', 'OF', 'TO', ';', ')', ']', ':', '..', ':=', '[', '(', ','];
const STATEMENT_WORDS = ['ELSIF', 'ELSE', 'CASE', 'WHILE', 'REPEAT', 'UNTIL'];

export function quote({ text }: Token): string {
  const shown = text.length > 30 ? `${text.slice(0, 27)}...` : text;
  return /^['"]/.test(shown) ? shown : `'${shown}'`;
}

function lineOf({ span }: Token): number {
  return span.source.position(span.start).line;
}

function spelt(terminal: string): string {
  return /^[\w{]/.test(terminal) ? terminal.toUpperCase() : `'${terminal}'`;
}

function summarise({ expected, tokens, at }: Mismatch): string {
  const found = tokens[at]?.kind;
  if (found === 'END_REPEAT' && expected.has('UNTIL')) return 'UNTIL and a condition';
  if (expected.has('WHILE') || (tokens[at - 1]?.kind === ':' && isName(tokens[at]))) {
    return 'a statement';
  }
  const closer = ['END_STRUCT', 'END_UNION'].find((word) => expected.has(word));
  if (closer && found?.startsWith('END_')) return closer;
  if (expected.has('extends') && expected.has(':') && isName(tokens[at])) return "':'";
  const startsStatement = tokens[at - 2] === undefined || tokens[at - 2]?.kind === ';';
  if (startsStatement && expected.has('S=') && found !== '=') return "':=' or '('";
  if (found === '=' && expected.has(':=')) return "':='";
  if (expected.has('<literal>')) return 'an expression';
  if (expected.has('ARRAY')) return 'a type';
  if (expected.has('a name')) return 'a name';
  if (expected.has('<address>')) return 'an address such as %IX0.0';
  // Inside a list, more of the list is likelier than its end if an operand follows on the same line.
  const operand = isName(tokens[at]) || found === '<literal>';
  const bracket = unclosedBracket(tokens, at);
  if (bracket && expected.has(bracket)) {
    return operand && expected.has(',') ? `',' or '${bracket}'` : `'${bracket}'`;
  }
  const likely = LIKELY.find((terminal) => expected.has(terminal));
  if (likely) return spelt(likely);
  const words = [...expected].filter((terminal) => /^\w+$/.test(terminal)).map(spelt);
  return words.length > 0 && words.length <= 3 ? words.join(' or ') : 'the end of the line';
}

function unclosedBracket(tokens: Tokens, before: number): string | undefined {
  const open: string[] = [];
  for (const { kind } of tokens.slice(0, before)) {
    if (kind === '(' || kind === '[') open.push(kind === '(' ? ')' : ']');
    else if (kind === ')' || kind === ']') open.pop();
  }
  return open.at(-1);
}

/** A misspelt keyword reads as a name, so the grammar stumbles on it or just after it. */
function misspeltKeyword({ tokens, at, expected }: Mismatch): Diagnostic | undefined {
  const [before, previous, found] = [tokens[at - 2], tokens[at - 1], tokens[at]];
  if (previous?.text.toUpperCase() === 'END' && found && keywords.has(`END_${found.kind}`)) {
    return error('syntax', previous.span, `Expected END_${found.kind}, in one word.`);
  }
  const startsLine = previous && (!before || lineOf(before) < lineOf(previous));
  const suspects: [Token | undefined, string[]][] = [
    [found, ['THEN', 'extends', 'implements'].filter((word) => expected.has(word))],
    [startsLine ? previous : undefined, [...STATEMENT_WORDS, ...BLOCK_CLOSERS, 'END_STRUCT']],
  ];
  for (const [suspect, words] of suspects) {
    const problem = misspelling(suspect, words);
    if (problem) return problem;
  }
  return undefined;
}

/** The keyword that a name is at most one slip of the fingers away from. */
export function intendedWord(token: Token | undefined, words: readonly string[]) {
  if (token?.kind !== '<name>') return undefined;
  const text = token.text.toUpperCase();
  const letters = (word: string) => Array.from(word.toUpperCase()).sort().join('');
  const slip = (word: string) => distance(text, word.toUpperCase()) <= 1;
  return words.find((word) => slip(word) || letters(word) === letters(text));
}

export function misspelling(token: Token | undefined, words: readonly string[]) {
  const word = intendedWord(token, words)?.toUpperCase();
  if (!token || word === undefined) return undefined;
  return error('syntax', token.span, `Expected ${word}, not ${quote(token)}.`);
}

/** A statement could start here, but the tokens end or close another block than the open one. */
function unclosed({ tokens, at, expected, end }: Mismatch): Diagnostic | undefined {
  const found = tokens[at];
  if (found && !/^(END_|ELS|UNTIL|\{E)/.test(found.kind)) return undefined;
  const block = unclosedBlock(tokens.slice(0, at));
  if (!block || !expected.has(block.closer)) return undefined;
  const misspelt = tokens.findLast((each) => intendedWord(each, [block.closer]));
  if (misspelt) return misspelling(misspelt, [block.closer]);
  const message = `Expected ${block.closer}${found ? `, not ${quote(found)}` : ''}.`;
  const { opener } = block;
  const chained = tokens.find((each, index) => isElseIf(each, tokens[index + 1]));
  const hint =
    chained && block.closer === 'END_IF'
      ? `ELSE IF on line ${lineOf(chained)} opens a second IF. Did you mean ELSIF?`
      : `The ${opener.kind} on line ${lineOf(opener)} is still open.`;
  return error('syntax', found?.span ?? end, message, hint);
}

function isElseIf(first: Token, second: Token | undefined): boolean {
  return first.kind === 'ELSE' && second?.kind === 'IF' && lineOf(first) === lineOf(second);
}

/** Whether the token is a comma with a digit on either side, in no name. */
function isDecimalComma(tokens: Tokens, at: number): boolean {
  const [left, comma, right] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (!left || comma?.kind !== ',' || !right || left.kind === '<name>') return false;
  return right.span.start === left.span.end + 1 && /\d$/.test(left.text) && /^\d/.test(right.text);
}

function hintFor({ tokens, at }: Mismatch, wanted: string): string | undefined {
  const [previous, kind = '', next] = [tokens[at - 1], tokens[at]?.kind, tokens[at + 1]];
  if (previous?.kind === 'RETURN' && kind !== '' && !/^[A-Z]/.test(kind)) {
    return "A result is given by assigning to the function's name.";
  }
  if (/^[-+]$/.test(kind) && next?.kind === kind) return `Write it out: x := x ${kind} 1.`;
  if ([at - 1, at].some((comma) => isDecimalComma(tokens, comma))) return DECIMAL_POINT_HINT;
  const fraction =
    previous?.kind === '.' && kind === '<part>' && /^\d+$/.exec(tokens[at]?.text ?? '');
  if (fraction) return `A number begins with a digit: 0.${fraction[0]}`;
  if (previous?.kind === ':' && isName(tokens[at]) && tokens[at - 2]?.kind === '<name>') {
    return 'Variables are declared between VAR and END_VAR, before the first statement.';
  }
  if (FOREIGN[kind]) return FOREIGN[kind];
  if (kind === '=' && wanted === "':='") return "':=' assigns; '=' only compares.";
  if (kind === ':=' && wanted === "':'") return 'A declaration reads name : TYPE := value;';
  if (kind.startsWith('VAR') && wanted === 'a statement') {
    return 'Variables are declared before the first statement.';
  }
  if (kind.startsWith('{')) return 'Such a pragma must stand around whole statements.';
  if (/^[A-Z_]+$/.test(kind) && [':', ':=', ','].includes(next?.kind ?? '')) {
    return `${kind} is a reserved word: choose another name.`;
  }
  if (/^(END_|ELS|UNTIL)/.test(kind) && wanted === 'a statement') {
    return `Nothing is open here that ${kind} could belong to.`;
  }
  return undefined;
}

export function describeFailure(mismatch: Mismatch): Diagnostic {
  const { tokens, at, end } = mismatch;
  const [previous, found] = [tokens[at - 1], tokens[at]];
  if (found?.problem) {
    // A comma cuts a literal such as T#1,5s into two wrong ones.
    const { message, hint } = found.problem;
    const isCut = isDecimalComma(tokens, at + 1) || isDecimalComma(tokens, at - 1);
    return error('syntax', found.span, message, isCut ? withPointHint(hint) : hint);
  }
  const special = misspeltKeyword(mismatch) ?? unclosed(mismatch);
  if (special) return special;

  const wanted = summarise(mismatch);
  const hint = hintFor(mismatch, wanted);
  // What is missing at the end of a line is reported there, not at the start of the next one.
  const endsLine = previous && (!found || lineOf(found) > lineOf(previous));
  if (endsLine && !hint && previous.kind !== ';' && wanted !== 'a statement') {
    const where = previous.span.source.span(previous.span.end);
    const add = /^(a |an |the )| or /.test(wanted) ? undefined : `Add ${wanted} here.`;
    return error('syntax', where, `Expected ${wanted} after ${quote(previous)}.`, add);
  }
  if (!found) return error('syntax', end, `Expected ${wanted}.`);
  if (FOREIGN[found.kind]) {
    return error('syntax', found.span, `${quote(found)} is not an operator.`, hint);
  }
  return error('syntax', found.span, `Expected ${wanted}, not ${quote(found)}.`, hint);
}
