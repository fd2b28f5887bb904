// The syntax tree of one block. Names are in upper case; strings and `text` are as written.
import type { Problem, Range } from '../problem.js';

export interface Variable extends Range {
  readonly kind: 'variable';
  /** Up to the first subscript: `P1`, `@PL2`, `V.G.KIN`. */
  readonly name: string;
  /** Each with the part of the name that follows it. */
  readonly subscripts: readonly { readonly indices: Expression[]; readonly tail: string }[];
}

export type Expression =
  | Variable
  | (Range &
      (
        | { readonly kind: 'literal'; readonly value: number | string }
        | { readonly kind: 'symbol'; readonly name: string }
        | { readonly kind: 'call'; readonly name: string; readonly operands: Expression[] }
        | { readonly kind: 'prefix'; readonly operator: string; readonly operand: Expression }
        | {
            readonly kind: 'binary';
            readonly operator: string;
            readonly left: Expression;
            readonly right: Expression;
          }
      ));

/** One argument of a command. A flag such as `WAIT` is a symbol with no key. */
export interface Entry extends Range {
  readonly key?: string;
  readonly value: Expression;
  /** The value as written. */
  readonly text: string;
}

export interface Group extends Range {
  readonly entries: readonly Entry[];
  /** What stands between the brackets. */
  readonly text: string;
}

export interface Word extends Range {
  readonly kind: 'word';
  readonly letter: string;
  readonly value: Expression;
}

export interface Assignment extends Range {
  readonly kind: 'assignment';
  readonly target: Variable;
  /** For `P1 += 2` this is `P1 + 2`. */
  readonly value: Expression;
}

export type Item =
  | Word
  | Assignment
  | (Range &
      (
        | { readonly kind: 'declaration'; readonly target: Variable }
        /** `G128=50`. */
        | { readonly kind: 'weighting'; readonly code: number; readonly value: Expression }
        /** `G04 2`. */
        | { readonly kind: 'dwell'; readonly value: Expression }
        /** `C[MODULO=ON]`. */
        | { readonly kind: 'axis'; readonly letter: string; readonly group: Group }
      ));

export interface CommandStatement extends Range {
  readonly kind: 'command';
  readonly words: readonly string[];
  readonly groups: readonly Group[];
}

export interface ForStatement {
  readonly kind: 'for';
  readonly counter: Variable;
  readonly bounds: readonly Expression[];
  /** The warning that its three values may be two, one with a decimal comma. */
  readonly doubt?: Problem;
}

export interface ControlStatement {
  readonly kind: 'control';
  readonly keyword: string;
  readonly condition?: Expression;
}

export interface CallStatement {
  readonly kind: 'call';
  readonly local: boolean;
  readonly target: Expression;
}

export type Statement =
  | CommandStatement
  | ForStatement
  | ControlStatement
  | CallStatement
  | { readonly kind: 'macros'; readonly macros: readonly (readonly [string, string])[] }
  | { readonly kind: 'items'; readonly items: readonly Item[] };

export interface ParsedBlock {
  readonly statement: Statement;
  /** It starts with `/`. */
  readonly skippable: boolean;
  /** It names a variable that is only right once the channel has caught up with the decoder. */
  readonly live: boolean;
}
