// The checked program. Each name is resolved, each conversion and dereference is spelt out, each
// property has become a call, and constant expressions are folded.
import type { Span } from '../../source/source-file.js';
import type { DirectAddress } from '../syntax/tree.js';
import type { Routine, Variable } from './symbols.js';
import type { ElementaryType, Type } from './types.js';

/** A real is a number and a string a string. All else, BOOL included, is a bigint. */
export type ConstantValue = bigint | number | string;

export type Comparison = '=' | '<>' | '<' | '>' | '<=' | '>=';
export type Arithmetic = '+' | '-' | '*' | '/' | 'MOD';
export type Shift = 'SHL' | 'SHR' | 'ROL' | 'ROR';
export type Logic = 'AND' | 'OR' | 'XOR' | 'NOT' | 'AND_THEN' | 'OR_ELSE';
export type RealFunction =
  | 'sqrt'
  | 'log'
  | 'log10'
  | 'exp'
  | 'pow'
  | 'sin'
  | 'cos'
  | 'tan'
  | 'asin'
  | 'acos'
  | 'atan'
  | 'atan2'
  | 'fmod'
  | 'floor'
  | 'ceil'
  | 'trunc';

/** Unless a comment says otherwise, the operands have the type of the result. */
export type Operator =
  | Arithmetic
  | Logic
  | RealFunction
  /** Two operands of one type, or a LINT and a ULINT in either order. */
  | Comparison
  /** The count is any integer. */
  | Shift
  | 'negate'
  | 'ABS'
  | 'MIN'
  | 'MAX'
  /** Between any two scalars, by the numbers that they hold. */
  | 'convert'
  /** An integer and then the choices, of which only the chosen one is evaluated. */
  | 'choose'
  /** Strings first, then DINT counts and positions, as in the standard. */
  | 'LEN'
  | 'LEFT'
  | 'RIGHT'
  | 'MID'
  | 'CONCAT'
  | 'INSERT'
  | 'DELETE'
  | 'REPLACE'
  | 'FIND'
  /** From a scalar to a string, from a string to a scalar, and between STRING and WSTRING. */
  | 'format'
  | 'parse'
  | 'recode'
  /** An aggregate made of 32-bit operands: an ANY or an ARRAY[*]. */
  | 'words'
  /** One of the words of such an aggregate, by a constant index. */
  | 'word'
  /** Whether the instance at an address is one of the type of the second, unevaluated, operand. */
  | 'instanceOf'
  | 'clock'
  | 'copyBytes'
  | 'fillBytes'
  | 'compareBytes'
  | 'release'
  | 'logText'
  | 'host';

export interface Typed {
  readonly type: Type;
  readonly span: Span;
  /** What the operands were declared as, where arithmetic has widened them. */
  readonly declared?: ElementaryType;
}

export interface Constant extends Typed {
  readonly kind: 'constant';
  readonly value: ConstantValue;
  /** A number written with no type, which takes the type of what it meets. */
  readonly untyped?: boolean;
  /** Where it is stored, if it is the value of a CONSTANT variable. */
  readonly place?: Expression;
}

export interface Operation extends Typed {
  readonly kind: 'operation';
  readonly operator: Operator;
  readonly operands: readonly Expression[];
}

export interface Call extends Typed {
  readonly kind: 'call';
  readonly routine: Routine;
  /** The instance, or for a call through an interface the interface's value. */
  readonly receiver?: Expression;
  /** The instance's own type chooses the routine. */
  readonly virtual: boolean;
  readonly inputs: readonly { readonly pin: Variable; readonly value: Expression }[];
  /** `store` runs after the call, with the output as its `subject`. */
  readonly outputs: readonly { readonly pin: Variable; readonly store: Expression }[];
}

export type Expression =
  | Constant
  | Operation
  | Call
  | (Typed &
      (
        | { readonly kind: 'variable'; readonly variable: Variable }
        | { readonly kind: 'located'; readonly address: DirectAddress }
        /** The instance that the code runs in. Through `SUPER^`, no call is virtual. */
        | { readonly kind: 'self'; readonly exact?: boolean }
        /** What the nearest enclosing initialiser, output or `with` is about. */
        | { readonly kind: 'subject' }
        /** A temporary with its type's initial value. */
        | { readonly kind: 'fresh' }
        | { readonly kind: 'member'; readonly target: Expression; readonly variable: Variable }
        | {
            readonly kind: 'element';
            readonly target: Expression;
            readonly indices: readonly Expression[];
          }
        /** Some bits of an integer, `shift` places above its least significant. */
        | { readonly kind: 'part'; readonly target: Expression; readonly shift: number }
        | { readonly kind: 'dereference'; readonly target: Expression }
        /** What has no address is first copied to a place that has. */
        | { readonly kind: 'address'; readonly target: Expression }
        /** Its value is the target's, afterwards. */
        | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
        /** Evaluates `target` once, runs `steps` about it and gives `value`. */
        | {
            readonly kind: 'with';
            readonly target: Expression;
            readonly steps: readonly Statement[];
            readonly value: Expression;
          }
        /** `count` things from the pool, each the subject of `initial`. */
        | {
            readonly kind: 'new';
            readonly element: Type;
            readonly count: Expression;
            readonly initial: readonly Statement[];
          }
        | { readonly kind: 'error' }
      ));

export type Body = readonly Statement[];

export interface CaseBranch {
  readonly ranges: readonly { readonly low: bigint; readonly high: bigint; readonly span: Span }[];
  readonly body: Body;
}

export type Statement = { readonly span: Span } & (
  | { readonly kind: 'evaluate'; readonly expression: Expression }
  | {
      readonly kind: 'if';
      readonly branches: readonly { readonly condition: Expression; readonly body: Body }[];
      readonly otherwise: Body;
    }
  | {
      readonly kind: 'case';
      readonly selector: Expression;
      readonly branches: readonly CaseBranch[];
      readonly otherwise: Body;
    }
  | {
      readonly kind: 'for';
      readonly counter: Expression;
      readonly from: Expression;
      readonly to: Expression;
      readonly step: Expression;
      readonly body: Body;
    }
  | { readonly kind: 'while' | 'repeat'; readonly condition: Expression; readonly body: Body }
  /** Runs `body` with each of some elements of an array, counted from 0, as the subject. */
  | {
      readonly kind: 'elements';
      readonly array: Expression;
      readonly first: number;
      readonly count: number;
      readonly body: Body;
    }
  | { readonly kind: 'jump' | 'label'; readonly label: string }
  | { readonly kind: 'exit' | 'continue' | 'return' | 'broken' }
);

export type ExpressionOf<Kind> = Expression & { readonly kind: Kind };
export type StatementOf<Kind> = Statement & { readonly kind: Kind };

export function evaluate(expression: Expression): Statement {
  return { kind: 'evaluate', expression, span: expression.span };
}

/** Whether an expression names storage, and not just a value. */
export function isPlace(expression: Expression): boolean {
  switch (expression.kind) {
    case 'element':
      return expression.target.type.kind === 'pointer' || isPlace(expression.target);
    case 'member':
    case 'part':
      return isPlace(expression.target);
    default:
      return ['variable', 'located', 'self', 'subject', 'dereference'].includes(expression.kind);
  }
}

/** The expression that a chain of members, elements and parts starts from. */
export function rootOf(expression: Expression): Expression {
  const { kind } = expression;
  if (kind !== 'member' && kind !== 'element' && kind !== 'part') return expression;
  const leadsElsewhere = ['pointer', 'openArray'].includes(expression.target.type.kind);
  return leadsElsewhere ? expression : rootOf(expression.target);
}

/** What a pointer or a reference leads to may be longer than its type says. */
const ROOM_BEHIND_POINTER = 255;

/** The characters that a copy of a string needs room for. */
export function capacityOf(text: Expression): number {
  const capacity = text.type.kind === 'string' ? text.type.capacity : 0;
  return text.kind === 'dereference' ? Math.max(capacity, ROOM_BEHIND_POINTER) : capacity;
}

export function anyFailed(...expressions: readonly Expression[]): boolean {
  return expressions.some(({ type }) => type.kind === 'error');
}

export function integerValue(expression: Expression): bigint | undefined {
  if (expression.kind !== 'constant' || typeof expression.value !== 'bigint') return undefined;
  return expression.value;
}

export function isUntyped(expression: Expression): expression is Constant & { untyped: true } {
  return expression.kind === 'constant' && expression.untyped === true;
}

export function constant(value: ConstantValue, type: Type, span: Span): Constant {
  return { kind: 'constant', value, type, span };
}

export function subjectOf(type: Type, span: Span): Expression {
  return { kind: 'subject', type, span };
}

/** Stands for an expression whose error has been reported. */
export function failed(span: Span): Expression {
  return { kind: 'error', type: { kind: 'error' }, span };
}
