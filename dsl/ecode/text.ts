// Reads a .ecode file.
import type { Grammar, Node, Semantics } from 'ohm-js';
import type { MacroArgument, MacroValue } from '../blocks/macros.js';
import { DECIMAL_POINT_HINT } from '../source/decimal-comma.js';
import { DiagnosticError, type Location } from '../source/diagnostic.js';
import { beyondLineLimits } from '../source/line-limits.js';
import type { SourceFile } from '../source/source-file.js';
import { StoredGrammar } from '../source/stored-grammar.js';
import { plain } from '../source/typography.js';
import { type Step, syntaxError, valueOfWord } from './step.js';

export const ecodeGrammar = new StoredGrammar('ecode-grammar', 'dsl/ecode/ecode.ohm');

const LIMITS = { longest: 4096, most: 100_000 };

type Locate = (start: number, length: number) => Location;

let parser: { grammar: Grammar; semantics: Semantics } | undefined;

function valueOf({ ctorName, sourceString }: Node): MacroValue {
  if (ctorName === 'number') return Number(sourceString);
  return ctorName === 'text' ? sourceString.slice(1, -1) : sourceString;
}

function wordOf(word: Node, at: Locate): MacroArgument {
  const location = at(word.source.startIdx, word.sourceString.length);
  const [key, , given] = word.children;
  const name = key && given ? key.sourceString : 'S';
  const value = given ? valueOf(given.child(0)) : word.sourceString;
  return { name, value: valueOfWord(name, value), location };
}

function loadParser() {
  const grammar = ecodeGrammar.load();
  const semantics = grammar.createSemantics().addOperation<Step | undefined>('step(at)', {
    Line(_label, step) {
      return step.children[0]?.step(this.args.at) as Step | undefined;
    },
    Step(macro, words) {
      const at = this.args.at as Locate;
      return {
        macro: macro.sourceString,
        words: words.children.map((word) => wordOf(word.child(0), at)),
        location: at(macro.source.startIdx, macro.sourceString.length),
      };
    },
  });
  return { grammar, semantics };
}

/** Points at the whole word in which the match failed. */
function mistakeIn(text: string, failedAt: number, at: Locate) {
  const words = [...text.matchAll(/\S+/g)];
  const word = words.findLast(({ index }) => index <= failedAt) ?? words[0];
  const shown = word?.[0] ?? '';
  const where = at(word?.index ?? 0, shown.length);
  const hint = /\d,\d/.test(shown)
    ? DECIMAL_POINT_HINT
    : 'A step is a code and its words, such as: E20 W3=0.5 W5=-1 S=16';
  const endsEarly = failedAt >= text.trimEnd().length;
  const problem = endsEarly ? 'is not complete' : 'cannot be read here';
  return syntaxError(where, `${JSON.stringify(shown.slice(0, 40))} ${problem}.`, hint);
}

export function stepsOfText(source: SourceFile): Step[] {
  const beyond = beyondLineLimits(source, 'ecode-syntax', LIMITS);
  if (beyond) throw new DiagnosticError(beyond);
  const { path, text } = source;
  const { grammar, semantics } = (parser ??= loadParser());
  return text.split('\n').flatMap((sourceLine, index) => {
    const at: Locate = (start, length) => ({
      file: path,
      line: index + 1,
      column: start + 1,
      length,
    });
    if (sourceLine.trim() === '') return [];
    const code = sourceLine.replace(/("[^"]*")|[^"]+/g, (part, quoted) =>
      quoted ? part : plain(part),
    );
    const match = grammar.match(code);
    if (match.failed()) throw mistakeIn(code, match.getInterval().startIdx, at);
    return (semantics(match).step(at) as Step | undefined) ?? [];
  });
}
