// Takes the pragmas out of the tokens: settles conditional ones, and hands attributes to the token
// that follows them.
import { type Diagnostic, error, warning } from '../../source/diagnostic.js';
import type { Defines, Question } from './builders/conditions.js';
import { tokenise } from './lexer.js';
import { match } from './match.js';
import type { Token } from './token.js';
import type { Attribute, PragmaCondition } from './tree.js';

/** What TwinCAT's compiler defines about its target, with the values that hold for ours. */
const TARGET: Defines = new Map([
  ['ISLITTLEENDIAN', ''],
  ['ISFPUSUPPORTED', ''],
  ['REGISTERSIZE', '32'],
  ['PACKMODE', '8'],
]);

const ATTRIBUTE = /^attribute\s*['"]([^'"]*)['"]\s*(?::?=\s*(?:'(.*)'|"(.*)"|(\S+)))?$/is;

const UNCERTAIN =
  'This may not apply: under a condition about declarations, a message is always shown, as a warning.';

interface Conditional {
  readonly opener: Token;
  /** The tokens around the whole {IF} are kept. */
  readonly outerKept: boolean;
  kept: boolean;
  /** An earlier branch is certain to be taken. */
  settled: boolean;
  /** A condition asks about declarations, so the checker has to choose among the branches. */
  deferred: boolean;
  sawElse: boolean;
}

class Pragmas {
  private readonly output: Token[] = [];
  private readonly open: Conditional[] = [];
  private attributes: Attribute[] = [];

  constructor(
    private readonly defines: Map<string, string>,
    private readonly diagnostics: Diagnostic[],
  ) {}

  run(tokens: readonly Token[]): Token[] {
    for (const token of tokens) {
      if (token.kind === '<pragma>') this.pragma(token);
      else if (this.kept() || token.kind === '<unclosed>') this.emit(token);
    }
    for (const { opener, deferred } of this.open) {
      this.diagnostics.push(error('syntax', opener.span, 'This {IF} has no {END_IF}.'));
      if (deferred) this.emit({ ...opener, kind: '{END_IF}' });
    }
    return this.output;
  }

  private kept(): boolean {
    return this.open.at(-1)?.kept ?? true;
  }

  private emit(token: Token): void {
    const { attributes } = this;
    this.output.push(attributes.length > 0 ? { ...token, attributes } : token);
    if (attributes.length > 0) this.attributes = [];
  }

  private pragma(token: Token): void {
    const text = token.text.slice(1, -1).trim();
    const word = /^\w*/.exec(text)?.[0].toUpperCase() ?? '';
    if (word === 'IF') {
      const state = { kept: false, settled: false, deferred: false, sawElse: false };
      this.open.push({ opener: token, outerKept: this.kept(), ...state });
    }
    if (['IF', 'ELSIF', 'ELSE', 'END_IF'].includes(word)) this.branch(token, word);
    else if (this.kept()) this.plain(token, word, text);
  }

  private branch(token: Token, word: string): void {
    const conditional = this.open.at(-1);
    if (!conditional || (conditional.sawElse && word !== 'END_IF')) {
      this.diagnostics.push(error('syntax', token.span, `This {${word}} belongs to no {IF}.`));
      return;
    }
    if (word === 'END_IF') {
      this.open.pop();
      if (conditional.deferred) this.emit({ ...token, kind: '{END_IF}' });
      return;
    }
    conditional.sawElse = word === 'ELSE';
    conditional.kept = false;
    if (!conditional.outerKept || conditional.settled) return;

    const condition = word === 'ELSE' ? undefined : this.condition(token, word);
    if (condition && condition.kind !== 'constant') {
      this.emit({ ...token, kind: conditional.deferred ? '{ELSIF}' : '{IF}', condition });
      conditional.deferred = conditional.kept = true;
    } else if (condition?.value ?? true) {
      if (conditional.deferred) this.emit({ ...token, kind: '{ELSE}' });
      conditional.settled = conditional.kept = true;
    }
  }

  private condition({ text, span }: Token, word: string): PragmaCondition {
    const from = text.toUpperCase().indexOf(word) + word.length;
    const offsetOf = (index: number) => span.start + from + index;
    const tokens = tokenise({ source: span.source, text: text.slice(from, -1), offsetOf });
    const result = match<Question>('condition', tokens, span);
    if ('tree' in result) return result.tree(this.defines);
    this.diagnostics.push(result.diagnostic);
    return { kind: 'constant', value: false };
  }

  private plain({ span }: Token, word: string, text: string): void {
    const [, key, value = ''] = /^\w+\s+(\w+)\s*(?:'(.*)')?$/s.exec(text) ?? [];
    const message = /^\w+\s*'(.*)'$/s.exec(text)?.[1];
    const attribute = ATTRIBUTE.exec(text);
    const certain = !this.open.some(({ deferred }) => deferred);
    if (key && (word === 'DEFINE' || word === 'UNDEFINE')) {
      if (!certain) {
        const problem = 'A {define} under a condition about declarations is not supported.';
        this.diagnostics.push(error('syntax', span, problem));
      }
      if (word === 'DEFINE') this.defines.set(key.toUpperCase(), value);
      else this.defines.delete(key.toUpperCase());
    } else if (message !== undefined && (word === 'ERROR' || word === 'WARNING')) {
      const report = certain && word === 'ERROR' ? error : warning;
      const hint = certain ? undefined : UNCERTAIN;
      this.diagnostics.push(report('pragma-message', span, message, hint));
    } else if (attribute) {
      const [, name = '', single, double, bare] = attribute;
      this.attributes.push({ name: name.toLowerCase(), value: single ?? double ?? bare, span });
    } else {
      this.attributes.push({ name: 'pragma', value: text, span });
    }
  }
}

/** The names that are defined at the start of a file. */
export function initialDefines(project: Defines): Map<string, string> {
  return new Map([...TARGET, ...project]);
}

/** `{define}` and `{undefine}` change `defines`. */
export function applyPragmas(
  tokens: readonly Token[],
  defines: Map<string, string>,
  diagnostics: Diagnostic[],
): readonly Token[] {
  if (!tokens.some(({ kind }) => kind === '<pragma>')) return tokens;
  return new Pragmas(defines, diagnostics).run(tokens);
}
